//! The active set: the clauses between which every inference has been made, in all their indexes.
//! In the Otter loop, the indexes for simplification hold the passive clauses too.

use super::SaturationOptions;
use super::calculus::{Partners, Simplifiers};
use crate::logic::{ClauseId, State, TermBank};
use crate::rules::Workspace;
use crate::rules::equality::backward_demodulation::SubtermIndex;
use crate::rules::redundancy::backward_subsumption::LiteralIndex;

pub struct Active {
    pub partners: Partners,
    pub simplifiers: Simplifiers,
    /// Present if the strategy simplifies backwards.
    pub literals: Option<LiteralIndex>,
    pub subterms: Option<SubtermIndex>,
}

impl Active {
    pub fn new(options: &SaturationOptions, terms: &mut TermBank, has_equations: bool) -> Self {
        Self {
            partners: Partners::new(options.generation, has_equations),
            simplifiers: Simplifiers::new(options.simplification, terms),
            literals: options.backward_subsumption.then(LiteralIndex::default),
            subterms: (options.backward_demodulation && has_equations).then(SubtermIndex::default),
        }
    }

    /// Files the clause in the indexes for its new state, and takes it out of the others. Every
    /// deletion goes through here.
    pub fn set_state(&mut self, workspace: &mut Workspace, clause: ClauseId, new: State) {
        let old = std::mem::replace(&mut workspace.clauses[clause].state, new);
        if (old == State::Active) != (new == State::Active) {
            self.partners.update(workspace, clause, new == State::Active);
        }
        let [simplified, simplifies] =
            [old, new].map(|state| matches!(state, State::Simplifying | State::Active));
        if simplified != simplifies {
            self.simplifiers.update(workspace, clause, simplifies);
            if let Some(index) = &mut self.literals {
                index.update(workspace, clause, simplifies);
            }
            if let Some(index) = &mut self.subterms {
                index.update(workspace, clause, simplifies);
            }
        }
    }
}
