//! The rules that delete a clause, or replace it by a smaller one.

mod arithmetic_normalisation;
mod associativity_commutativity;
mod backward_demodulation;
mod backward_subsumption;
mod condensation;
mod demodulation;
mod destructive_equality_resolution;
mod distinctness_cut;
mod embedding;
mod ground_joinability;
mod simplifiers;
mod simplify_reflect;
mod subsumption;
mod trivial_literals;

pub use backward_demodulation::SubtermIndex;
pub use backward_subsumption::LiteralIndex;
pub use simplifiers::{Effort, SimplificationOptions, Simplifiers};
