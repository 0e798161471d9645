//! From the syntax tree to formulas over shared terms. On the way, negation moves to the literals,
//! truth constants are simplified away, and each quantifier gets a variable of its own.

use refute_parser::{
    self as syntax, AnnotatedFormula, Connective, Language, Problem, Question, Role, Type, Word,
};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::ClausifyOptions;
use crate::evidence::{Derivation, Step};
use crate::input::{Assertion, Refusal};
use crate::logic::arithmetic::Rational;
use crate::logic::{
    Formula, Junction, Lineage, Literal, Literals, Origin, Quantifier, Signature, Sort, StepId,
    SymbolKind, Term, TermBank, Variable,
};

/// The problem's sorts, if it is typed.
pub fn sorts(problem: &Problem) -> Result<Option<Vec<syntax::Sort>>, Refusal> {
    let Some(declared) = problem.signature().map_err(|error| Refusal::IllTyped(error.clone()))?
    else {
        return Ok(None);
    };
    // Where numbers are only declared, the problem is one of plain logic.
    let mut sorts: Vec<_> =
        declared.sorts().iter().filter(|it| !it.is_numeric()).cloned().collect();
    if problem.has_arithmetic() {
        sorts.extend([syntax::Sort::Integer, syntax::Sort::Rational, syntax::Sort::Real]);
    }
    Ok(Some(sorts))
}

pub fn declare(signature: &mut Signature, formulas: &[AnnotatedFormula]) {
    let sorts = sorts_by_name(signature);
    for declaration in formulas.iter().filter_map(AnnotatedFormula::declaration) {
        let name = declaration.name.clone();
        let (origin, kind) = match declaration.meaning {
            Type::Function(..) => (Origin::Input(name), SymbolKind::Function),
            Type::Predicate(_) => (Origin::Input(name), SymbolKind::Predicate),
            Type::DistinctObject(_) => (Origin::DistinctObject(name), SymbolKind::Function),
            _ => continue,
        };
        let places = declaration.meaning.arguments().iter().chain(declaration.meaning.value());
        if let Some(places) =
            places.map(|name| sorts.get(name).copied()).collect::<Option<Vec<_>>>()
        {
            signature.intern_typed(origin, kind, &places);
        }
    }
}

fn sorts_by_name(signature: &Signature) -> FxHashMap<syntax::Sort, Sort> {
    signature.sorts().map(|sort| (signature.sort_name(sort).clone(), sort)).collect()
}

/// The formulas at these positions that are neither conjectures nor declarations.
pub fn axioms(
    problem: &Problem,
    positions: impl Iterator<Item = usize>,
    options: &ClausifyOptions,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Vec<Assertion> {
    let (mut translator, mut assertions) = (Translator::new(options, terms), Vec::new());
    for position in positions {
        let input = &problem.formulas()[position];
        if input.role.is_conjecture() || input.role == Role::Type {
            continue;
        }
        let step = derivation.add(Step::Input(position));
        translator.variables.clear();
        let is_clause = input.language == Language::Cnf && is_plain_clause(&input.formula);
        let formula = translator.annotated(input, !is_clause);
        let from_goal = matches!(input.role, Role::NegatedConjecture | Role::Hypothesis);
        assertions.push(Assertion { formula, step, is_clause, lineage: Lineage::input(from_goal) });
    }
    assertions
}

/// The negation of all the conjectures together, if there are any.
pub fn negated_conjecture(
    problem: &Problem,
    options: &ClausifyOptions,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Option<Assertion> {
    problem.has_conjecture().then_some(())?;
    let mut translator = Translator::new(options, terms);
    let conjectures = problem.formulas().iter().filter(|input| input.role.is_conjecture());
    let goal = Formula::junction(
        Junction::And,
        conjectures.map(|input| translator.annotated(input, true)),
    );
    Some(Assertion {
        formula: goal.negated(),
        step: record_negation(problem, derivation),
        is_clause: false,
        lineage: Lineage::input(true),
    })
}

/// The step that negates the conjectures.
pub fn record_negation(problem: &Problem, derivation: &mut Derivation) -> StepId {
    let positions = 0..problem.formulas().len();
    let conjectures = positions
        .filter(|&position| problem.formulas()[position].role.is_conjecture())
        .map(|position| derivation.add(Step::Input(position)))
        .collect();
    derivation.add(Step::NegatedConjecture(conjectures))
}

/// The question's hypotheses and its body, with `constants` for its parameters, and the sorts of
/// its wanted variables. The body has those numbered from zero.
pub fn question(
    question: &Question,
    constants: &[Term],
    options: &ClausifyOptions,
    terms: &mut TermBank,
) -> (Vec<Formula>, Formula, Vec<Sort>) {
    let mut translator = Translator::new(options, terms);
    let names = question.parameters().iter().map(|parameter| &parameter.name);
    translator.parameters = names.zip(constants.iter().copied()).collect();
    let mut hypotheses = Vec::new();
    for hypothesis in question.hypotheses() {
        hypotheses.push(translator.formula(hypothesis, true));
        translator.variables.clear();
    }
    for binder in question.binders() {
        translator.bind(&binder.name, binder.range());
    }
    let sorts = translator.variables.clone();
    (hypotheses, translator.formula(question.body(), true), sorts)
}

/// The literals of a formula that is a clause in negation normal form.
pub fn clause(formula: &syntax::Formula, terms: &mut TermBank) -> Literals {
    let mut literals = Literals::new();
    let formula = Translator::new(&ClausifyOptions::default(), terms).formula(formula, true);
    formula.for_each_literal(&mut |literal| literals.push(literal));
    literals
}

fn is_plain_clause(formula: &syntax::Formula) -> bool {
    use syntax::Formula::{Atom, Equal, Not, NotEqual, Or};
    let is_atomic =
        |formula: &syntax::Formula| matches!(formula, Atom(..) | Equal(_) | NotEqual(_));
    let is_literal =
        |formula| is_atomic(formula) || matches!(formula, Not(atom) if is_atomic(atom));
    is_literal(formula) || matches!(formula, Or(parts) if parts.iter().all(is_literal))
}

struct Translator<'a> {
    terms: &'a mut TermBank,
    most_paired: usize,
    scope: FxHashMap<&'a Word, Variable>,
    free: Vec<(&'a Word, Variable)>,
    /// The constants that stand for some free variables.
    parameters: FxHashMap<&'a Word, Term>,
    /// The sort of each variable so far.
    variables: Vec<Sort>,
    sorts: FxHashMap<syntax::Sort, Sort>,
}

impl<'a> Translator<'a> {
    fn new(options: &ClausifyOptions, terms: &'a mut TermBank) -> Self {
        let sorts = sorts_by_name(&terms.signature);
        Self {
            terms,
            most_paired: options.most_paired,
            scope: FxHashMap::default(),
            free: Vec::new(),
            parameters: FxHashMap::default(),
            variables: Vec::new(),
            sorts,
        }
    }

    /// Makes the name stand for the next variable, and returns the one that it stood for.
    fn bind(&mut self, name: &'a Word, sort: &syntax::Sort) -> Option<Variable> {
        self.variables.push(self.sorts[sort]);
        self.scope.insert(name, self.variables.len() as Variable - 1)
    }

    fn annotated(&mut self, input: &'a AnnotatedFormula, close: bool) -> Formula {
        let mut formula = self.formula(&input.formula, true);
        while let Some((name, variable)) = self.free.pop() {
            self.scope.remove(name);
            if close {
                formula = Formula::quantified(Quantifier::Forall, variable, formula);
            }
        }
        formula
    }

    /// The formula if `positive`, and its negation if not.
    fn formula(&mut self, formula: &'a syntax::Formula, positive: bool) -> Formula {
        match formula {
            syntax::Formula::True => Formula::Constant(positive),
            syntax::Formula::False => Formula::Constant(!positive),
            syntax::Formula::Atom(name, arguments) => {
                let atom =
                    self.application(Origin::Input(name.clone()), SymbolKind::Predicate, arguments);
                Formula::Literal(Literal::new(positive, atom))
            }
            syntax::Formula::Relation(relation, arguments) => {
                let (arguments, sort) = self.operands(arguments);
                let literal = self.terms.relate(*relation, sort, &arguments);
                Formula::Literal(if positive { literal } else { literal.negated() })
            }
            syntax::Formula::Equal(sides) => self.equation(sides, positive),
            syntax::Formula::NotEqual(sides) => self.equation(sides, !positive),
            syntax::Formula::Distinct(arguments) => self.distinct(arguments, positive),
            syntax::Formula::Not(inner) => self.formula(inner, !positive),
            syntax::Formula::And(parts) => self.junction(Junction::And, parts, positive),
            syntax::Formula::Or(parts) => self.junction(Junction::Or, parts, positive),
            syntax::Formula::Binary(connective, sides) => self.binary(*connective, sides, positive),
            syntax::Formula::Quantified(quantifier, binders, body) => {
                let is_universal = (*quantifier == Quantifier::Forall) == positive;
                let quantifier = if is_universal { Quantifier::Forall } else { Quantifier::Exists };
                let first = self.variables.len() as Variable;
                let shadowed: Vec<_> =
                    binders.iter().map(|binder| self.bind(&binder.name, binder.range())).collect();
                let mut formula = self.formula(body, positive);
                for (offset, (binder, outer)) in binders.iter().zip(shadowed).enumerate().rev() {
                    match outer {
                        Some(outer) => self.scope.insert(&binder.name, outer),
                        None => self.scope.remove(&binder.name),
                    };
                    formula = Formula::quantified(quantifier, first + offset as u32, formula);
                }
                formula
            }
            _ => unreachable!("the prover and its parser are released together"),
        }
    }

    fn junction(
        &mut self,
        junction: Junction,
        parts: &'a [syntax::Formula],
        positive: bool,
    ) -> Formula {
        Formula::junction(
            junction.signed(positive),
            parts.iter().map(|part| self.formula(part, positive)),
        )
    }

    fn binary(
        &mut self,
        connective: Connective,
        [left, right]: &'a [syntax::Formula; 2],
        positive: bool,
    ) -> Formula {
        let (junction, left_sign, right_sign) = match connective {
            Connective::Implies => (Junction::Or, false, true),
            Connective::ImpliedBy => (Junction::Or, true, false),
            Connective::Nand => (Junction::Or, false, false),
            Connective::Nor => (Junction::And, false, false),
            Connective::Equivalent | Connective::NotEquivalent => {
                let right_sign = (connective == Connective::Equivalent) == positive;
                return Formula::equivalence(
                    self.formula(left, true),
                    self.formula(right, right_sign),
                );
            }
        };
        let parts = [
            self.formula(left, left_sign == positive),
            self.formula(right, right_sign == positive),
        ];
        Formula::junction(junction.signed(positive), parts)
    }

    fn equation(&mut self, sides: &'a [syntax::Term; 2], positive: bool) -> Formula {
        let sides = sides.each_ref().map(|side| self.term(side));
        Formula::Literal(self.terms.equation(positive, self.sort(sides[0]), sides))
    }

    fn sort(&self, term: Term) -> Sort {
        match term.as_variable() {
            Some(variable) => self.variables[variable as usize],
            None => self.terms.sort(term),
        }
    }

    fn distinct(&mut self, arguments: &'a [syntax::Term], positive: bool) -> Formula {
        let arguments: Vec<_> = arguments.iter().map(|argument| self.term(argument)).collect();
        let sort = arguments.first().map(|&first| self.sort(first)).unwrap_or_default();
        self.terms.distinct(positive, sort, &arguments, self.most_paired)
    }

    fn term(&mut self, term: &'a syntax::Term) -> Term {
        let (origin, arguments) = match term {
            syntax::Term::Variable(name) => return self.variable(name),
            syntax::Term::Application(name, arguments) => {
                (Origin::Input(name.clone()), &arguments[..])
            }
            syntax::Term::Operation(operation, arguments) => {
                let (arguments, sort) = self.operands(arguments);
                return self.terms.operate(*operation, sort, &arguments);
            }
            syntax::Term::Number(number) if self.terms.signature.is_typed => {
                let value = number.fraction().and_then(|it| Rational::parse(&it));
                let value = value.expect("the type check refuses a number that is too long");
                return self.terms.numeral(self.sorts[&number.sort()], value);
            }
            syntax::Term::Number(number) => (Origin::Number(number.clone()), &[][..]),
            syntax::Term::DistinctObject(text) => (Origin::DistinctObject(text.clone()), &[][..]),
            _ => unreachable!("the prover and its parser are released together"),
        };
        self.application(origin, SymbolKind::Function, arguments)
    }

    /// The arguments of an operation or a relation, and their sort.
    fn operands(&mut self, arguments: &'a [syntax::Term]) -> (SmallVec<[Term; 2]>, Sort) {
        let arguments: SmallVec<_> = arguments.iter().map(|argument| self.term(argument)).collect();
        let sort = self.sort(arguments[0]);
        (arguments, sort)
    }

    fn variable(&mut self, name: &'a Word) -> Term {
        let bound = self.scope.get(name).map(|&variable| Term::variable(variable));
        bound.or_else(|| self.parameters.get(name).copied()).unwrap_or_else(|| {
            let variable = self.variables.len() as Variable;
            self.bind(name, &syntax::Sort::Individual);
            self.free.push((name, variable));
            Term::variable(variable)
        })
    }

    fn application(
        &mut self,
        origin: Origin,
        kind: SymbolKind,
        arguments: &'a [syntax::Term],
    ) -> Term {
        let symbol = self.terms.signature.intern(origin, kind, arguments.len());
        let arguments: SmallVec<[Term; 8]> =
            arguments.iter().map(|argument| self.term(argument)).collect();
        self.terms.apply(symbol, &arguments)
    }
}
