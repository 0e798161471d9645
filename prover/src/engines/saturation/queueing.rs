//! A clause's way into the passive set.

use std::ops::ControlFlow::{self, Continue};

use super::calculus::Effort;
use super::clause_selection::Profile;
use super::components::components;
use super::passive::Candidate;
use super::{Loop, Saturation, Splitting, Stop};
use crate::logic::State;
use crate::rules::Inference;

/// Conclusions share scratch terms and what is known of their normal forms, up to this many.
const SCRATCH_TERMS: usize = 1 << 13;

impl Saturation {
    pub(super) fn queue(&mut self, candidate: Candidate) -> ControlFlow<Stop> {
        match candidate {
            _ if !self.is_wanted(candidate) => Continue(()),
            Candidate::Inferred(inference) => self.queue_conclusion(inference),
            Candidate::Stored(_) => self.queue_stored(candidate, Effort::Full),
        }
    }

    /// Builds and simplifies a conclusion with no record, only to see whether and where to queue it.
    fn queue_conclusion(&mut self, inference: Inference) -> ControlFlow<Stop> {
        let candidate = Candidate::Inferred(inference);
        let Some(raw_size) = self.draft_conclusion(inference) else { return Continue(()) };
        if !self.simplify_cheaply(candidate) {
            return Continue(());
        } else if self.workspace.terms.is_answer(&self.draft.literals) {
            return self.select(candidate);
        } else if self.needs_record() {
            return self.queue_stored(candidate, Effort::Full);
        }
        let profile = self.weigh(candidate, raw_size);
        if !self.is_beyond_reach(|_| profile) {
            self.statistics.kept += 1;
            self.passive.push(&self.workspace.terms.meter, candidate, &profile);
        }
        Continue(())
    }

    /// Makes the conclusion the draft and gives its size, unless there is none or it is of no use.
    fn draft_conclusion(&mut self, inference: Inference) -> Option<u32> {
        if self.workspace.terms.scratch_count() > SCRATCH_TERMS {
            self.workspace.terms.discard_scratch();
        }
        let lower_bound = |Self { workspace, .. }: &Self| {
            workspace.terms.meter.charge(4);
            Profile::new(
                &workspace.terms,
                inference.carried_literals(workspace),
                inference.lineage(workspace),
            )
        };
        (!self.is_beyond_reach(lower_bound)).then_some(())?;
        inference.conclude(&mut self.workspace, &mut self.draft)?;
        self.statistics.generated += 1;
        if self.pruning.is_hopeless(&self.workspace.terms, &self.draft.literals) {
            self.statistics.dropped += 1;
            self.workspace.is_incomplete = true;
            return None;
        }
        // Simplification by longer clauses costs more than to weigh the draft twice.
        let is_dropped = self.first_effort() > Effort::Units && self.is_beyond_reach(Self::profile);
        (!is_dropped).then(|| self.workspace.terms.clause_size(&self.draft.literals))
    }

    /// Whether the passive set has shed clauses as good as this one. It then counts as dropped too.
    #[inline]
    fn is_beyond_reach(&mut self, profile: impl FnOnce(&Self) -> Profile) -> bool {
        let is_beyond = self.passive.has_limits() && !self.passive.admits(&profile(self));
        self.statistics.dropped += u64::from(is_beyond);
        is_beyond
    }

    fn first_effort(&self) -> Effort {
        let is_eager = self.options.kind == Loop::Otter || self.options.eager_subsumption;
        if is_eager { Effort::Clauses } else { Effort::Units }
    }

    /// Returns whether the draft survives.
    fn simplify_cheaply(&mut self, candidate: Candidate) -> bool {
        let (assumptions, effort) = (self.draft.assumptions.clone(), self.first_effort());
        let is_kept =
            self.active.simplifiers.simplify(&mut self.workspace, &mut self.draft, effort);
        if !is_kept {
            self.splitter.freeze(candidate, self.draft.assumptions.without(&assumptions));
        }
        is_kept
    }

    /// Whether the draft acts before it is selected: it simplifies, refutes or is split.
    fn needs_record(&self) -> bool {
        let literals = &self.draft.literals;
        let splits = self.options.splitting == Splitting::New && literals.len() > 1;
        self.options.kind == Loop::Otter
            || literals.is_empty()
            || splits && components(&self.workspace.terms, literals).len() > 1
    }

    #[inline]
    fn profile(&self) -> Profile {
        self.options.clause_selection.profile(
            &self.workspace.terms,
            &self.draft.literals,
            self.draft.lineage,
        )
    }

    /// The draft's profile, with what the hints and the network say of it.
    #[inline]
    fn weigh(&mut self, candidate: Candidate, raw_size: u32) -> Profile {
        let mut profile = self.profile();
        profile.is_hinted = self.hints.prefer(&mut self.workspace, &self.draft.literals);
        if let Some(guidance) = &mut self.guidance {
            profile.learned = guidance.priority(&self.workspace, candidate, &self.draft, raw_size);
        }
        profile
    }

    /// Queues a clause in full, with its record.
    pub(super) fn queue_stored(
        &mut self,
        candidate: Candidate,
        effort: Effort,
    ) -> ControlFlow<Stop> {
        let Some(id) = self.retain(candidate, effort, self.options.splitting == Splitting::New)?
        else {
            return Continue(());
        };
        let profile = self.weigh(candidate, self.workspace.terms.clause_size(&self.draft.literals));
        if let Some(recorder) = self.guidance.as_mut().and_then(|it| it.recorder.as_mut()) {
            recorder.rename_last(Candidate::Stored(id));
        }
        self.statistics.kept += 1;
        self.passive.push(&self.workspace.terms.meter, Candidate::Stored(id), &profile);
        if self.options.kind == Loop::Otter {
            self.simplify_backwards(id);
            self.active.set_state(&mut self.workspace, id, State::Simplifying);
            self.splitter.watch(&self.workspace, id);
        }
        Continue(())
    }
}
