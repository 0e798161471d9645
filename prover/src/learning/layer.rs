//! A layer of a perceptron: each of its units weighs the inputs, and passes on a positive sum.

use fastrand::Rng;

pub const WIDTH: usize = 16;

/// What the network has made of a symbol or a clause.
pub type Vector = [f32; WIDTH];

#[derive(Clone, Debug)]
pub struct Layer<const UNITS: usize> {
    /// What each input adds to each unit.
    pub rows: Vec<[f32; UNITS]>,
    pub biases: [f32; UNITS],
}

impl<const UNITS: usize> Layer<UNITS> {
    pub fn zero(inputs: usize) -> Self {
        Self { rows: vec![[0.0; UNITS]; inputs], biases: [0.0; UNITS] }
    }

    /// Inputs of variance 1 give sums of about that variance.
    pub fn random(inputs: usize, random: &mut Rng) -> Self {
        let bound = (3.0 / inputs as f32).sqrt();
        let row = |_| std::array::from_fn(|_| bound * (2.0 * random.f32() - 1.0));
        Self { rows: (0..inputs).map(row).collect(), biases: [0.0; UNITS] }
    }

    pub fn parameters(&mut self) -> [&mut [f32]; 2] {
        [self.rows.as_flattened_mut(), &mut self.biases]
    }

    #[inline(always)]
    pub fn apply(&self, inputs: &[f32]) -> [f32; UNITS] {
        rectified(weigh(self.biases, inputs, &self.rows))
    }

    /// For a layer that sums up a gradient: takes in one use, with the slope of the loss at each sum.
    #[inline(always)]
    pub fn accumulate(&mut self, inputs: &[f32], slopes: &[f32; UNITS]) {
        for (row, &input) in self.rows.iter_mut().zip(inputs) {
            add_scaled(row, input, slopes);
        }
        add_scaled(&mut self.biases, 1.0, slopes);
    }

    /// For each vector among the inputs from `first` on, the rows that take slopes back to it.
    pub fn transposed(&self, first: usize) -> Vec<[Vector; UNITS]> {
        let turn =
            |rows: &[[f32; UNITS]; WIDTH]| std::array::from_fn(|unit| rows.map(|it| it[unit]));
        self.rows[first..].as_chunks().0.iter().map(turn).collect()
    }

    /// Makes the layer give for x what it gave for `scale · x + shift`, on its first inputs.
    pub fn precompose(&mut self, maps: impl Iterator<Item = (f32, f32)>) {
        for (row, (scale, shift)) in self.rows.iter_mut().zip(maps) {
            add_scaled(&mut self.biases, shift, row);
            *row = row.map(|weight| weight * scale);
        }
    }
}

#[inline(always)]
pub fn add_scaled<const N: usize>(sums: &mut [f32; N], factor: f32, row: &[f32; N]) {
    for (sum, value) in sums.iter_mut().zip(row) {
        *sum += factor * value;
    }
}

#[inline(always)]
pub fn weigh<const N: usize>(mut sums: [f32; N], inputs: &[f32], rows: &[[f32; N]]) -> [f32; N] {
    for (&input, row) in inputs.iter().zip(rows) {
        add_scaled(&mut sums, input, row);
    }
    sums
}

/// One instruction, where `f32::max` needs several to pass over NaN.
#[inline(always)]
pub fn greater(first: f32, second: f32) -> f32 {
    if first > second { first } else { second }
}

#[inline(always)]
pub fn rectified<const N: usize>(mut sums: [f32; N]) -> [f32; N] {
    for sum in &mut sums {
        *sum = greater(*sum, 0.0);
    }
    sums
}

/// From the slopes at a layer's outputs to those at its sums.
#[inline(always)]
pub fn gated<const N: usize>(mut slopes: [f32; N], outputs: &[f32; N]) -> [f32; N] {
    for (slope, &output) in slopes.iter_mut().zip(outputs) {
        *slope = if output > 0.0 { *slope } else { 0.0 };
    }
    slopes
}
