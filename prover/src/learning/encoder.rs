//! The graph network that reads the input clauses once, and gives each of them and each symbol a vector.
//!
//! Symbols and clauses start from their own features. Then they take turns: each symbol makes a new
//! vector from its last and those of its clauses, each clause from its last and those of its symbols.

use fastrand::Rng;
use multiversion::multiversion;
use serde::{Deserialize, Serialize};

use super::layer::{Layer, Vector, WIDTH, add_scaled, gated, weigh};
use super::pooling::{Context, Lists, pool, spread};

pub const SYMBOL_FEATURES: usize = 14;
pub const CLAUSE_FEATURES: usize = 16;

const FEATURE_COUNTS: [usize; 2] = [SYMBOL_FEATURES, CLAUSE_FEATURES];

/// The symbols have the first turn and the last.
const TURNS: usize = 5;

/// Each pair has the symbols' part, and then the clauses'.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Graph {
    pub(super) features: [Vec<f32>; 2],
    neighbours: [Lists; 2],
}

impl Graph {
    pub fn new(features: [Vec<f32>; 2], symbols_of_clauses: Lists) -> Self {
        let clauses_of_symbols = symbols_of_clauses.reversed(features[0].len() / SYMBOL_FEATURES);
        Self { features, neighbours: [clauses_of_symbols, symbols_of_clauses] }
    }

    pub fn symbol_count(&self) -> usize {
        self.neighbours[0].len()
    }

    pub fn clause_count(&self) -> usize {
        self.neighbours[1].len()
    }

    pub fn edge_count(&self) -> usize {
        self.neighbours[1].item_count()
    }

    pub(super) fn is_valid(&self) -> bool {
        (0..2).all(|kind| {
            self.features[kind].len() == FEATURE_COUNTS[kind] * self.neighbours[kind].len()
                && self.neighbours[kind].is_valid(self.neighbours[1 - kind].len())
        })
    }
}

/// Two layers for the features, and one for each turn. Those at even places are the symbols'.
#[derive(Clone, Debug)]
pub struct Encoder(pub Vec<Layer<WIDTH>>);

/// What each layer gave for each node. The last two are the result: the clauses, and the symbols.
pub type Tables = [Vec<Vector>; 2 + TURNS];

impl Encoder {
    fn inputs() -> impl Iterator<Item = usize> {
        FEATURE_COUNTS.into_iter().chain([4 * WIDTH; TURNS])
    }

    pub fn zero() -> Self {
        Self(Self::inputs().map(Layer::zero).collect())
    }

    pub fn random(random: &mut Rng) -> Self {
        Self(Self::inputs().map(|inputs| Layer::random(inputs, random)).collect())
    }
}

#[multiversion(targets("x86_64+avx2"))]
pub fn encode(encoder: &Encoder, graph: &Graph) -> Tables {
    let mut tables = Tables::default();
    for (place, layer) in encoder.0.iter().enumerate() {
        let neighbours = &graph.neighbours[place % 2];
        let mut table = Vec::with_capacity(neighbours.len());
        for node in 0..neighbours.len() {
            table.push(if place < 2 {
                layer.apply(&graph.features[place][node * FEATURE_COUNTS[place]..])
            } else {
                let context =
                    pool(tables[place - 2][node], neighbours.of(node), &tables[place - 1]);
                layer.apply(context.as_flattened())
            });
        }
        tables[place] = table;
    }
    tables
}

/// Takes the slopes at the result back through the turns, and adds to the gradient.
#[multiversion(targets("x86_64+avx2"))]
pub fn backpropagate(
    encoder: &Encoder,
    graph: &Graph,
    (tables, slopes): (&Tables, &mut Tables),
    gradient: &mut Encoder,
) {
    for (place, layer) in encoder.0.iter().enumerate().rev() {
        let (neighbours, gradient) = (&graph.neighbours[place % 2], &mut gradient.0[place]);
        let transposed = layer.transposed(0);
        for node in 0..neighbours.len() {
            let at_sums = gated(slopes[place][node], &tables[place][node]);
            if at_sums == [0.0; WIDTH] {
                continue;
            }
            if place < 2 {
                gradient
                    .accumulate(&graph.features[place][node * FEATURE_COUNTS[place]..], &at_sums);
                continue;
            }
            let context = pool(tables[place - 2][node], neighbours.of(node), &tables[place - 1]);
            gradient.accumulate(context.as_flattened(), &at_sums);
            let mut at_context = Context::default();
            for (part, rows) in at_context.iter_mut().zip(&transposed) {
                *part = weigh(*part, &at_sums, rows);
            }
            add_scaled(&mut slopes[place - 2][node], 1.0, &at_context[0]);
            let others = (&tables[place - 1][..], &mut slopes[place - 1][..]);
            spread((&context, &at_context), neighbours.of(node), others);
        }
    }
}
