//! Keeps what the network saw of each queued clause and what became of it, to make a lesson.

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::Features;
use crate::engines::saturation::passive::Candidate;
use crate::evidence::Derivation;
use crate::learning::{Graph, Lesson, Lists, Neighbours, PROBLEM_FEATURES, Parents, Sample};
use crate::logic::StepId;

/// Of the proof's clauses, the other selected ones and the rest, this many each stand for all.
const SAMPLES: usize = 250;

/// A clause that was never selected might have been redundant by then, and so have cost little.
const COST_IF_UNUSED: f32 = 0.2;

/// How much of a selected clause's cost is the work that it caused.
const WORK_SHARE: f32 = 0.7;

/// A search with fewer clauses teaches nothing, and a larger graph would slow the training.
const FEWEST_QUEUED: usize = 50;
const MOST_INPUT_CLAUSES: usize = 12_000;

/// A queued clause.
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
    problem: [f32; PROBLEM_FEATURES],
    graph: Graph,
    pub ancestry: Vec<Parents>,
    queued: Vec<(Candidate, Features, Parents)>,
    symbols: Lists,
    /// The step of each, and its position in `moments`.
    used: FxHashMap<Candidate, (StepId, usize)>,
    /// The work at each use.
    moments: Vec<u64>,
    proof: FxHashSet<StepId>,
}

impl Recorder {
    pub fn new(problem: [f32; PROBLEM_FEATURES], graph: Graph) -> Self {
        Self { problem, graph, ..Self::default() }
    }

    pub fn queued(&mut self, clause: (Candidate, Features, Parents), symbols: Neighbours) {
        self.queued.push(clause);
        self.symbols.push(symbols);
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

    pub fn refuted(&mut self, derivation: &Derivation, root: StepId) {
        self.proof = derivation.ancestors(vec![root]).into_iter().collect();
    }

    /// Whether the proof uses the clause, and the work that it caused.
    fn fate(&self, candidate: &Candidate) -> (bool, Option<u64>) {
        let Some(&(step, at)) = self.used.get(candidate) else { return (false, None) };
        let work = self.moments.get(at + 1).map_or(0, |next| next - self.moments[at]);
        (self.proof.contains(&step), Some(work))
    }

    pub fn examples(&self) -> Vec<Example> {
        let label = |(candidate, features, _): &(Candidate, Features, Parents)| {
            let (is_useful, work) = self.fate(candidate);
            Example { features: [&features[..], &self.problem].concat(), is_useful, work }
        };
        self.queued.iter().map(label).collect()
    }

    pub fn lesson(self) -> Option<Lesson> {
        let (first, last) = (self.moments.first()?, self.moments.last()?);
        (self.queued.len() >= FEWEST_QUEUED).then_some(())?;
        (self.graph.clause_count() <= MOST_INPUT_CLAUSES).then_some(())?;
        let mean_work = (last - first).max(1) as f32 / self.moments.len() as f32;
        let mut kinds = [Vec::new(), Vec::new(), Vec::new()];
        for (position, (candidate, ..)) in self.queued.iter().enumerate() {
            let (kind, cost) = match self.fate(candidate) {
                (true, _) => (0, 0.0),
                (false, Some(work)) => (1, 1.0 + WORK_SHARE * (work as f32 / mean_work - 1.0)),
                (false, None) => (2, COST_IF_UNUSED),
            };
            kinds[kind].push((position, cost));
        }
        let (queued, symbols) = (&self.queued, &self.symbols);
        let samples = kinds.into_iter().flat_map(|mut alike| {
            let multitude = (alike.len() as f32 / SAMPLES as f32).max(1.0);
            fastrand::Rng::with_seed(0).shuffle(&mut alike);
            alike.into_iter().take(SAMPLES).map(move |(position, cost)| Sample {
                features: &queued[position].1,
                parents: queued[position].2,
                symbols: symbols.of(position),
                cost: multitude * cost,
            })
        });
        Lesson::new(self.problem, self.graph, self.ancestry, samples)
    }
}
