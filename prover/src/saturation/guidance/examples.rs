//! Examples to train the network on: the clauses of a successful search, and what became of them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::Features;
use crate::logic::StepId;
use crate::proof::Derivation;
use crate::saturation::passive::Candidate;

/// A queued clause. This serves the training of the built-in network, and is no stable interface.
#[derive(Clone, Debug)]
pub struct Example {
    /// What the network saw.
    pub features: Features,
    /// Whether the proof uses the clause.
    pub is_useful: bool,
    /// Whether it was selected, and was not redundant by then.
    pub was_used: bool,
}

#[derive(Default)]
pub struct Recorder {
    queued: Vec<(Candidate, Features)>,
    used: FxHashMap<Candidate, StepId>,
}

impl Recorder {
    pub fn queued(&mut self, candidate: Candidate, features: Features) {
        self.queued.push((candidate, features));
    }

    /// The clause that was just described is queued as `candidate`.
    pub fn rename_last(&mut self, candidate: Candidate) {
        if let Some(last) = self.queued.last_mut() {
            last.0 = candidate;
        }
    }

    pub fn used(&mut self, candidate: Candidate, step: StepId) {
        self.used.insert(candidate, step);
    }

    pub fn examples(&self, derivation: &Derivation, root: StepId) -> Vec<Example> {
        let proof: FxHashSet<_> = derivation.ancestors(root).into_iter().collect();
        let label = |(candidate, features): &(Candidate, Features)| {
            let step = self.used.get(candidate);
            Example {
                features: *features,
                is_useful: step.is_some_and(|step| proof.contains(step)),
                was_used: step.is_some(),
            }
        };
        self.queued.iter().map(label).collect()
    }
}
