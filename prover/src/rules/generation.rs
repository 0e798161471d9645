//! All the generating rules together.

use super::resolution::ResolutionIndex;
use super::superposition::SuperpositionIndex;
use super::{Inference, Workspace, equality_factoring, equality_resolution, factoring};
use crate::logic::{ClauseId, Literal};

/// The active clauses, filed by what they can offer to an inference.
pub struct Partners {
    resolution: ResolutionIndex,
    /// Absent if the problem has no positive equation.
    superposition: Option<SuperpositionIndex>,
}

impl Partners {
    pub fn new(has_equations: bool) -> Self {
        Self {
            resolution: ResolutionIndex::default(),
            superposition: has_equations.then(SuperpositionIndex::default),
        }
    }

    /// Files a clause whose literals have been selected, or takes it out again.
    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        self.resolution.update(workspace, clause, present);
        if let Some(index) = &mut self.superposition {
            index.update(workspace, clause, present);
        }
    }

    /// Lists the inferences between `given`, which must be filed, and the filed clauses.
    pub fn inferences(&self, workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
        for position in 0..workspace.clauses[given].eligible().len() {
            self.binary_inferences(
                workspace,
                given,
                workspace.clauses[given].literals[position],
                out,
            );
        }
        factoring::inferences(workspace, given, out);
        equality_resolution::inferences(workspace, given, out);
        equality_factoring::inferences(workspace, given, out);
    }

    fn binary_inferences(
        &self,
        workspace: &mut Workspace,
        given: ClauseId,
        literal: Literal,
        out: &mut Vec<Inference>,
    ) {
        self.resolution.inferences(workspace, given, literal, out);
        if let Some(index) = &self.superposition {
            index.inferences(workspace, given, literal, out);
        }
    }
}
