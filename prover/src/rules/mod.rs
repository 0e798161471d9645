//! The inference and simplification rules, one to a file, each with the index that it needs.

mod associativity_commutativity;
mod backward_demodulation;
mod backward_subsumption;
mod clash;
mod condensation;
mod demodulation;
mod destructive_equality_resolution;
mod distinct_arguments;
mod distinct_values;
mod distinctness_cut;
mod draft;
mod embedding;
mod equality_factoring;
mod equality_resolution;
mod extensionality;
mod factoring;
#[cfg(test)]
mod fixture;
mod generation;
mod ground_joinability;
mod inference;
mod literal_selection;
mod resolution;
mod simplification;
mod simplify_reflect;
#[cfg(test)]
mod sort_tests;
mod subsumption;
mod superposition;
mod trivial_literals;
mod workspace;

pub use backward_demodulation::SubtermIndex;
pub use backward_subsumption::LiteralIndex;
pub use draft::{Draft, Verdict};
pub use generation::{GenerationOptions, Partners};
pub use inference::Inference;
pub use literal_selection::{Selection, select_literals};
pub use simplification::{Effort, SimplificationOptions, Simplifiers};
pub use workspace::Workspace;
