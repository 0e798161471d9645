//! Positive hyper-resolution, which takes the place of binary resolution.
//!
//! ```text
//! C ∨ ¬A₁ ∨ … ∨ ¬Aₙ     D₁ ∨ B₁  …  Dₙ ∨ Bₙ
//! ─────────────────────────────────────────      σ = mgu(A₁ = B₁, …, Aₙ = Bₙ)
//!            (C ∨ D₁ ∨ … ∨ Dₙ)σ
//! ```
//!
//! C and the Dᵢ have no negative atom, each Bᵢ is eligible in its clause, and no Aᵢ is an equation.

use super::clash::{ClashRule, atoms};
use crate::logic::{Clause, Literals, Meter, TermBank};

/// The search stops before the clashes of one given clause fill the memory.
const BYTES_PER_CLASH: u64 = 400;

#[derive(Default)]
pub struct HyperResolution;

impl ClashRule for HyperResolution {
    const IS_OPTIONAL: bool = false;

    fn roles(terms: &TermBank, clause: &Clause) -> [Literals; 2] {
        let mut negative = atoms(terms, &clause.literals);
        negative.retain(|literal| literal.is_negative());
        let offered = if negative.is_empty() { clause.eligible() } else { &[] };
        [negative, atoms(terms, offered)]
    }

    fn may_leave_one(_: &Clause, _: &Literals) -> bool {
        false
    }

    fn fuel(meter: &Meter) -> u64 {
        meter.memory_limit() / BYTES_PER_CLASH
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{GenerationOptions, clashes};

    #[test]
    fn resolves_every_negative_atom() {
        let rule = GenerationOptions { hyper_resolution: true, ..Default::default() };
        clashes(rule, &["~p(X0) | ~q(X0, X1) | r(X1)", "p(a) | o", "q(a, b)"], &["r(b) | o"]);
        clashes(rule, &["~p(X0) | ~q(X0, X1) | r(X1)", "p(b)", "q(a, b)"], &[]);
        // A satellite must be positive, and give its maximal literal.
        clashes(rule, &["~p(X0) | ~q(X0, X1) | r(X1)", "p(a) | ~o", "q(a, b)"], &[]);
        clashes(rule, &["~p(X0) | ~q(X0, X1) | r(X1)", "p(a) | s(a)", "q(a, b)"], &[]);
    }
}
