//! The verdicts.

use refute_checker::Shown;

/// The verdict. All but `Cancelled` are spelled as in the SZS ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The conjecture follows from the axioms.
    Theorem,
    /// It does not.
    CounterSatisfiable,
    /// There is no conjecture, and the axioms are contradictory.
    Unsatisfiable,
    /// There is no conjecture, and the axioms have a model.
    Satisfiable,
    /// The time limit was reached.
    Timeout,
    /// The work limit was reached, or the strategies can go no further.
    GaveUp,
    /// The proof or the check was [cancelled](crate::Cancellation).
    Cancelled,
    /// The memory limit was reached.
    MemoryOut,
    /// The proof needs nothing of the conjecture. This is said only
    /// [on request](crate::Prover::with_contradictory_axioms).
    ContradictoryAxioms,
    /// The checker accepts a stored solution.
    VerifiedGood,
    /// It finds a fault in one.
    VerifiedBad,
    /// It can do neither, as with another prover's proof.
    Unknown,
}

impl Status {
    /// What the checker has found.
    pub(super) fn of_shown(shown: Shown) -> Self {
        match shown {
            Shown::Theorem => Self::Theorem,
            Shown::ContradictoryAxioms => Self::ContradictoryAxioms,
            Shown::Unsatisfiable => Self::Unsatisfiable,
            Shown::CounterSatisfiable => Self::CounterSatisfiable,
            Shown::Satisfiable => Self::Satisfiable,
            _ => Self::Unknown,
        }
    }

    /// The status that it is a special case of, or else itself.
    pub(super) fn widened(self) -> Self {
        if self == Self::ContradictoryAxioms { Self::Theorem } else { self }
    }
}

impl std::fmt::Display for Status {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Debug::fmt(self, out)
    }
}
