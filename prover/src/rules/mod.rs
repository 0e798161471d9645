//! The inference and simplification rules, one to a file, each with the index that it needs.

// Each module imports only from those listed below it.
#[cfg(test)]
mod sort_tests;

#[cfg(test)]
mod fixture;

mod generating;

mod simplifying;

mod base;

pub use base::{Draft, Inference, Workspace};
pub use generating::{GenerationOptions, Partners, Selection, select_literals};
pub use simplifying::{Effort, LiteralIndex, SimplificationOptions, Simplifiers, SubtermIndex};
