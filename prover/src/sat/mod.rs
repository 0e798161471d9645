//! Propositional reasoning: a SAT solver behind a small interface, and its refutations.

mod refutation;
mod solver;
mod theory;

pub use refutation::Lemma;
pub use solver::{Answer, Solver};
pub use theory::Theory;
