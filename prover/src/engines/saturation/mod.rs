//! Saturation: the given-clause loop, over resolution and superposition.

mod active;
mod backward;
pub mod calculus;
mod clause_selection;
mod components;
mod engine;
mod given_clause;
mod guidance;
mod hints;
mod lemmas;
#[allow(missing_docs)]
pub mod observation;
mod options;
mod passive;
mod queueing;
mod retention;
mod review;
mod semantic_pruning;
mod set_up;
mod shared_weight;
mod splitting;

pub use clause_selection::{Layer, Measure, Queue};
pub use given_clause::{Saturation, Stop};
pub use guidance::{Example, Recorder};
pub use options::{Loop, SaturationOptions};
pub use splitting::Splitting;
