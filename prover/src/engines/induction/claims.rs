//! Lemmas and their cases as formulas of TPTP, in the form that the checker's rule of induction takes.

use refute_parser::build::{self, Typed};
use refute_parser::program::{BOOLEAN, Head, SortId, SymbolKind};
use refute_parser::theory::spell;
use refute_parser::{Expression, Operation, Quantifier, Relation, Sort, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::knowledge::Scheme;
use super::terms::{FALSE, TRUE, Term, Terms, Top};
use crate::evidence::to_syntax;

pub struct Writer<'a> {
    terms: &'a Terms,
    values: FxHashMap<Term, Expression>,
    names: FxHashSet<Word>,
}

impl<'a> Writer<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Self { terms, values: FxHashMap::default(), names: FxHashSet::default() }
    }

    /// The clause with no scheme.
    pub fn closure(mut self, clause: &[Term]) -> Expression {
        let variables = self.bind(&self.terms.variables(clause));
        build::forall(&variables, self.clause(clause))
    }

    /// The lemma, and its cases.
    pub fn induction(mut self, clause: &[Term], scheme: &Scheme) -> (Expression, Vec<Expression>) {
        let (terms, variable) = (self.terms, scheme.variable);
        let general: Vec<_> = terms
            .variables(clause)
            .into_iter()
            .filter(|it| *it != variable && !scheme.parameters.contains(it))
            .collect();
        let (parameters, own, general) =
            (self.bind(&scheme.parameters), self.bind(&[variable]), self.bind(&general));
        let (name, sort) = (Expression::Variable(own[0].0.clone()), terms.sort(variable));
        let lemma = build::forall(&[&parameters[..], &own, &general].concat(), self.clause(clause));
        let at = |this: &mut Self, value: Expression| {
            this.values.insert(variable, value);
            build::forall(&general, this.clause(clause))
        };
        if let Some(bound) = scheme.bound.map(|it| self.term(it)) {
            let mut step = |sides: [&Expression; 2], operation| {
                let premises = [
                    build::relate(Relation::LessEq, sides.map(Expression::clone)),
                    at(&mut self, name.clone()),
                ];
                let next = build::operate(operation, [name.clone(), Expression::Number(1.into())]);
                build::forall(
                    &[&parameters[..], &own].concat(),
                    build::implies(premises, at(&mut self, next)),
                )
            };
            let steps = [
                step([&bound, &name], Operation::Sum),
                step([&name, &bound], Operation::Difference),
            ];
            return (
                lemma,
                [build::forall(&parameters, at(&mut self, bound))]
                    .into_iter()
                    .chain(steps)
                    .collect(),
            );
        }
        let case = |&constructor: &usize| {
            let (symbol, outer) = (&terms.vocabulary.symbols[constructor], self.names.clone());
            self.names.remove(&own[0].0);
            let stem = |it: SortId| if it == sort { own[0].0.clone() } else { Word::new("A") };
            let fields: Vec<_> =
                symbol.arguments.iter().map(|&it| self.new_variable(&stem(it), it)).collect();
            let smaller =
                build::variables(&fields).zip(&symbol.arguments).filter(|it| *it.1 == sort);
            let hypotheses: Vec<_> = smaller.map(|it| at(&mut self, it.0)).collect();
            let conclusion =
                at(&mut self, build::apply(&symbol.source.name, build::variables(&fields)));
            self.names = outer;
            build::forall(
                &[&parameters[..], &fields].concat(),
                build::implies(hypotheses, conclusion),
            )
        };
        (lemma, terms.vocabulary.constructors(sort).iter().map(case).collect())
    }

    fn new_variable(&mut self, like: &Word, sort: SortId) -> Typed {
        let stem = like.as_str().split('_').next().unwrap_or_default();
        let letters = (stem.len() == 1)
            .then_some(["Y", "Z", "U", "V", "W"])
            .filter(|_| stem != "A")
            .unwrap_or(["B", "C", "D", "E", "F"]);
        let others = letters
            .into_iter()
            .filter(|_| stem.len() == 1)
            .map(str::to_owned)
            .chain((1..).map(|it| format!("{stem}{it}")));
        let name = [stem.to_owned()]
            .into_iter()
            .chain(others)
            .map(|it| Word::new(&it))
            .find(|it| self.names.insert(it.clone()));
        (name.expect("numbers have no end"), spell(&self.terms.vocabulary.sorts[sort].type_))
    }

    fn bind(&mut self, variables: &[Term]) -> Vec<Typed> {
        let bind = |&variable: &Term| {
            let typed = self.new_variable(&self.terms.name(variable), self.terms.sort(variable));
            self.values.insert(variable, Expression::Variable(typed.0.clone()));
            typed
        };
        variables.iter().map(bind).collect()
    }

    /// As an implication.
    fn clause(&mut self, literals: &[Term]) -> Expression {
        let (mut conclusions, mut premises): (Vec<Term>, Vec<Term>) =
            literals.iter().partition(|&&it| self.terms.atom(it).1);
        if conclusions.is_empty() {
            conclusions.extend(premises.pop());
        }
        let premises: Vec<_> =
            premises.into_iter().map(|it| self.term(self.terms.atom(it).0)).collect();
        build::implies(
            premises,
            build::any(conclusions.into_iter().map(|it| self.term(it)).collect::<Vec<_>>()),
        )
    }

    fn quantified(&mut self, sign: Quantifier, formula: Term) -> Expression {
        let parts = self.terms.parts(formula);
        let variables = self.bind(&parts[..1]);
        let body = self.term(parts[1]);
        self.names.remove(&variables[0].0);
        build::quantify(
            sign,
            &variables,
            if sign == Quantifier::Forall { body } else { build::not(body) },
        )
    }

    fn term(&mut self, term: Term) -> Expression {
        let (terms, parts) = (self.terms, self.terms.parts(term));
        let head = match terms.top(term) {
            Top::Variable(_) => return self.values[&term].clone(),
            Top::Forall => return self.quantified(Quantifier::Forall, term),
            Top::Head(Head::Not) if terms.top(parts[0]) == Top::Forall => {
                return self.quantified(Quantifier::Exists, parts[0]);
            }
            Top::Head(Head::Not) if matches!(terms.top(parts[0]), Top::Head(Head::Less(_))) => {
                return build::relate(
                    Relation::LessEq,
                    terms.parts(parts[0]).iter().rev().map(|&it| self.term(it)).collect::<Vec<_>>(),
                );
            }
            Top::Head(Head::Or) if term != FALSE => return self.clause(&parts),
            Top::Head(head) => head,
            Top::Number(_) => {
                let sort = terms.vocabulary.sorts[terms.sort(term)]
                    .type_
                    .as_sort()
                    .unwrap_or(&Sort::Integer);
                return to_syntax::numeral(
                    sort,
                    &terms.as_number(term).cloned().unwrap_or_default(),
                )
                .into();
            }
        };
        let mut operands: Vec<_> = parts.iter().map(|&it| self.term(it)).collect();
        match head {
            Head::Symbol(symbol) => {
                build::apply(&terms.vocabulary.symbols[symbol].source.name, operands)
            }
            Head::Is(constructor) => {
                let tester = terms.vocabulary.member(BOOLEAN, SymbolKind::Tester(constructor));
                build::apply(tester.expect("only a tester's symbol is read as a test"), operands)
            }
            Head::Not => build::not(operands.remove(0)),
            Head::Equal(sort) => {
                // People put the longer side first.
                let first =
                    operands.remove(usize::from(terms.size(parts[0]) < terms.size(parts[1])));
                build::equal(sort == BOOLEAN, first, operands.remove(0))
            }
            Head::Less(_) => build::relate(Relation::Less, operands),
            Head::IsInteger(_) => build::relate(Relation::IsInt, operands),
            Head::Operation(operation, _) => build::operate(operation, operands),
            Head::Conditional => build::conditional([0, 1, 2].map(|it| operands[it].clone())),
            _ if term <= TRUE => build::truth(term == TRUE),
            _ => build::all(operands),
        }
    }
}
