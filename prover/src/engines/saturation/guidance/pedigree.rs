//! What the network knows of a stored clause's ancestors and descendants.

use crate::learning::Parents;
use crate::logic::ClauseId;
use crate::rules::{Inference, Workspace};

/// What a clause passes on, also to its simplified copies and its components.
#[derive(Clone, Copy, Default)]
pub struct Pedigree {
    /// How far its farthest leaf is from the goal, by three measures.
    pub distances: [u8; 3],
    /// Where its inherited vector is kept.
    pub place: u32,
}

/// For each stored clause, its pedigree, and how many inferences have been listed with it as a premise.
#[derive(Default)]
pub struct Pedigrees(Vec<(Pedigree, u32)>);

impl Pedigrees {
    pub fn set(&mut self, clause: ClauseId, pedigree: Pedigree) {
        self.0.resize(self.0.len().max(clause.0 as usize + 1), Default::default());
        self.0[clause.0 as usize].0 = pedigree;
    }

    #[inline]
    pub fn get(&self, clause: ClauseId) -> Pedigree {
        self.0[clause.0 as usize].0
    }

    #[inline]
    pub fn children(&self, clause: ClauseId) -> u32 {
        self.0[clause.0 as usize].1
    }

    pub fn count_children(&mut self, workspace: &Workspace, inferences: &[Inference]) {
        for premise in inferences.iter().flat_map(|inference| inference.premises(workspace)) {
            let children = &mut self.0[premise.0 as usize].1;
            *children = children.saturating_add(1);
        }
    }

    /// The distances of the conclusion, and the places of the first premise and the last.
    #[inline]
    pub fn inherit(&self, workspace: &Workspace, inference: Inference) -> ([u8; 3], Parents) {
        let mut premises = inference.premises(workspace).map(|premise| self.get(premise));
        let first = premises.next().unwrap_or_default();
        premises.fold((first.distances, [first.place; 2]), |(farthest, _), next| {
            (
                std::array::from_fn(|at| farthest[at].max(next.distances[at])),
                [first.place, next.place],
            )
        })
    }
}
