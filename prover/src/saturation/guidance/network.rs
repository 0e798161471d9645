//! A perceptron with one hidden layer. It only adds and multiplies, in a fixed order, so it gives
//! the same result on every machine.

use super::features::{FEATURES, Features};
use super::landscape::PROBLEM_FEATURES;

const HIDDEN: usize = 32;

/// They were trained in different ways, and so go astray on different problems.
pub const WEIGHTS: [&str; 3] =
    [include_str!("weights/1.txt"), include_str!("weights/2.txt"), include_str!("weights/3.txt")];

type Row = [f32; HIDDEN];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NetworkOptions {
    /// Which weights, counted from 1.
    pub number: usize,
    /// How far the seed moves each weight of a clause's features, in percent.
    pub jitter: u32,
}

pub struct Network {
    /// What each feature of a clause adds to each hidden unit.
    inputs: Box<[Row; FEATURES]>,
    /// With what the problem's features add.
    biases: Row,
    outputs: Row,
}

impl Network {
    pub fn new(options: NetworkOptions, seed: u64, problem: &[f32; PROBLEM_FEATURES]) -> Self {
        let mut network = Self::parse(WEIGHTS[options.number - 1], problem)
            .expect("a test reads the built-in weights");
        let mut random = fastrand::Rng::with_seed(seed);
        for weight in network.inputs.iter_mut().flatten() {
            *weight *= 1.0 + options.jitter as f32 * f32::from(random.i8(-100..=100)) / 10_000.0;
        }
        network
    }

    /// Reads a line for each feature of the clause and then of the problem, one of biases, and one
    /// of output weights.
    fn parse(text: &str, problem: &[f32; PROBLEM_FEATURES]) -> Option<Self> {
        let numbers: Option<Vec<f32>> =
            text.split_ascii_whitespace().map(|word| word.parse().ok()).collect();
        let (inputs, rest) = numbers.as_ref()?.as_chunks().0.split_first_chunk::<FEATURES>()?;
        let (of_problem, &[biases, outputs]) = rest.split_first_chunk()? else { return None };
        let biases = weigh(biases, problem, of_problem);
        Some(Self { inputs: Box::new(*inputs), biases, outputs })
    }

    pub fn log_odds(&self, features: &Features) -> f32 {
        let hidden = weigh(self.biases, features, &self.inputs);
        // Four running sums let the processor add four units at a time.
        let mut sums = [0.0; 4];
        for (unit, (value, weight)) in hidden.iter().zip(&self.outputs).enumerate() {
            sums[unit % 4] += value.max(0.0) * weight;
        }
        sums.iter().sum()
    }
}

#[inline]
fn weigh<const N: usize>(mut hidden: Row, features: &[f32; N], rows: &[Row; N]) -> Row {
    for (feature, row) in features.iter().zip(rows) {
        for (unit, weight) in hidden.iter_mut().zip(row) {
            *unit += feature * weight;
        }
    }
    hidden
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_weights_fit_the_features() {
        for text in WEIGHTS {
            let network = Network::parse(text, &[1.0; PROBLEM_FEATURES]).unwrap();
            assert!(network.log_odds(&[1.0; FEATURES]).is_finite());
        }
    }

    #[test]
    fn hidden_units_pass_only_positive_sums() {
        let row =
            |first: i32, second: i32| format!("{first} {second}{}\n", " 0".repeat(HIDDEN - 2));
        let unused = row(0, 0).repeat(FEATURES + PROBLEM_FEATURES - 2);
        let text = row(1, -1) + &unused + &row(0, 2) + &row(0, -1) + &row(10, 100);
        let network = Network::parse(&text, &[1.0; PROBLEM_FEATURES]).unwrap();
        let at = |value| network.log_odds(&[value; FEATURES]);
        assert_eq!([at(2.0), at(0.5), at(-1.0)], [20.0, 55.0, 200.0]);
        assert!(Network::parse(&unused, &[1.0; PROBLEM_FEATURES]).is_none());
    }
}
