//! How badly a network ranks the clauses of a lesson, and the gradient of that.
//!
//! The *soft rank* of a proof clause is 1 plus the cost of the other clauses, each weighted by its
//! odds against that one. The loss is the logarithm of the power mean of these ranks. A search lasts
//! until its worst-ranked proof clause is selected, so the power is above 0.

use multiversion::multiversion;

use super::encoder::{Tables, backpropagate, encode};
use super::heritage::{bequeath, inherit};
use super::layer::{add_scaled, gated, weigh};
use super::lesson::Contents;
use super::network::Weights;
use super::pooling::{Context, pool, spread};
use super::scorer::{BANK_UNITS, FEATURES, INPUTS, PLAIN_INPUTS};

const POWER: f32 = 0.5;

/// A clause whose score matters less than this is left out of the gradient.
const LEAST_SLOPE: f32 = 1e-5;

/// What the network computes on a lesson.
pub struct Pass {
    /// Empty without an encoder. The clauses' last table has the derived clauses too.
    tables: Tables,
    contexts: Vec<Context>,
    /// For each sample, for each bank.
    hidden: Vec<[f32; BANK_UNITS]>,
    pub scores: Vec<f32>,
}

#[inline(always)]
fn inputs(lesson: &Contents, sample: usize, contexts: &[Context]) -> [f32; INPUTS] {
    let mut inputs = [0.0; INPUTS];
    inputs[..FEATURES].copy_from_slice(&lesson.features[sample * FEATURES..][..FEATURES]);
    inputs[FEATURES..PLAIN_INPUTS].copy_from_slice(&lesson.problem);
    if let Some(context) = contexts.get(sample) {
        inputs[PLAIN_INPUTS..].copy_from_slice(context.as_flattened());
    }
    inputs
}

#[multiversion(targets("x86_64+avx2"))]
pub fn forward(weights: &Weights, lesson: &Contents) -> Pass {
    let (mut tables, mut contexts) = (Tables::default(), Vec::new());
    if let Some(encoder) = &weights.encoder {
        tables = encode(encoder, &lesson.graph);
        let [.., clauses, symbols] = &mut tables;
        for &parents in &lesson.ancestry {
            clauses.push(inherit(parents, clauses));
        }
        for (sample, &parents) in lesson.parents.iter().enumerate() {
            contexts.push(pool(inherit(parents, clauses), lesson.symbols.of(sample), symbols));
        }
    }
    let (mut hidden, mut scores) = (Vec::new(), vec![0.0; lesson.costs.len()]);
    for (sample, score) in scores.iter_mut().enumerate() {
        let inputs = inputs(lesson, sample, &contexts);
        for bank in &weights.banks {
            let units = bank.layer.apply(&inputs);
            *score += bank.output(&units);
            hidden.push(units);
        }
    }
    Pass { tables, contexts, hidden, scores }
}

/// The loss, and its slope at each score.
pub fn loss(scores: &[f32], costs: &[f32]) -> (f32, Vec<f32>) {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let odds: Vec<_> =
        scores.iter().map(|score| f64::from(score - best).max(-60.0).exp()).collect();
    let samples = || odds.iter().copied().zip(costs.iter().map(|&cost| f64::from(cost)));
    let others: f64 = samples().map(|(odds, cost)| odds * cost).sum();
    let power = |odds: f64| (1.0 + others / odds).powf(POWER.into());
    let useful = || samples().filter(|&(_, cost)| cost == 0.0).map(|(odds, _)| odds);
    let total: f64 = useful().map(power).sum();
    let pull = |odds: f64| power(odds) / total / (odds + others);
    let push: f64 = useful().map(pull).sum();
    let slope = |(odds, cost)| if cost == 0.0 { -others * pull(odds) } else { odds * cost * push };
    let loss = (total / useful().count() as f64).ln() as f32 / POWER;
    (loss, samples().map(|sample| slope(sample) as f32).collect())
}

/// Adds to the gradient, given the slope at each score.
#[multiversion(targets("x86_64+avx2"))]
pub fn backward(
    weights: &Weights,
    lesson: &Contents,
    pass: &Pass,
    slopes: &[f32],
    gradient: &mut Weights,
) {
    let mut table_slopes =
        pass.tables.each_ref().map(|table| vec![Default::default(); table.len()]);
    let ([.., clauses, symbols], [.., clause_slopes, symbol_slopes]) =
        (&pass.tables, &mut table_slopes);
    let transposed: Vec<_> =
        weights.banks.iter().map(|it| it.layer.transposed(PLAIN_INPUTS)).collect();
    for (sample, &slope) in slopes.iter().enumerate().filter(|it| it.1.abs() > LEAST_SLOPE) {
        let (inputs, mut at_context) = (inputs(lesson, sample, &pass.contexts), Context::default());
        for (place, (bank, gradient)) in weights.banks.iter().zip(&mut gradient.banks).enumerate() {
            let hidden = &pass.hidden[sample * weights.banks.len() + place];
            add_scaled(&mut gradient.outputs, slope, hidden);
            let mut at_sums = [0.0; BANK_UNITS];
            add_scaled(&mut at_sums, slope, &gated(bank.outputs, hidden));
            gradient.layer.accumulate(&inputs, &at_sums);
            for (part, rows) in at_context.iter_mut().zip(&transposed[place]) {
                *part = weigh(*part, &at_sums, rows);
            }
        }
        if let Some(context) = pass.contexts.get(sample) {
            bequeath(at_context[0], lesson.parents[sample], clauses, clause_slopes);
            spread((context, &at_context), lesson.symbols.of(sample), (symbols, symbol_slopes));
        }
    }
    if let Some((encoder, gradient)) = weights.encoder.as_ref().zip(gradient.encoder.as_mut()) {
        for (derived, &parents) in lesson.ancestry.iter().enumerate().rev() {
            let slopes = clause_slopes[lesson.graph.clause_count() + derived];
            bequeath(slopes, parents, clauses, clause_slopes);
        }
        backpropagate(encoder, &lesson.graph, (&pass.tables, &mut table_slopes), gradient);
    }
}
