//! Refutations, and the answers that they give.

pub mod answer;
pub mod derivation;
mod foreign;
mod inference;
mod inputs;
mod rewriting;
