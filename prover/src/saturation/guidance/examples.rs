//! Examples to train the network on: the clauses of a successful search, and what became of them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::StepId;
use crate::proof::Derivation;
use crate::saturation::passive::Candidate;

/// A queued clause. This serves the training of the built-in network, and is no stable interface.
#[derive(Clone, Debug)]
pub struct Example {
    /// What the network saw of the clause and of the problem.
    pub features: Vec<f32>,
    /// Whether the proof uses the clause.
    pub is_useful: bool,
    /// If it was selected, and was not redundant by then, the work until the next such clause.
    pub work: Option<u64>,
}

#[derive(Default)]
pub struct Recorder {
    queued: Vec<(Candidate, Vec<f32>)>,
    /// The step of each, and its position in `moments`.
    used: FxHashMap<Candidate, (StepId, usize)>,
    /// The work at each use.
    moments: Vec<u64>,
}

impl Recorder {
    pub fn queued(&mut self, candidate: Candidate, features: Vec<f32>) {
        self.queued.push((candidate, features));
    }

    /// The clause that was just described is queued as `candidate`.
    pub fn rename_last(&mut self, candidate: Candidate) {
        if let Some(last) = self.queued.last_mut() {
            last.0 = candidate;
        }
    }

    pub fn used(&mut self, candidate: Candidate, step: StepId, work: u64) {
        self.used.insert(candidate, (step, self.moments.len()));
        self.moments.push(work);
    }

    pub fn examples(&self, derivation: &Derivation, root: StepId) -> Vec<Example> {
        let proof: FxHashSet<_> = derivation.ancestors(vec![root]).into_iter().collect();
        let label = |(candidate, features): &(Candidate, Vec<f32>)| {
            let usage = self.used.get(candidate);
            let work =
                |at: usize| self.moments.get(at + 1).map_or(0, |next| next - self.moments[at]);
            Example {
                features: features.clone(),
                is_useful: usage.is_some_and(|(step, _)| proof.contains(step)),
                work: usage.map(|&(_, at)| work(at)),
            }
        };
        self.queued.iter().map(label).collect()
    }
}
