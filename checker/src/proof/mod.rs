//! Refutations, and the answers that they give.

pub mod answer;
mod cuts;
pub mod derivation;
pub mod foreign;
mod inference;
pub mod inputs;
mod rewriting;
