//! The two rules that join one literal of each of two clauses: resolution and superposition.

use crate::logic::{ClauseId, Literal};
use crate::rules::equality::superposition::SuperpositionIndex;
use crate::rules::resolution::binary_resolution::ResolutionIndex;
use crate::rules::{Inference, Workspace};

/// Which of the two rules a search has.
#[derive(Clone, Copy)]
pub struct BinaryRules {
    pub resolution: bool,
    pub superposition: bool,
}

pub struct BinaryIndex {
    resolution: Option<ResolutionIndex>,
    superposition: Option<SuperpositionIndex>,
}

impl BinaryIndex {
    pub fn new(rules: BinaryRules) -> Self {
        Self {
            resolution: rules.resolution.then(ResolutionIndex::default),
            superposition: rules.superposition.then(SuperpositionIndex::default),
        }
    }

    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        self.resolution.iter_mut().for_each(|index| index.update(workspace, clause, present));
        self.superposition.iter_mut().for_each(|index| index.update(workspace, clause, present));
    }

    /// Lists the inferences between the eligible literals of `given` and the filed clauses.
    pub fn inferences(&self, workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
        for position in 0..workspace.clauses[given].eligible().len() {
            let literal = workspace.clauses[given].literals[position];
            self.inferences_on(workspace, given, literal, out);
        }
    }

    pub fn inferences_on(
        &self,
        workspace: &mut Workspace,
        given: ClauseId,
        literal: Literal,
        out: &mut Vec<Inference>,
    ) {
        self.resolution.iter().for_each(|index| index.inferences(workspace, given, literal, out));
        self.superposition.iter().for_each(|it| it.inferences(workspace, given, literal, out));
    }
}
