//! The network against finite differences, against the search's scorer, and on a task that only the
//! encoder can learn.

use fastrand::Rng;

use super::encoder::Encoder;
use super::layer::Layer;
use super::loss::{backward, forward, loss};
use super::network::Weights;
use super::scorer::INPUTS;
use super::*;

const SYMBOLS: u32 = 6;

/// The proof's clauses are those with the one symbol whose first feature is 1. Nothing else tells.
fn lesson(random: &mut Rng) -> Lesson {
    let mut numbers = |count| (0..count).map(|_| random.f32()).collect::<Vec<_>>();
    let mut features = [SYMBOLS as usize * SYMBOL_FEATURES, 4 * CLAUSE_FEATURES].map(&mut numbers);
    let rows: Vec<[f32; FEATURES]> =
        (0..12).map(|_| numbers(FEATURES).try_into().unwrap()).collect();
    let marked = random.u32(..SYMBOLS);
    for (symbol, row) in (0..).zip(features[0].chunks_mut(SYMBOL_FEATURES)) {
        row[0] = f32::from(symbol == marked);
    }
    let mut lists = Lists::default();
    (0..4).for_each(|clause| lists.push([&[clause], &[clause + 1, clause + 2]]));
    let symbols: Vec<_> = (0..12).map(|sample| [sample % SYMBOLS]).collect();
    let samples = rows.iter().zip(&symbols).map(|(features, symbols)| Sample {
        features,
        parents: [random.u32(..6), random.u32(..6)],
        symbols: [&[], symbols],
        cost: if symbols[0] == marked { 0.0 } else { 3.0 },
    });
    Lesson::new([0.5; 8], Graph::new(features, lists), vec![[0, 1], [4, 2]], samples).unwrap()
}

fn weights(random: &mut Rng) -> Weights {
    let mut weights = Weights::zero(2, true);
    weights.encoder = Some(Encoder::random(random));
    for bank in &mut weights.banks {
        bank.layer = Layer::random(INPUTS, random);
        bank.outputs = std::array::from_fn(|_| random.f32() - 0.5);
    }
    weights
}

#[test]
fn the_gradient_is_that_of_finite_differences() {
    let random = &mut Rng::with_seed(1);
    let (Lesson(lesson), weights) = (lesson(random), weights(random));
    let (pass, mut gradient) = (forward(&weights, &lesson), Weights::zero(2, true));
    backward(&weights, &lesson, &pass, &loss(&pass.scores, &lesson.costs).1, &mut gradient);
    let slopes: Vec<_> = gradient.parameters().map(|slope| *slope).collect();
    let (mut error, mut norm) = (0.0, 0.0);
    for at in (0..slopes.len()).step_by(23) {
        let [below, above] = [-0.002, 0.002].map(|change| {
            let mut moved = weights.clone();
            *moved.parameters().nth(at).unwrap() += change;
            loss(&forward(&moved, &lesson).scores, &lesson.costs).0
        });
        error += ((above - below) / 0.004 - slopes[at]).abs();
        norm += slopes[at].abs();
    }
    assert!(error < 0.03 * norm, "{error} of {norm}");
}

#[test]
fn a_search_scores_as_the_training_does() {
    let random = &mut Rng::with_seed(2);
    let (Lesson(lesson), weights) = (lesson(random), weights(random));
    let mut scorer = weights.clone().into_network().scorer(&lesson.problem);
    scorer.read(&lesson.graph);
    lesson.ancestry.iter().for_each(|&parents| scorer.derive(parents));
    for (at, expected) in forward(&weights, &lesson).scores.into_iter().enumerate() {
        let features = &lesson.features.as_chunks().0[at];
        let score = scorer.log_odds(features, lesson.parents[at], lesson.symbols.of(at));
        assert!((score - expected).abs() < 1e-4, "{score} {expected}");
    }
}

#[test]
fn training_learns_what_only_the_graph_tells() {
    let (random, mut trainer) = (&mut Rng::with_seed(3), Trainer::default());
    (0..200).for_each(|_| trainer.add_problem(vec![lesson(random)], 1.0));
    let network = trainer.fit(&Weights::zero(1, false).into_network(), 250, 0);
    let unseen: f32 = (0..20).map(|_| Trainer::loss(&network, &lesson(random))).sum();
    // Equal scores have the loss ln 31.
    assert!(unseen / 20.0 < 1.0, "{unseen}");
}

#[test]
fn files_read_back_and_damaged_ones_are_refused() {
    let random = &mut Rng::with_seed(4);
    for number in 1..=NETWORKS {
        let network = Network::built_in(number).unwrap();
        assert_eq!(Network::from_bytes(network.as_bytes()).unwrap(), network);
    }
    let network = weights(random).into_network();
    let (bytes, message) = (network.as_bytes(), |it: &[u8]| Network::from_bytes(it).unwrap_err().0);
    assert!(message(b"{}").contains("refute-network"));
    assert!(message(b"refute-network 2\n").contains("version"));
    assert!(message(&bytes[..bytes.len() - 4]).contains("damaged"));
    assert!(message(&[&bytes[..bytes.len() - 4], &[255; 4]].concat()).contains("damaged"));

    let bytes = lesson(random).to_bytes();
    assert_eq!(Lesson::from_bytes(&bytes).unwrap().to_bytes(), bytes);
    let mut refused = 0;
    for at in (0..bytes.len()).rev().take(150).chain(0..1000) {
        let mut changed = bytes.clone();
        changed[at] ^= 1 << random.u8(..8);
        match Lesson::from_bytes(&changed) {
            Ok(lesson) => _ = Trainer::loss(&network, &lesson),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 50);
}
