//! Backward simplification: a new clause simplifies those that are there already.

use super::Saturation;
use super::passive::Candidate;
use crate::evidence::Rule;
use crate::logic::{ClauseId, State};

impl Saturation {
    /// Deletes the clauses that `given` makes redundant, and sets what is left of them aside.
    pub(super) fn simplify_backwards(&mut self, given: ClauseId) {
        let Self { workspace, active, draft, splitter, statistics, unprocessed, guidance, .. } =
            self;
        let subsumed = active.literals.as_ref().map(|index| index.simplified_by(workspace, given));
        for (clause, resolved) in subsumed.into_iter().flatten() {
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
            let rest = workspace.store(draft);
            guidance.iter_mut().for_each(|it| it.pedigrees.set(rest, it.pedigrees.get(clause)));
            unprocessed.push(Candidate::Stored(rest));
        }
        let rewritable =
            active.subterms.as_mut().map(|index| index.rewritable_by(workspace, given));
        for clause in rewritable.into_iter().flatten() {
            statistics.backward_simplified += 1;
            active.set_state(workspace, clause, State::Deleted);
            unprocessed.push(Candidate::Stored(clause));
        }
    }
}
