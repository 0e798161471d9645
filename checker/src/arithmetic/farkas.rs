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
use crate::logic::translation::translate;

pub fn check(
    clause: &syntax::Formula,
    multipliers: &[GeneralTerm],
    names: &mut Names,
    fuel: &Fuel,
) -> Option<()> {
    let literals = translate(names, clause, true).ok()?.as_clause()?;
    let ordered = translate(names, &keep_sides(clause), true).ok()?.as_clause()?;
    (literals.len() == multipliers.len() && literals.len() == ordered.len()).then_some(())?;
    let mut algebra = Algebra::new(names, fuel);
    let (mut sum, mut is_strict) = (Polynomial::default(), false);
    for ((literal, ordered), multiplier) in literals.iter().zip(&ordered).zip(multipliers) {
        let GeneralTerm::Number(multiplier) = multiplier else { return None };
        let multiplier = value_of(multiplier)?;
        matches!(names.meaning(ordered.predicate), Some(Meaning::Relation(Relation::Less)))
            .then_some(())?;
        let mut summand = algebra.difference(ordered.arguments())?;
        if !literal.predicate.is_equality() {
            (multiplier > RBig::ZERO).then_some(())?;
            if literal.positive {
                summand = algebra.scale(&summand, &RBig::NEG_ONE)?;
            }
            match algebra.tighten(&summand, !literal.positive) {
                Some(tight) => summand = tight,
                None => is_strict |= !literal.positive,
            }
        } else if literal.positive {
            return None;
        }
        sum = algebra.combine(sum, &summand, &multiplier)?;
    }
    let value = sum.value()?;
    (value > RBig::ZERO || is_strict && value.is_zero()).then_some(())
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
