//! Unit-resulting resolution, which only adds to the other rules.
//!
//! ```text
//! C ∨ L₁ ∨ … ∨ Lₙ     ¬M₁  …  ¬Mₙ
//! ───────────────────────────────      σ = mgu(L₁ = M₁, …, Lₙ = Mₙ)
//!               Cσ
//! ```
//!
//! C has at most one literal, and no Lᵢ is an equation.

use super::clash::{ClashRule, atoms};
use crate::logic::{Clause, Literals, Meter, TermBank};

const STEPS_PER_GIVEN_CLAUSE: u64 = 2_000;

#[derive(Default)]
pub struct UnitResultingResolution;

impl ClashRule for UnitResultingResolution {
    const IS_OPTIONAL: bool = true;

    fn roles(terms: &TermBank, clause: &Clause) -> [Literals; 2] {
        let atoms = atoms(terms, &clause.literals);
        match clause.literals.len() {
            1 => [Literals::new(), atoms],
            length if length - atoms.len() <= 1 => [atoms, Literals::new()],
            _ => Default::default(),
        }
    }

    fn may_leave_one(nucleus: &Clause, open: &Literals) -> bool {
        open.len() == nucleus.literals.len()
    }

    fn fuel(_: &Meter) -> u64 {
        STEPS_PER_GIVEN_CLAUSE
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{GenerationOptions, clashes};

    #[test]
    fn leaves_at_most_one_literal() {
        let rule = GenerationOptions { unit_resulting_resolution: true, ..Default::default() };
        clashes(rule, &["~p(X0) | ~q(X0, X1) | r(X1)", "p(a)", "~r(b)"], &["~q(a, b)"]);
        clashes(rule, &["~p(X0) | ~q(X0, X1) | X0 = X1", "p(a)", "q(a, b)"], &["a = b"]);
        clashes(rule, &["~p(X0) | ~q(X0, X1) | r(X1)", "p(a)", "~r(b) | o"], &[]);
    }
}
