//! Retention: a clause is built and simplified with a record of each step, and then split or stored.

use std::ops::ControlFlow::{self, Break, Continue};

use super::calculus::Effort;
use super::passive::Candidate;
use super::{Saturation, Stop};
use crate::logic::{ClauseId, State};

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

    /// Gives the stored clause, unless it is redundant or the SAT solver takes it over.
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
            // The search can go on, but the clauses that led here may be gone.
            workspace.is_incomplete = true;
            return Break(Stop::Refuted(step));
        }
        let pedigree =
            guidance.as_mut().map(|it| it.note_retention(workspace, candidate)).unwrap_or_default();
        let is_unchanged = workspace.derivation.len() == steps;
        if (may_split || draft.literals.is_empty()) && splitter.split(workspace, draft, pedigree) {
            return Continue(None);
        }
        Continue(Some(match candidate {
            Candidate::Stored(id) if is_unchanged && workspace.clauses[id].state == State::New => {
                id
            }
            _ => {
                let id = workspace.store(draft);
                workspace.clauses[id].parents = candidate.parents(workspace);
                guidance.iter_mut().for_each(|it| it.pedigrees.set(id, pedigree));
                id
            }
        }))
    }
}
