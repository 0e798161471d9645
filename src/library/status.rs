//! The verdicts.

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
    /// The proof does not use the conjecture. This is said only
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
    /// What a proof shows.
    pub(super) fn of_proof(has_conjecture: bool) -> Self {
        if has_conjecture { Self::Theorem } else { Self::Unsatisfiable }
    }

    /// What a model or a saturation shows.
    pub(super) fn of_model(has_conjecture: bool) -> Self {
        if has_conjecture { Self::CounterSatisfiable } else { Self::Satisfiable }
    }
}

impl std::fmt::Display for Status {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Debug::fmt(self, out)
    }
}
