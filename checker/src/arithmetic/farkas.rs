//! The rule `farkas`: a clause of comparisons holds if their negations add up to a contradiction.
//!
//! The negation of `s < t` is t − s ≤ 0, that of `~(s < t)` is s − t < 0, and that of `s != t` is
//! s − t = 0. An inequality whose unknowns are all integers is first tightened, as 2x − 1 ≤ 0 is to
//! 2x ≤ 0, which is the rounding of a cut. Each is multiplied by its number in `multipliers([…])`,
//! which only for an equation may be negative. No unknown may be left in the sum.

use dashu_ratio::RBig;
use refute_parser::{self as syntax, GeneralTerm, Relation};

use super::polynomial::{Algebra, Polynomial};
use crate::logic::fuel::Fuel;
use crate::logic::names::{Meaning, Names, value_of};
use crate::logic::term::Literal;
use crate::logic::translation::translate;

/// How a polynomial compares with zero. That of a sum is the greatest of its parts'.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Comparison {
    Equal,
    AtMost,
    Less,
}

/// A multiple of a literal's negation.
pub struct Summand {
    pub multiplier: RBig,
    pub polynomial: Polynomial,
    pub comparison: Comparison,
}

pub fn check(
    clause: &syntax::Formula,
    multipliers: &[GeneralTerm],
    names: &mut Names,
    fuel: &Fuel,
) -> Option<()> {
    let literals = literals(clause, names)?;
    let mut algebra = Algebra::new(names, fuel);
    let sum = total(&summands(&literals, multipliers, &mut algebra)?, &algebra)?;
    let value = sum.polynomial.value()?;
    (value > RBig::ZERO || sum.comparison == Comparison::Less && value.is_zero()).then_some(())
}

/// Each literal, and beside it one that has its sides in their written order.
pub fn literals(clause: &syntax::Formula, names: &mut Names) -> Option<Vec<(Literal, Literal)>> {
    let literals = translate(names, clause, true).ok()?.as_clause()?;
    let ordered = translate(names, &keep_sides(clause), true).ok()?.as_clause()?;
    (literals.len() == ordered.len()).then(|| literals.into_iter().zip(ordered).collect())
}

pub fn summands(
    literals: &[(Literal, Literal)],
    multipliers: &[GeneralTerm],
    algebra: &mut Algebra,
) -> Option<Vec<Summand>> {
    (literals.len() == multipliers.len()).then_some(())?;
    let summand = |((literal, ordered), multiplier): (&(Literal, Literal), &GeneralTerm)| {
        let GeneralTerm::Number(multiplier) = multiplier else { return None };
        let multiplier = value_of(multiplier)?;
        matches!(algebra.names.meaning(ordered.predicate), Some(Meaning::Relation(Relation::Less)))
            .then_some(())?;
        let mut polynomial = algebra.difference(ordered.arguments())?;
        if literal.predicate.is_equality() {
            let comparison = Comparison::Equal;
            return (!literal.positive).then_some(Summand { multiplier, polynomial, comparison });
        }
        (multiplier > RBig::ZERO).then_some(())?;
        if literal.positive {
            polynomial = algebra.scale(&polynomial, &RBig::NEG_ONE)?;
        }
        let (polynomial, comparison) = match algebra.tighten(&polynomial, !literal.positive) {
            Some(tight) => (tight, Comparison::AtMost),
            None if literal.positive => (polynomial, Comparison::AtMost),
            None => (polynomial, Comparison::Less),
        };
        Some(Summand { multiplier, polynomial, comparison })
    };
    literals.iter().zip(multipliers).map(summand).collect()
}

pub fn total(summands: &[Summand], algebra: &Algebra) -> Option<Summand> {
    let add = |sum, it: &Summand| algebra.combine(sum, &it.polynomial, &it.multiplier);
    Some(Summand {
        multiplier: RBig::ONE,
        polynomial: summands.iter().try_fold(Polynomial::default(), add)?,
        comparison: summands.iter().map(|it| it.comparison).max()?,
    })
}

/// The clause with `s < t` for each `s != t`, since the checker's equations forget their direction.
fn keep_sides(formula: &syntax::Formula) -> syntax::Formula {
    use syntax::Formula::{NotEqual, Or, Quantified, Relation as Related};
    match formula {
        NotEqual(sides) => Related(Relation::Less, sides.to_vec()),
        Or(parts) => Or(parts.iter().map(keep_sides).collect()),
        Quantified(kind, binders, body) => {
            Quantified(*kind, binders.clone(), Box::new(keep_sides(body)))
        }
        other => other.clone(),
    }
}
