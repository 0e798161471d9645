//! What a term evaluates to: a constant, or what is left of it in first-order logic.

use std::rc::Rc;
use std::sync::Arc;

use dashu_ratio::RBig;

use crate::typed::{Abstraction, Symbol};
use crate::{Connective, Formula, Term};

/// Why a term has no value.
#[derive(Clone, Debug, PartialEq)]
pub enum Obstacle {
    OutOfWork,
    /// It needs this, which first-order logic cannot say.
    Beyond(&'static str),
    /// The interpretation lacks this.
    Missing(String),
}

pub(super) type Outcome<T = Value> = Result<T, Obstacle>;

#[derive(Clone)]
pub(super) enum Value {
    Formula(Formula),
    /// A number, or an element of a domain.
    Number(RBig),
    Term(Term),
    /// One of two numbers or terms, as a condition holds or not.
    Cases(Rc<(Formula, [Value; 2])>),
    Tuple(Rc<[Value]>),
    Closure(Arc<Abstraction>, Environment),
    /// An unknown function, and its first arguments.
    Partial(Arc<Symbol>, Vec<Value>),
}

/// The values of the variables, nearest first.
#[derive(Clone, Default)]
pub(super) struct Environment(Option<Rc<(Value, Environment)>>);

impl Environment {
    pub fn with(&self, value: Value) -> Self {
        Self(Some(Rc::new((value, self.clone()))))
    }

    pub fn of(values: impl IntoIterator<Item = Value>) -> Self {
        values.into_iter().fold(Self::default(), |outer, value| outer.with(value))
    }

    pub fn get(&self, index: usize) -> Option<&Value> {
        let mut links = std::iter::successors(self.0.as_ref(), |link| link.1.0.as_ref());
        Some(&links.nth(index)?.0)
    }
}

/// Type checking rules this out.
pub(super) const ILL_TYPED: Obstacle = Obstacle::Beyond("a term that is not well typed");

impl Value {
    pub fn truth(value: bool) -> Self {
        Self::Formula(if value { Formula::True } else { Formula::False })
    }

    pub fn into_formula(self) -> Outcome<Formula> {
        if let Self::Formula(formula) = self { Ok(formula) } else { Err(ILL_TYPED) }
    }

    pub fn components(&self) -> Outcome<&[Self]> {
        if let Self::Tuple(components) = self { Ok(components) } else { Err(ILL_TYPED) }
    }

    /// How many cases it has.
    pub fn leaves(&self) -> usize {
        if let Self::Cases(cases) = self { cases.1.iter().map(Self::leaves).sum() } else { 1 }
    }

    /// How many symbols a copy of it would write out.
    pub fn size(&self) -> usize {
        match self {
            Self::Formula(formula) => size(formula),
            Self::Term(term) => {
                let mut size = 0;
                term.for_each(&mut |_| size += 1);
                size
            }
            Self::Cases(cases) => size(&cases.0) + cases.1.iter().map(Self::size).sum::<usize>(),
            _ => 1,
        }
    }
}

pub(super) fn size(formula: &Formula) -> usize {
    let mut size = 0;
    formula.for_each(&mut |_| size += 1);
    formula.for_each_term(&mut |_| size += 1);
    size
}

pub(super) fn negation(formula: Formula) -> Formula {
    match formula {
        Formula::True => Formula::False,
        Formula::False => Formula::True,
        Formula::Not(body) => *body,
        Formula::Equal(sides) => Formula::NotEqual(sides),
        Formula::NotEqual(sides) => Formula::Equal(sides),
        other => !other,
    }
}

/// The conjunction of the parts, or else their disjunction.
pub(super) fn junction(is_conjunction: bool, parts: impl IntoIterator<Item = Formula>) -> Formula {
    let neutral = if is_conjunction { Formula::True } else { Formula::False };
    let absorbing = negation(neutral.clone());
    let parts: Vec<_> = parts.into_iter().filter(|part| *part != neutral).collect();
    match <[_; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) if parts.is_empty() => neutral,
        Err(parts) if parts.contains(&absorbing) => absorbing,
        Err(parts) if is_conjunction => Formula::And(parts),
        Err(parts) => Formula::Or(parts),
    }
}

pub(super) fn implication(premise: Formula, conclusion: Formula) -> Formula {
    match (premise, conclusion) {
        (Formula::False, _) | (_, Formula::True) => Formula::True,
        (Formula::True, conclusion) => conclusion,
        (premise, Formula::False) => negation(premise),
        (premise, conclusion) => premise.implies(conclusion),
    }
}

pub(super) fn equivalence(left: Formula, right: Formula) -> Formula {
    match (left, right) {
        (Formula::True, other) | (other, Formula::True) => other,
        (Formula::False, other) | (other, Formula::False) => negation(other),
        (left, right) => Formula::Binary(Connective::Equivalent, Box::new([left, right])),
    }
}

/// `(condition ⇒ one) ∧ (¬condition ⇒ other)`
pub(super) fn either(condition: Formula, [one, other]: [Formula; 2]) -> Formula {
    match (one, other) {
        (Formula::True, other) => junction(false, [condition, other]),
        (Formula::False, other) => junction(true, [negation(condition), other]),
        (one, Formula::False) => junction(true, [condition, one]),
        (one, other) => junction(
            true,
            [implication(condition.clone(), one), implication(negation(condition), other)],
        ),
    }
}
