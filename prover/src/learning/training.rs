//! Fits a network to lessons, by Adam with weight decay.

use fastrand::Rng;

use super::encoder::{CLAUSE_FEATURES, Encoder, SYMBOL_FEATURES};
use super::layer::Layer;
use super::lesson::{Contents, Lesson};
use super::loss::{backward, forward, loss};
use super::network::{Network, Weights};
use super::scorer::{BANK_UNITS, Bank, FEATURES, INPUTS, PROBLEM_FEATURES};

const LESSONS_PER_STEP: usize = 8;
const WARM_UP_STEPS: f32 = 100.0;
const PEAK_RATE: f32 = 0.005;
const WEIGHT_DECAY: f32 = 0.1;

/// The scorer's hidden units, in banks.
const BANKS: usize = 2;

/// Gathers lessons, and fits a network to them.
#[derive(Debug, Default)]
pub struct Trainer {
    /// Each with the sum of the chances up to it.
    lessons: Vec<(Contents, f32)>,
}

impl Trainer {
    /// Adds the lessons of one problem. It is drawn the more often, the higher its `weight` and the
    /// longer its searches were.
    pub fn add_problem(&mut self, lessons: Vec<Lesson>, weight: f32) {
        let share = weight.max(0.0) / lessons.len() as f32;
        for lesson in lessons {
            let before = self.lessons.last().map_or(0.0, |last| last.1);
            let chance = share * lesson.effort().powi(2);
            self.lessons.push((lesson.0, before + chance));
        }
    }

    /// Goes on from `start` for this many steps, each of which takes some milliseconds.
    pub fn fit(mut self, start: &Network, steps: u32, seed: u64) -> Network {
        let Some(&(_, total)) = self.lessons.last() else { return start.clone() };
        let (mut weights, mut random) = (start.weights(), Rng::with_seed(seed));
        let scales = self.standardise();
        scales.precompose(&mut weights, |mean, deviation| (deviation, mean));
        grow(&mut weights, &mut random);
        let mut adam = Adam::new(&mut weights);
        for step in 0..steps {
            let mut gradient = Weights::zero(weights.banks.len(), weights.encoder.is_some());
            for _ in 0..LESSONS_PER_STEP {
                let point = random.f32() * total;
                let drawn = self.lessons.partition_point(|lesson| lesson.1 < point);
                let lesson = &self.lessons[drawn.min(self.lessons.len() - 1)].0;
                let pass = forward(&weights, lesson);
                backward(
                    &weights,
                    lesson,
                    &pass,
                    &loss(&pass.scores, &lesson.costs).1,
                    &mut gradient,
                );
            }
            let rise = ((step + 1) as f32 / WARM_UP_STEPS).min(1.0);
            adam.step(
                &mut weights,
                &mut gradient,
                PEAK_RATE * rise * (1.0 - step as f32 / steps as f32),
            );
        }
        scales.precompose(&mut weights, |mean, deviation| (1.0 / deviation, -mean / deviation));
        let is_finite = weights.parameters().all(|weight| weight.is_finite());
        if is_finite { weights.into_network() } else { start.clone() }
    }

    /// The loss of a network on a lesson: about the logarithm of how many clauses it selects before
    /// a clause of the proof.
    pub fn loss(network: &Network, Lesson(lesson): &Lesson) -> f32 {
        loss(&forward(&network.weights(), lesson).scores, &lesson.costs).0
    }

    /// Gives each feature the mean 0 and the deviation 1.
    fn standardise(&mut self) -> Scales {
        let mut columns = |width, table: fn(&mut Contents) -> &mut [f32]| {
            standardise(self.lessons.iter_mut().map(|it| table(&mut it.0)).collect(), width)
        };
        let plain = [
            columns(FEATURES, |it| &mut it.features),
            columns(PROBLEM_FEATURES, |it| &mut it.problem),
        ];
        let graph = [
            columns(SYMBOL_FEATURES, |it| &mut it.graph.features[0]),
            columns(CLAUSE_FEATURES, |it| &mut it.graph.features[1]),
        ];
        Scales { plain: plain.concat(), graph }
    }
}

/// The mean and the deviation of each feature. A search does not standardise its features, so these
/// are folded into the weights.
struct Scales {
    plain: Vec<(f32, f32)>,
    graph: [Vec<(f32, f32)>; 2],
}

impl Scales {
    fn precompose(&self, weights: &mut Weights, map: fn(f32, f32) -> (f32, f32)) {
        let map = |&(mean, deviation): &(f32, f32)| map(mean, deviation);
        weights.banks.iter_mut().for_each(|it| it.layer.precompose(self.plain.iter().map(map)));
        for (layer, scales) in weights.encoder.iter_mut().flat_map(|it| &mut it.0).zip(&self.graph)
        {
            layer.precompose(scales.iter().map(map));
        }
    }
}

fn standardise(tables: Vec<&mut [f32]>, width: usize) -> Vec<(f32, f32)> {
    // A feature that hardly varies in the lessons must not be blown up on other problems.
    const LEAST_DEVIATION: f64 = 0.1;
    let mut moments = vec![[0.0_f64; 2]; width];
    for table in &tables {
        let share = width as f64 / (table.len() * tables.len()) as f64;
        for row in table.chunks(width) {
            for (&value, [mean, square]) in row.iter().zip(&mut moments) {
                *mean += share * f64::from(value);
                *square += share * f64::from(value * value);
            }
        }
    }
    let scale = |&[mean, square]: &[f64; 2]| {
        (mean as f32, (square - mean * mean).max(LEAST_DEVIATION.powi(2)).sqrt() as f32)
    };
    let scales: Vec<_> = moments.iter().map(scale).collect();
    for row in tables.into_iter().flat_map(|table| table.chunks_mut(width)) {
        row.iter_mut()
            .zip(&scales)
            .for_each(|(it, (mean, deviation))| *it = (*it - mean) / deviation);
    }
    scales
}

/// Gives a small network an encoder and more units, which leave its scores as they were.
fn grow(weights: &mut Weights, random: &mut Rng) {
    weights.encoder.get_or_insert_with(|| Encoder::random(random));
    weights.banks.iter_mut().for_each(|bank| bank.layer.rows.resize(INPUTS, [0.0; BANK_UNITS]));
    while weights.banks.len() < BANKS {
        weights
            .banks
            .push(Bank { layer: Layer::random(INPUTS, random), outputs: [0.0; BANK_UNITS] });
    }
}

/// For each weight, running means of its slope and of the square of that.
struct Adam(Vec<[f32; 2]>);

impl Adam {
    fn new(weights: &mut Weights) -> Self {
        Self(vec![[0.0; 2]; weights.parameters().count()])
    }

    fn step(&mut self, weights: &mut Weights, gradient: &mut Weights, rate: f32) {
        let slopes = gradient.parameters().zip(&mut self.0);
        for (weight, (&mut slope, [mean, square])) in weights.parameters().zip(slopes) {
            // The small terms keep the means of a dead unit out of the slow, subnormal floats.
            *mean += 0.1 * (slope + 1e-20 - *mean);
            *square += 0.01 * (slope * slope + 1e-12 - *square);
            *weight -= rate * (*mean / square.sqrt() + WEIGHT_DECAY * *weight);
        }
    }
}
