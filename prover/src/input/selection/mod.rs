//! Choosing the axioms that bear on a goal. `policy.rs` decides when, and how many.

// Each module imports only from those listed below it.
pub mod policy;

mod excerpt;

mod axiom_index;

mod relevance;

mod sine;

pub use policy::{AxiomOptions, Ranking, Selector, SharedIndex};
