//! Refutations, and the answers that they give.

pub mod answer;
pub mod derivation;
pub mod foreign;
mod inference;
mod inputs;
mod rewriting;
