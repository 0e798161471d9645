//! The neural network that ranks clauses, and its training. It knows clauses only as numbers.
//!
//! Scoring only adds, multiplies and compares, in a fixed order, so it gives the same result on every
//! machine, with or without vector instructions.

// Each module imports only from those listed below it.
#[cfg(test)]
mod tests;

mod training;

mod loss;

mod lesson;

mod network;

mod scorer;

mod encoder;

mod heritage;

mod pooling;

mod layer;

pub use encoder::{CLAUSE_FEATURES, Graph, SYMBOL_FEATURES};
pub use heritage::Parents;
pub use lesson::{Lesson, Sample};
pub use network::{FormatError, NETWORKS, Network};
pub use pooling::{Lists, Neighbours};
pub use scorer::{FEATURES, PROBLEM_FEATURES, Scorer};
pub use training::Trainer;
