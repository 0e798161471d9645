//! Values for the symbols of a problem, and their TPTP text, in the form that
//! [the checker reads](refute_parser::exact::Interpretation).

use std::sync::Arc;

use refute_parser::exact::{self, Claims, Domain, Domains, INTERPRETATION_VERSION, division_of};
use refute_parser::typed::{Binder, Constructor, Primitive, Symbol, Term, Type};
use refute_parser::{
    self as syntax, AnnotatedFormula, Binding, Connective, Defined, Expression, Formula, Infix,
    Language, Problem, Quantifier, Role, Sort, Word,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::annotation::{apply, number, remark};
use super::spelling::{Spelling, infix, variable};
use super::{Carrier, Counterexample, Definition, Failure, Table};
use crate::logic::Tuples;

/// A larger definition is not given as a table too.
const MOST_CELLS: f64 = 4096.0;

#[derive(Default)]
pub struct Valuation {
    pub domains: Domains,
    /// The position of each string in its domain.
    pub strings: FxHashMap<Word, usize>,
    /// Closed terms with no symbols, and with a λ for each argument.
    pub values: Vec<(Arc<Symbol>, Term)>,
    /// The problem's own definitions that stand, with their positions.
    pub given: Vec<(usize, exact::Definition)>,
    /// The position of the conjecture that fails.
    pub failing: Option<usize>,
    /// The witnesses that the failure does not rest on.
    pub idle: FxHashSet<Word>,
}

struct Writer<'a> {
    spelling: Spelling,
    claims: Claims<'a>,
    /// The sorts, in the order of their carriers.
    sorts: Vec<&'a Type>,
    /// For a sort that is the integers, the function from those onto it.
    promotions: FxHashMap<&'a Type, Word>,
    statements: Vec<AnnotatedFormula>,
}

fn quantified(
    sign: Quantifier,
    variables: Vec<(Word, Option<Expression>)>,
    body: Expression,
) -> Expression {
    if variables.is_empty() {
        body
    } else {
        Expression::Binding(Binding::Quantifier(sign), variables, Box::new(body))
    }
}

/// The types of the leading λs, and what is under them.
fn under_lambdas(mut body: &Term) -> (Vec<&Type>, &Term) {
    let mut types = Vec::new();
    while let Term::Abstraction(it) = body
        && it.binder == Binder::Lambda
    {
        types.push(&it.domain);
        body = &it.body;
    }
    (types, body)
}

impl Valuation {
    /// There is nothing if a number is too long to write.
    pub fn write(&self, problem: &Problem) -> Option<Counterexample> {
        let (inputs, typed) = (problem.formulas(), problem.typed().ok()?);
        let is_higher_order = inputs.iter().any(|it| it.language == Language::Thf);
        let spelling = Spelling { is_higher_order, elements: FxHashMap::default() };
        let mut sorts: Vec<_> = self.domains.0.keys().collect();
        sorts.sort_by_cached_key(|it| spelling.type_(it).to_string());
        let claims = Claims::new(inputs, typed, &|_| false);
        let mut writer = Writer {
            spelling,
            claims,
            sorts,
            promotions: FxHashMap::default(),
            statements: Vec::new(),
        };
        writer.open(inputs, self.failing);
        let sorts = writer.sorts.clone();
        let carrier = |sort| {
            let strings =
                self.strings.iter().filter(|it| typed.signature.type_of_string(it.0) == Some(sort));
            writer.carrier(
                sort,
                self.domains.0[sort],
                strings.map(|it| (*it.1, it.0)).collect(),
                self,
            )
        };
        let carriers: Vec<_> = sorts.into_iter().map(carrier).collect();

        let mut definitions = Vec::new();
        let others = writer
            .claims
            .claims
            .iter()
            .filter(|it| it.is_denial && Some(it.position) != self.failing);
        let others: FxHashSet<_> =
            others.flat_map(|it| &it.witnesses).map(|it| Arc::clone(&it.symbol)).collect();
        for (symbol, value) in self.values.iter().filter(|it| !others.contains(&it.0)) {
            let is_witness =
                !typed.signature.has_name(&symbol.name) && division_of(symbol).is_none();
            if is_witness {
                writer.declare(&symbol.name, writer.spelling.type_(&symbol.type_));
            }
            writer.define(symbol, value)?;
            definitions.extend((!is_witness).then(|| writer.definition(symbol, value)).flatten());
        }
        for (position, definition) in &self.given {
            writer.copy(&inputs[*position], "definition", Role::Interpretation);
            definitions.push(writer.definition(&definition.symbol, &definition.value)?);
        }
        let is_numeric =
            |it: &Type| it.is_numeric() || self.domains.0.get(it) == Some(&Domain::Integers);
        let mut is_finite = !self.domains.0.keys().any(is_numeric);
        for formula in typed.formulas.iter().flatten() {
            formula.body.for_each(&mut |part| {
                part.types().for_each(|it| it.for_each(&mut |it| is_finite &= !is_numeric(it)))
            });
        }
        let failure = self
            .failing
            .and_then(|position| writer.failure(&inputs[position].name, position, self));
        Some(Counterexample {
            statements: Problem::new(writer.statements),
            carriers,
            definitions,
            failure,
            is_total: true,
            is_finite,
        })
    }
}

impl<'a> Writer<'a> {
    /// Each statement is numbered by its place.
    fn name(&self, kind: &str) -> Word {
        Word::new(&format!("{kind}{}", self.statements.len()))
    }

    fn state(&mut self, kind: &str, role: Role, expression: Expression) {
        let language = if self.spelling.is_higher_order { Language::Thf } else { Language::Tff };
        let formula = Formula::Extended(Box::new(expression));
        self.statements.push(AnnotatedFormula::new(language, self.name(kind), role, formula));
    }

    fn copy(&mut self, input: &AnnotatedFormula, kind: &str, role: Role) {
        self.statements.push(AnnotatedFormula::new(
            input.language,
            self.name(kind),
            role,
            input.formula.clone(),
        ));
    }

    fn declare(&mut self, name: &Word, type_: Expression) {
        self.state(
            "declaration",
            Role::Type,
            infix(Infix::Typing, [Expression::Symbol(name.clone()), type_]),
        );
    }

    /// The format, and the declarations of the problem and of the sorts for its type variables.
    fn open(&mut self, inputs: &[AnnotatedFormula], failing: Option<usize>) {
        let fails = failing.map(|position| apply("fails", [number(position + 1)]));
        self.state("format", Role::Interpretation, Formula::True.into());
        self.statements[0].name = Word::new("format");
        self.statements[0].source = Some(remark(
            "interpretation",
            [number(INTERPRETATION_VERSION)].into_iter().chain(fails).collect(),
        ));
        inputs
            .iter()
            .filter(|it| it.role == Role::Type)
            .for_each(|it| self.copy(it, "declaration", Role::Type));
        self.claims
            .sorts
            .clone()
            .iter()
            .for_each(|it| self.declare(it, Expression::Defined(Defined::Kind)));
    }

    fn carrier(
        &mut self,
        sort: &'a Type,
        domain: Domain,
        strings: FxHashMap<usize, &Word>,
        valuation: &Valuation,
    ) -> Carrier {
        let stem = match sort {
            Type::Compound(Constructor::Sort(Sort::Named(name)), _) => name.as_str(),
            _ => "individual",
        };
        let Domain::Finite(size) = domain else {
            self.promote(sort, stem);
            return Carrier { sort: self.spelling.type_(sort), elements: None };
        };
        let mut texts = (1_u64..)
            .map(|it| Word::new(&it.to_string()))
            .filter(|it| !valuation.strings.contains_key(it));
        let element = |position: usize| match (strings.get(&position), sort.as_sort()) {
            (Some(&text), _) => Expression::DistinctObject(text.clone()),
            (_, Some(Sort::Individual)) => {
                Expression::DistinctObject(texts.next().expect("numerals have no end"))
            }
            _ => {
                let name = self.claims.new_name(&format!("{stem}_{}", position + 1));
                self.declare(&name, self.spelling.type_(sort));
                Expression::Symbol(name)
            }
        };
        let elements: Vec<_> = (0..size).map(element).collect();
        let cases = elements
            .iter()
            .map(|it| infix(Infix::Equal, [Expression::Variable(variable(0)), it.clone()]));
        let closure = |cases| {
            quantified(
                Quantifier::Forall,
                vec![(variable(0), Some(self.spelling.type_(sort)))],
                cases,
            )
        };
        let formula = match <[_; 1]>::try_from(cases.collect::<Vec<_>>()) {
            Ok([only]) => closure(only),
            Err(cases) => {
                let distinct = Expression::Call(
                    Box::new(Expression::Defined(Defined::Distinct)),
                    elements.clone(),
                );
                infix(Infix::And, [closure(Expression::Infix(Infix::Or, cases)), distinct])
            }
        };
        self.state("domain", Role::Interpretation, formula);
        self.spelling.elements.insert(sort.clone(), elements.clone());
        Carrier { sort: self.spelling.type_(sort), elements: Some(elements) }
    }

    /// Says that a new function is a bijection from the integers to the sort.
    fn promote(&mut self, sort: &'a Type, stem: &str) {
        let (name, type_) = (self.claims.new_name(stem), self.spelling.type_(sort));
        self.declare(&name, infix(Infix::Arrow, [Sort::Integer.into(), type_.clone()]));
        self.promotions.insert(sort, name);
        let [x, i, j] = ["X", "I", "J"].map(Word::new);
        let integer = |name: &Word| (name.clone(), Some(Sort::Integer.into()));
        let image = |name: &Word| self.promoted(sort, Expression::Variable(name.clone()));
        let is_image = infix(Infix::Equal, [Expression::Variable(x.clone()), image(&i)]);
        let onto = quantified(Quantifier::Exists, vec![integer(&i)], is_image);
        let onto = quantified(Quantifier::Forall, vec![(x, Some(type_))], onto);
        let sides = [[image(&i), image(&j)], [i.clone(), j.clone()].map(Expression::Variable)];
        let one_to_one =
            infix(Infix::Connective(Connective::Implies), sides.map(|it| infix(Infix::Equal, it)));
        let one_to_one = quantified(Quantifier::Forall, vec![integer(&i), integer(&j)], one_to_one);
        self.state("domain", Role::Interpretation, infix(Infix::And, [onto, one_to_one]));
    }

    fn promoted(&self, type_: &Type, value: Expression) -> Expression {
        match self.promotions.get(type_) {
            Some(name) => self.spelling.apply(Expression::Symbol(name.clone()), vec![value]),
            None => value,
        }
    }

    fn head(&self, symbol: &Symbol, mut arguments: Vec<Expression>) -> Option<Expression> {
        let Some(operation) = division_of(symbol) else {
            return Some(self.spelling.symbol(symbol, arguments));
        };
        let zero = (syntax::Term::Number(0.into()), symbol.type_.as_function()?.0.clone());
        arguments.push(self.spelling.term(&Term::Value(Arc::new(zero)), 0)?);
        Some(self.spelling.apply(Expression::Defined(Defined::Operation(operation)), arguments))
    }

    fn define(&mut self, symbol: &Symbol, value: &Term) -> Option<()> {
        let ((types, body), range) = (under_lambdas(value), symbol.type_.uncurried().1);
        let arguments = types
            .iter()
            .enumerate()
            .map(|(level, it)| self.promoted(it, Expression::Variable(variable(level))));
        let head = self.head(symbol, arguments.collect())?;
        let formula = match self.promoted(range, self.spelling.term(body, types.len())?) {
            Expression::Defined(Defined::Truth(true)) => head,
            Expression::Defined(Defined::Truth(false)) => Expression::Not(Box::new(head)),
            body if range.is_boolean() => {
                infix(Infix::Connective(Connective::Equivalent), [head, body])
            }
            body => infix(Infix::Equal, [head, body]),
        };
        let range = |it: &Type| {
            if self.promotions.contains_key(it) {
                Sort::Integer.into()
            } else {
                self.spelling.type_(it)
            }
        };
        let variables =
            types.iter().enumerate().map(|(level, it)| (variable(level), Some(range(it))));
        let formula = quantified(Quantifier::Forall, variables.collect(), formula);
        self.state("table", Role::Interpretation, formula);
        Some(())
    }

    fn definition(&self, symbol: &Symbol, value: &Term) -> Option<Definition> {
        let (types, body) = under_lambdas(value);
        let head = self.head(
            symbol,
            (0..types.len()).map(|it| Expression::Variable(variable(it))).collect(),
        )?;
        let name = division_of(symbol).map_or(symbol.name.clone(), |it| Word::new(&it.to_string()));
        Some(Definition {
            name,
            sides: [head, self.spelling.term(body, types.len())?],
            table: self.table(symbol, body),
            is_predicate: symbol.type_.uncurried().1.is_boolean()
                && types.len() == symbol.type_.uncurried().0.len(),
        })
    }

    fn table(&self, symbol: &Symbol, body: &Term) -> Option<Table> {
        let (arguments, range) = symbol.type_.uncurried();
        let sizes: Vec<_> = arguments
            .iter()
            .map(|it| self.spelling.elements.get(it).map(Vec::len))
            .collect::<Option<_>>()?;
        let is_finite = range.is_boolean() || self.spelling.elements.contains_key(range);
        (is_finite
            && symbol.type_arguments.is_empty()
            && Tuples::count(sizes.clone()) <= MOST_CELLS)
            .then_some(())?;
        let (mut tuples, mut cells) = (Tuples::below(sizes), Vec::new());
        while let Some(tuple) = tuples.advance() {
            cells.push(cell(body, tuple)?);
        }
        let carrier = |type_: &Type| self.sorts.iter().position(|it| *it == type_);
        let argument_domains = arguments.into_iter().map(carrier).collect::<Option<_>>()?;
        Some(Table {
            name: symbol.name.clone(),
            argument_domains,
            value_domain: carrier(range),
            cells,
        })
    }

    fn failure(
        &self,
        conjecture: &Word,
        position: usize,
        valuation: &Valuation,
    ) -> Option<Failure> {
        let values: FxHashMap<_, _> = valuation.values.iter().map(|it| (&it.0, &it.1)).collect();
        let witnesses = &self.claims.claims.iter().find(|it| it.position == position)?.witnesses;
        let value = |it: &exact::Witness| {
            Some((it.variable.clone(), self.spelling.term(values.get(&it.symbol)?, 0)?))
        };
        Some(Failure {
            conjecture: conjecture.clone(),
            values: witnesses
                .iter()
                .filter(|it| !valuation.idle.contains(&it.symbol.name))
                .filter_map(value)
                .collect(),
        })
    }
}

/// The value at these arguments of a definition by cases on elements. True is 1.
fn cell(term: &Term, arguments: &[usize]) -> Option<usize> {
    let value = |it| cell(it, arguments);
    match term {
        Term::Variable(index) => arguments.iter().rev().nth(*index).copied(),
        Term::Value(it) => {
            if let syntax::Term::Number(it) = &it.0 {
                it.as_str().parse().ok()
            } else {
                None
            }
        }
        Term::Primitive(primitive, type_, operands) if !type_.is_numeric() => {
            match (primitive, &operands[..]) {
                (Primitive::Not, [body]) => Some(1 - value(body)?),
                (Primitive::Equal, [left, right]) => {
                    Some(usize::from(value(left)? == value(right)?))
                }
                (Primitive::And, _) => {
                    operands.iter().try_fold(1, |all, it| Some(all & value(it)?))
                }
                (Primitive::Or, _) => operands.iter().try_fold(0, |any, it| Some(any | value(it)?)),
                (Primitive::Conditional, [condition, one, other]) => {
                    value(if value(condition)? == 1 { one } else { other })
                }
                _ => None,
            }
        }
        _ => None,
    }
}
