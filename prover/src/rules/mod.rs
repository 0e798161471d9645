//! The inference and simplification rules, one to a file, each with the index that it needs.
//!
//! A rule that adds clauses lists its inferences, and later builds their conclusions. A rule that
//! simplifies deletes a clause, or replaces it by a smaller one. Which rules a search applies, and
//! in what order, is up to the [engine](crate::engines::saturation).

#[cfg(test)]
pub mod fixture;

// Each module imports only from those listed below it.
pub mod distinct;

pub mod arithmetic;

pub mod redundancy;

pub mod equality;

pub mod resolution;

mod base;

pub use base::{Draft, Inference, Verdict, Workspace};
