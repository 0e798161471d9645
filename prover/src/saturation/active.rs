//! The active set: the clauses between which every inference has been made, in all their indexes.

use super::SaturationOptions;
use crate::logic::ClauseId;
use crate::rules::{LiteralIndex, Partners, Simplifiers, SubtermIndex, Workspace};

pub struct Active {
    pub partners: Partners,
    pub simplifiers: Simplifiers,
    /// Present if the strategy simplifies backwards.
    pub literals: Option<LiteralIndex>,
    pub subterms: Option<SubtermIndex>,
}

impl Active {
    pub fn new(options: &SaturationOptions, has_equations: bool) -> Self {
        Self {
            partners: Partners::new(has_equations),
            simplifiers: Simplifiers::default(),
            literals: options.backward_subsumption.then(LiteralIndex::default),
            subterms: (options.backward_demodulation && has_equations).then(SubtermIndex::default),
        }
    }

    pub fn insert(&mut self, workspace: &mut Workspace, clause: ClauseId) {
        self.update(workspace, clause, true);
    }

    /// Every deletion of an active clause goes through here.
    pub fn remove(&mut self, workspace: &mut Workspace, clause: ClauseId) {
        self.update(workspace, clause, false);
    }

    fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        workspace.clauses[clause].is_active = present;
        self.partners.update(workspace, clause, present);
        self.simplifiers.update(workspace, clause, present);
        if let Some(index) = &mut self.literals {
            index.update(workspace, clause, present);
        }
        if let Some(index) = &mut self.subterms {
            index.update(workspace, clause, present);
        }
    }
}
