//! Deciding ground clauses modulo equality and arithmetic. Each theory explains its conflicts by
//! lemmas, which go to the SAT solver as clauses and into the proof with their certificates.

// Each module imports only from those listed below it.
mod solver;

mod world;

mod products;

mod combination;

mod linear;

mod integers;

mod simplex;

mod congruence;

pub use solver::{GroundSolver, Source};
pub use world::{Element, World};
