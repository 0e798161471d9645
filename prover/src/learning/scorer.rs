//! The perceptron with one hidden layer that gives a clause its score.

use fastrand::Rng;
use multiversion::multiversion;

use super::encoder::{Encoder, Graph, encode};
use super::heritage::{Parents, inherit};
use super::layer::{Layer, Vector, WIDTH, add_scaled, rectified, weigh};
use super::pooling::{Neighbours, pool};

pub const FEATURES: usize = 80;
pub const PROBLEM_FEATURES: usize = 8;

/// The inputs are the clause's features, the problem's, and from here on what the encoder adds.
pub const PLAIN_INPUTS: usize = FEATURES + PROBLEM_FEATURES;
pub const INPUTS: usize = PLAIN_INPUTS + 4 * WIDTH;

/// As many sums as stay in a processor's registers.
pub const BANK_UNITS: usize = 32;

/// Some of the hidden units.
#[derive(Clone, Debug)]
pub struct Bank {
    pub layer: Layer<BANK_UNITS>,
    pub outputs: [f32; BANK_UNITS],
}

impl Bank {
    /// What the bank adds to the score.
    #[inline(always)]
    pub fn output(&self, hidden: &[f32; BANK_UNITS]) -> f32 {
        // Four running sums let the processor add four units at a time.
        let mut sums = [0.0; 4];
        for (unit, (value, weight)) in hidden.iter().zip(&self.outputs).enumerate() {
            sums[unit % 4] += value * weight;
        }
        sums.iter().sum()
    }
}

/// A network that is set up for one problem.
pub struct Scorer {
    /// Their biases include what the problem's features add.
    banks: Vec<Bank>,
    encoder: Option<Encoder>,
    symbols: Vec<Vector>,
    /// The vectors of the input clauses, and then of those that were derived.
    clauses: Vec<Vector>,
}

impl Scorer {
    pub(super) fn new(mut banks: Vec<Bank>, encoder: Option<Encoder>, problem: &[f32]) -> Self {
        for Bank { layer, .. } in &mut banks {
            layer.biases = weigh(layer.biases, problem, &layer.rows[FEATURES..]);
        }
        Self { banks, encoder, symbols: Vec::new(), clauses: Vec::new() }
    }

    /// Moves each weight of a clause's features at random, by up to this percentage.
    pub fn jitter(&mut self, percent: u32, seed: u64) {
        let mut random = Rng::with_seed(seed);
        for bank in &mut self.banks {
            for weight in bank.layer.rows[..FEATURES].as_flattened_mut() {
                *weight *= 1.0 + percent as f32 * f32::from(random.i8(-100..=100)) / 10_000.0;
            }
        }
    }

    /// If so, it must [`read`](Self::read) the graph before it scores a clause.
    pub fn has_encoder(&self) -> bool {
        self.encoder.is_some()
    }

    pub fn read(&mut self, graph: &Graph) {
        if let Some(encoder) = &self.encoder {
            [.., self.clauses, self.symbols] = encode(encoder, graph);
        }
    }

    /// Gives the next place among the clauses to a child of these.
    pub fn derive(&mut self, parents: Parents) {
        if self.has_encoder() {
            self.clauses.push(inherit(parents, &self.clauses));
        }
    }

    /// Higher is more promising.
    pub fn log_odds(
        &self,
        features: &[f32; FEATURES],
        parents: Parents,
        symbols: Neighbours,
    ) -> f32 {
        log_odds(self, features, parents, symbols)
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn log_odds(
    scorer: &Scorer,
    features: &[f32; FEATURES],
    parents: Parents,
    symbols: Neighbours<'_>,
) -> f32 {
    // About half of the inputs are zero, and the weights are too many for the fastest cache.
    let (mut inputs, mut count) = ([(0_u32, 0.0); INPUTS], 0);
    let mut note = |first: usize, values: &[f32]| {
        for (row, &value) in (first as u32..).zip(values) {
            inputs[count] = (row, value);
            count += usize::from(value != 0.0);
        }
    };
    note(0, features);
    if scorer.has_encoder() {
        let context = pool(inherit(parents, &scorer.clauses), symbols, &scorer.symbols);
        note(PLAIN_INPUTS, context.as_flattened());
    }
    let mut score = 0.0;
    for bank in &scorer.banks {
        let mut sums = bank.layer.biases;
        for &(row, value) in &inputs[..count] {
            add_scaled(&mut sums, value, &bank.layer.rows[row as usize]);
        }
        score += bank.output(&rectified(sums));
    }
    score
}
