//! What happens to a clause on its way into the passive or the active set: it is built,
//! simplified, perhaps split, and made to simplify the others.

use std::ops::ControlFlow::{self, Break, Continue};

use super::clause_selection::Profile;
use super::components::components;
use super::passive::Candidate;
use super::{Loop, Saturation, Splitting, Stop};
use crate::logic::{ClauseId, State};
use crate::proof::Rule;
use crate::rules::{Draft, Effort, Inference, Workspace};

/// Conclusions share scratch terms and what is known of their normal forms, up to this many.
const SCRATCH_TERMS: usize = 1 << 13;

impl Saturation {
    /// Whether the clause's assumptions still hold, and it is no orphan.
    #[inline]
    pub(super) fn is_wanted(&self, candidate: Candidate) -> bool {
        let workspace = &self.workspace;
        match candidate {
            Candidate::Stored(clause) => self.splitter.holds(workspace, clause),
            Candidate::Inferred(inference) => inference.premises(workspace).all(|premise| {
                workspace.clauses[premise].state == State::Active
                    || !self.options.delete_orphans && self.splitter.holds(workspace, premise)
            }),
        }
    }

    pub(super) fn queue(&mut self, candidate: Candidate) -> ControlFlow<Stop> {
        match candidate {
            _ if !self.is_wanted(candidate) => Continue(()),
            Candidate::Inferred(inference) => self.queue_conclusion(inference),
            Candidate::Stored(_) => self.queue_stored(candidate, Effort::Full),
        }
    }

    /// Builds and simplifies a conclusion with no record, only to see whether and where to queue it.
    fn queue_conclusion(&mut self, inference: Inference) -> ControlFlow<Stop> {
        let Self { workspace, draft, passive, guidance, statistics, options, .. } = self;
        if workspace.terms.scratch_count() > SCRATCH_TERMS {
            workspace.terms.discard_scratch();
        }
        if passive.has_limits() {
            let bound = Profile::new(
                &workspace.terms,
                inference.carried_literals(workspace),
                inference.lineage(workspace),
            );
            workspace.terms.meter.charge(4);
            if !passive.admits(&bound) {
                statistics.dropped += 1;
                return Continue(());
            }
        }
        if inference.conclude(workspace, draft).is_none() {
            return Continue(());
        }
        statistics.generated += 1;
        if self.pruning.is_hopeless(&workspace.terms, &draft.literals) {
            statistics.dropped += 1;
            workspace.is_incomplete = true;
            return Continue(());
        }
        let raw_size = workspace.terms.clause_size(&draft.literals);
        let profile = |workspace: &Workspace, draft: &Draft| {
            options.clause_selection.profile(&workspace.terms, &draft.literals, draft.lineage)
        };
        let is_otter = options.kind == Loop::Otter;
        if passive.has_limits()
            && (is_otter || options.eager_subsumption)
            && !passive.admits(&profile(workspace, draft))
        {
            statistics.dropped += 1;
            return Continue(());
        }
        let (candidate, assumptions) = (Candidate::Inferred(inference), draft.assumptions.clone());
        let effort =
            if is_otter || options.eager_subsumption { Effort::Clauses } else { Effort::Units };
        if !self.active.simplifiers.simplify(workspace, draft, effort) {
            self.splitter.freeze(candidate, draft.assumptions.without(&assumptions));
            return Continue(());
        }
        if workspace.terms.is_answer(&draft.literals) {
            return self.select(candidate);
        }
        let splits = || {
            options.splitting == Splitting::New
                && draft.literals.len() > 1
                && components(&workspace.terms, &draft.literals).len() > 1
        };
        if is_otter || draft.literals.is_empty() || splits() {
            return self.queue_stored(candidate, Effort::Full);
        }
        let mut profile = profile(workspace, draft);
        if let Some(guidance) = guidance {
            profile.learned = guidance.priority(workspace, candidate, draft, raw_size);
        }
        if passive.has_limits() && !passive.admits(&profile) {
            statistics.dropped += 1;
        } else {
            statistics.kept += 1;
            passive.push(&workspace.terms.meter, candidate, &profile);
        }
        Continue(())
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
        let Self { workspace, draft, .. } = self;
        let mut profile =
            self.options.clause_selection.profile(&workspace.terms, &draft.literals, draft.lineage);
        if let Some(guidance) = &mut self.guidance {
            let size = workspace.terms.clause_size(&draft.literals);
            profile.learned = guidance.priority(workspace, candidate, draft, size);
            if let Some(recorder) = &mut guidance.recorder {
                recorder.rename_last(Candidate::Stored(id));
            }
        }
        self.statistics.kept += 1;
        self.passive.push(&workspace.terms.meter, Candidate::Stored(id), &profile);
        if self.options.kind == Loop::Otter {
            self.simplify_backwards(id);
            self.active.set_state(&mut self.workspace, id, State::Simplifying);
            self.splitter.watch(&self.workspace, id);
        }
        Continue(())
    }

    /// Builds and simplifies a clause with a record of each step. Stores it, unless it is
    /// redundant or the SAT solver takes it over.
    pub(super) fn retain(
        &mut self,
        candidate: Candidate,
        effort: Effort,
        may_split: bool,
    ) -> ControlFlow<Stop, Option<ClauseId>> {
        let Self { workspace, draft, splitter, guidance, .. } = self;
        workspace.terms.discard_scratch();
        let steps = workspace.derivation.len();
        let is_built = match candidate {
            Candidate::Inferred(inference) => {
                inference.conclude_recorded(workspace, draft).is_some()
            }
            Candidate::Stored(id) => {
                draft.load(workspace, id);
                true
            }
        };
        let assumptions = draft.assumptions.clone();
        let is_kept = is_built && self.active.simplifiers.simplify(workspace, draft, effort);
        splitter.freeze(candidate, draft.assumptions.without(&assumptions));
        if !is_kept {
            workspace.derivation.truncate(steps);
            draft.step = None;
            return Continue(None);
        }
        if let Some(step) =
            draft.step.filter(|_| draft.literals.is_empty() && draft.assumptions.is_empty())
        {
            workspace.terms.keep_scratch();
            return Break(Stop::Refuted(step));
        }
        if let (Some(guidance), Candidate::Inferred(inference)) = (guidance, candidate) {
            draft.lineage.place = guidance.place(workspace, inference);
        }
        let is_unchanged = workspace.derivation.len() == steps;
        if (may_split || draft.literals.is_empty()) && splitter.split(workspace, draft) {
            return Continue(None);
        }
        Continue(Some(match candidate {
            Candidate::Stored(id) if is_unchanged && workspace.clauses[id].state == State::New => {
                id
            }
            _ => {
                let id = workspace.store(draft);
                workspace.clauses[id].parents = candidate.parents(workspace);
                id
            }
        }))
    }

    /// Deletes the clauses that `given` makes redundant, and sets what is left of them aside.
    pub(super) fn simplify_backwards(&mut self, given: ClauseId) {
        let Self { workspace, active, draft, splitter, statistics, unprocessed, .. } = self;
        for (clause, resolved) in active
            .literals
            .as_ref()
            .map_or(Vec::new(), |index| index.simplified_by(workspace, given))
        {
            active.set_state(workspace, clause, State::Deleted);
            let [own, helpers] = [clause, given].map(|id| &workspace.clauses[id].assumptions);
            splitter.freeze(Candidate::Stored(clause), helpers.without(own));
            let Some(resolved) = resolved else {
                statistics.backward_subsumed += 1;
                continue;
            };
            statistics.backward_simplified += 1;
            draft.load(workspace, clause);
            draft.literals.retain(|&literal| literal != resolved);
            draft.simplified_by(workspace, Rule::SubsumptionResolution, Some(given));
            unprocessed.push(Candidate::Stored(workspace.store(draft)));
        }
        for clause in active
            .subterms
            .as_mut()
            .map_or(Vec::new(), |index| index.rewritable_by(workspace, given))
        {
            statistics.backward_simplified += 1;
            active.set_state(workspace, clause, State::Deleted);
            unprocessed.push(Candidate::Stored(clause));
        }
    }
}
