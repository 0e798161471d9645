//! The interface for Rust programs.

mod cancellation;
mod input;
mod prover;
mod solution;

pub use cancellation::Cancellation;
pub use input::{Axioms, Error, Problem, Query};
pub use prover::Prover;
pub use solution::{Solution, Status};
