//! Deciding clauses that have no variables.

// Each module imports only from those listed below it.
mod operations;

pub mod circuit;
mod refutation;

mod solver;

mod theories;

pub mod sat;

pub use refutation::Wording;
pub use solver::GroundSolver;
pub use theories::{Element, World};
