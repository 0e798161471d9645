//! The lexicographic path ordering. s = f(s₁, …, sₘ) ≻ t when
//!
//! 1. some sᵢ ⪰ t, or
//! 2. t = g(t₁, …, tₙ), f precedes g, and s ≻ tⱼ for all j, or
//! 3. t = f(t₁, …, tₘ), the first arguments that differ are ordered by ≻, and s ≻ tⱼ for all j.
//!
//! Case 1 is tried only where the others cannot decide, which keeps the time polynomial.

use super::{Instance, Ranks};
use crate::logic::{Term, TermBank};

pub fn greater(terms: &TermBank, ranks: &Ranks, left: Term, right: Instance) -> bool {
    if left.is_variable() {
        return false;
    }
    if right.term.is_variable() {
        return terms.contains(left, right.term);
    }
    terms.meter.charge(1);
    if right.is_plain() && terms.variable_mask(right.term) & !terms.variable_mask(left) != 0
        || terms.meter.is_exhausted()
    {
        return false;
    }
    let reaches_right = |s: Term| right.equals(terms, s) || greater(terms, ranks, s, right);
    if terms.symbol(left) == terms.symbol(right.term) {
        let mut pairs = ranks.pairs(terms, left, right);
        match pairs.find(|&(s, t)| !t.equals(terms, s)) {
            None => false,
            Some((s, t)) if greater(terms, ranks, s, t) => {
                pairs.all(|(_, t)| greater(terms, ranks, left, t))
            }
            Some(_) => pairs.any(|(s, _)| reaches_right(s)),
        }
    } else if ranks.exceeds(terms, left, right.term) {
        right.arguments(terms).all(|t| greater(terms, ranks, left, t))
    } else {
        terms.arguments(left).iter().any(|&s| reaches_right(s))
    }
}
