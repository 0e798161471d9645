//! A finished proof.

use refute_parser::{AnnotatedFormula, Problem};

use super::{Derivation, extraction};
use crate::logic::{StepId, TermBank};

/// A TSTP derivation of `$false`.
#[derive(Debug)]
pub struct Refutation(Problem);

impl Refutation {
    /// The proof of `root`, with its steps numbered from `first_number`. Discards scratch terms.
    pub(crate) fn extract(
        problem: &Problem,
        derivation: &Derivation,
        terms: &mut TermBank,
        root: StepId,
        first_number: usize,
    ) -> Self {
        let steps = extraction::extract(problem, derivation, terms, root, first_number);
        terms.discard_scratch();
        Self::new(steps)
    }

    pub(crate) fn new(steps: Vec<AnnotatedFormula>) -> Self {
        Self(Problem::new(steps))
    }

    /// The steps, parents first.
    pub fn steps(&self) -> &[AnnotatedFormula] {
        self.0.formulas()
    }

    /// Whether a conjecture is among the steps. A proof without one may still need strings, numbers or
    /// types that only the conjecture has.
    pub fn uses_conjecture(&self) -> bool {
        self.0.has_conjecture()
    }
}
