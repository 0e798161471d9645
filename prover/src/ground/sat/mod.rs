//! Propositional reasoning: a SAT solver that learns from conflicts, and its refutations.

mod activity;
mod analysis;
mod assignment;
mod clauses;
mod elimination;
mod modulo;
mod occurrences;
mod pace;
mod phases;
mod propagation;
mod solver;
mod subsumption;
#[cfg(test)]
mod tests;
mod trimming;
mod vivification;

pub use modulo::Theory;
pub use solver::{Answer, Solver};
pub use trimming::Lemma;
