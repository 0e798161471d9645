//! The review of a saturated set, which makes it one that the checker can verify.
//!
//! The checker finds a conclusion redundant by the final set alone. The search may have used a
//! rewrite rule that is gone since, and the rules that replaced it can lead elsewhere. So the search
//! takes each input clause and each inference once more, and goes on with whatever is not redundant
//! now, until a whole round adds nothing. Without rewriting, what was redundant plainly stays so.

use std::ops::ControlFlow::{self, Continue};

use super::calculus::Effort;
use super::passive::Candidate;
use super::{Saturation, Splitting, Stop};
use crate::logic::{ClauseId, State};

/// The search may do this many times its work so far, since it has all but succeeded.
const PATIENCE: u64 = 4;

pub struct Review {
    is_needed: bool,
    pub inputs: Vec<ClauseId>,
    /// How many clauses had been activated when the last round began.
    activated: Option<u64>,
}

impl Review {
    pub fn new(has_equations: bool) -> Self {
        Self { is_needed: has_equations, inputs: Vec::new(), activated: None }
    }
}

impl Saturation {
    pub(super) fn is_review_due(&self) -> bool {
        self.review.is_needed
            && !self.workspace.is_incomplete
            && self.review.activated != Some(self.statistics.activated)
    }

    pub(super) fn review(&mut self) -> ControlFlow<Stop> {
        if self.review.activated.replace(self.statistics.activated).is_none() {
            let meter = &mut self.workspace.terms.meter;
            meter.prolong_to(meter.work().saturating_mul(PATIENCE));
        }
        // The branch is settled. A split would hand back a component that has been deleted.
        self.options.splitting = Splitting::Off;
        self.active.partners.binary.lift_limit();
        let active: Vec<_> = self.active_clauses().collect();
        for position in 0..self.review.inputs.len() {
            self.queue_stored(Candidate::Stored(self.review.inputs[position]), Effort::Input)?;
        }
        for clause in active {
            let workspace = &self.workspace;
            if workspace.clauses[clause].state != State::Active
                || workspace.terms.meter.is_exhausted()
            {
                continue;
            }
            self.list_inferences(clause);
            let mut inferences = std::mem::take(&mut self.inferences);
            // An inference is listed from each of its premises, and once is enough.
            inferences
                .retain(|it| it.is_needed() && it.premises(&self.workspace).max() == Some(clause));
            for inference in inferences {
                self.queue_stored(Candidate::Inferred(inference), Effort::Clauses)?;
            }
        }
        Continue(())
    }
}
