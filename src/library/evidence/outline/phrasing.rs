//! Formulas as people state them: implications in place of clauses, and short names for variables.

use std::collections::{HashMap, HashSet};

use refute_parser::{Binding, Defined, Expression, Infix, Word};

use super::literal::{Literal, disjuncts};
use super::terms::{
    Binder, EQUIVALENT, EXISTS, FORALL, IMPLIES, bind, junction, map, mentions, negation, stem,
};

const TRUE: Expression = Expression::Defined(Defined::Truth(true));

/// An equivalent formula, with its negations moved in and its disjunctions as implications. What is said
/// of the `witnesses` stands to the right of an arrow.
pub fn phrased(formula: &Expression, witnesses: &[Word]) -> Expression {
    let mut variables = HashSet::new();
    formula.for_each(&mut |part| {
        if let Expression::Variable(name) = part {
            variables.insert(name);
        }
    });
    Phrasing { witnesses: witnesses.iter().collect(), variables }.formula(formula, true)
}

struct Phrasing<'a> {
    witnesses: HashSet<&'a Word>,
    /// Those that occur. Any other needs no quantifier.
    variables: HashSet<&'a Word>,
}

impl Phrasing<'_> {
    fn formula(&self, formula: &Expression, is_positive: bool) -> Expression {
        match (formula, is_positive) {
            (Expression::Not(body), _) => self.formula(body, !is_positive),
            (Expression::Binding(sign @ (FORALL | EXISTS), binders, body), _) => {
                let sign = if (*sign == FORALL) == is_positive { FORALL } else { EXISTS };
                let used = binders.iter().filter(|it| self.variables.contains(&it.0));
                bind(sign, used.cloned().collect(), self.formula(body, is_positive))
            }
            (Expression::Infix(Infix::Or | IMPLIES, _), true)
            | (Expression::Infix(Infix::And, _), false) => {
                self.implication(disjuncts(formula, is_positive))
            }
            (Expression::Infix(Infix::And | Infix::Or | IMPLIES, _), _) => {
                let parts = disjuncts(formula, !is_positive);
                let parts = parts.iter().map(|it| self.formula(&it.atom, !it.is_positive));
                junction(Infix::And, parts.filter(|it| *it != TRUE))
            }
            (Expression::Infix(EQUIVALENT, _), true) => {
                map(formula, &mut |side| self.formula(side, true))
            }
            (_, true) => formula.clone(),
            (_, false) => negation(formula.clone()),
        }
    }

    fn implication(&self, literals: Vec<Literal>) -> Expression {
        // A truth value that is left among disjuncts is true.
        if literals.iter().any(|it| matches!(it.atom, Expression::Defined(Defined::Truth(_)))) {
            return TRUE;
        }
        let is_witnessed = |it: &Literal| {
            !self.witnesses.is_empty() && mentions(&it.atom, |it| self.witnesses.contains(it))
        };
        let (mut then, mut given): (Vec<_>, Vec<_>) = literals.into_iter().partition(is_witnessed);
        if then.is_empty()
            || given.is_empty()
            || then.iter().any(|it| !it.is_positive && is_atomic(&it.atom))
        {
            given.append(&mut then);
            (then, given) = given.into_iter().partition(|it| it.is_positive);
        }
        if then.is_empty() {
            then.extend(given.pop());
        }
        let then =
            junction(Infix::Or, then.iter().map(|it| self.formula(&it.atom, it.is_positive)));
        if given.is_empty() {
            return then;
        }
        let given =
            junction(Infix::And, given.iter().map(|it| self.formula(&it.atom, !it.is_positive)));
        Expression::Infix(IMPLIES, vec![given, then])
    }
}

fn is_atomic(formula: &Expression) -> bool {
    !matches!(
        formula,
        Expression::Binding(..) | Expression::Infix(Infix::And | Infix::Or | IMPLIES, _)
    )
}

/// The names of the variables in one line. Each is its stem, unless another in scope has that.
#[derive(Default)]
pub struct Names {
    shown: HashMap<Word, Word>,
    taken: HashSet<Word>,
    /// Names with numbers up to this one have been given.
    count: usize,
}

impl Names {
    /// Brings variables into scope for the rest of the line.
    pub fn bind(&mut self, binders: &[Binder]) -> Vec<Binder> {
        let binder = |(variable, range): &Binder| {
            let range = range.as_ref().map(|it| self.rename(it));
            let name = self.choose(stem(variable));
            self.shown.insert(variable.clone(), name.clone());
            (name, range)
        };
        binders.iter().map(binder).collect()
    }

    fn choose(&mut self, stem: &str) -> Word {
        let usual = if matches!(stem, "X" | "Y" | "Z") { "XYZUVW" } else { "" };
        let next_letters =
            stem.chars().filter(|_| stem.len() == 1).flat_map(|it| (it..='Z').take(4));
        let letters = usual.chars().chain(next_letters).map(String::from);
        let numbered = (2..5).chain(std::iter::repeat_with(|| {
            self.count += 1;
            self.count + 4
        }));
        let names = [stem.to_owned()]
            .into_iter()
            .chain(letters)
            .chain(numbered.map(|it| format!("{stem}{it}")));
        names
            .map(|it| Word::new(&it))
            .find(|it| self.taken.insert(it.clone()))
            .unwrap_or_else(|| Word::new(stem))
    }

    pub fn rename(&mut self, expression: &Expression) -> Expression {
        match expression {
            Expression::Variable(variable) => Expression::Variable(
                self.shown.get(variable).cloned().unwrap_or_else(|| Word::new(stem(variable))),
            ),
            Expression::Binding(sign, binders, body) => self.binding(*sign, binders, body),
            _ => map(expression, &mut |part| self.rename(part)),
        }
    }

    fn binding(&mut self, sign: Binding, binders: &[Binder], body: &Expression) -> Expression {
        let hidden: Vec<_> = binders.iter().map(|it| self.shown.get(&it.0).cloned()).collect();
        let renamed = self.bind(binders);
        let body = self.rename(body);
        for ((old, new), hidden) in binders.iter().zip(&renamed).zip(hidden) {
            self.taken.remove(&new.0);
            self.shown.remove(&old.0);
            self.shown.extend(hidden.map(|it| (old.0.clone(), it)));
        }
        Expression::Binding(sign, renamed, Box::new(body))
    }
}

/// The formula with the names that it was written with.
pub fn as_written(expression: &Expression) -> Expression {
    match map(expression, &mut as_written) {
        Expression::Variable(variable) => Expression::Variable(Word::new(stem(&variable))),
        Expression::Binding(sign, binders, body) => Expression::Binding(
            sign,
            binders.into_iter().map(|it| (Word::new(stem(&it.0)), it.1)).collect(),
            body,
        ),
        other => other,
    }
}
