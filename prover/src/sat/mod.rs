//! Propositional reasoning: a SAT solver that learns from conflicts, and its refutations.

mod activity;
mod analysis;
mod assignment;
mod clauses;
mod pace;
mod phases;
mod propagation;
mod refutation;
mod solver;
#[cfg(test)]
mod tests;
mod theory;

pub use refutation::Lemma;
pub use solver::{Answer, Solver};
pub use theory::Theory;
