//! A perceptron with one hidden layer. It only adds and multiplies, in a fixed order, so it gives
//! the same result on every machine.

use super::features::{FEATURES, Features};

const HIDDEN: usize = 32;

type Row = [f32; HIDDEN];

pub struct Network {
    /// What each feature adds to each hidden unit.
    inputs: Box<[Row; FEATURES]>,
    biases: Row,
    outputs: Row,
}

impl Network {
    pub fn built_in() -> Self {
        Self::parse(include_str!("weights.txt")).expect("a test reads the built-in weights")
    }

    /// Reads a line for each feature, one of biases, and one of output weights.
    fn parse(text: &str) -> Option<Self> {
        let row = |line: &str| {
            let numbers: Option<Vec<f32>> = line.split(' ').map(|word| word.parse().ok()).collect();
            Row::try_from(numbers?).ok()
        };
        let mut rows = text.lines().map(row).collect::<Option<Vec<_>>>()?;
        let (outputs, biases) = (rows.pop()?, rows.pop()?);
        Some(Self { inputs: rows.try_into().ok()?, biases, outputs })
    }

    /// A network of slightly other tastes: each weight of a feature is moved by up to `percent`.
    pub fn jittered(mut self, percent: u32, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        for weight in self.inputs.iter_mut().flatten() {
            *weight *= 1.0 + percent as f32 * f32::from(random.i8(-100..=100)) / 10_000.0;
        }
        self
    }

    pub fn log_odds(&self, features: &Features) -> f32 {
        let mut hidden = self.biases;
        for (feature, row) in features.iter().zip(&*self.inputs) {
            for (unit, weight) in hidden.iter_mut().zip(row) {
                *unit += feature * weight;
            }
        }
        // Four running sums let the processor add four units at a time.
        let mut sums = [0.0; 4];
        for (unit, (value, weight)) in hidden.iter().zip(&self.outputs).enumerate() {
            sums[unit % 4] += value.max(0.0) * weight;
        }
        sums.iter().sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_weights_fit_the_features() {
        assert!(Network::built_in().log_odds(&[1.0; FEATURES]).is_finite());
    }

    #[test]
    fn hidden_units_pass_only_positive_sums() {
        let row =
            |first: i32, second: i32| format!("{first} {second}{}\n", " 0".repeat(HIDDEN - 2));
        let text = row(1, -1) + &row(0, 0).repeat(FEATURES - 1) + &row(0, 1) + &row(10, 100);
        let network = Network::parse(&text).unwrap();
        let at = |value| network.log_odds(&[value; FEATURES]);
        assert_eq!([at(2.0), at(0.5), at(-1.0)], [20.0, 55.0, 200.0]);
        assert!(Network::parse(&row(0, 0).repeat(FEATURES)).is_none());
    }
}
