//! Propositional reasoning: a SAT solver that learns from conflicts, and its refutations.

mod activity;
mod analysis;
mod assignment;
mod clauses;
mod modulo;
mod pace;
mod phases;
mod propagation;
mod solver;
#[cfg(test)]
mod tests;
mod trimming;

pub use modulo::Theory;
pub use solver::{Answer, Solver};
pub use trimming::Lemma;
