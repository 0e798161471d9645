//! The recursive-descent grammar of every language. It builds the tree and gives the diagnostics.
//!
//! The rules call each other, so all are methods of one type, with a file for each part of TPTP.
//! They look one token ahead. They go back only over an embedded formula that has no tree, and over
//! a `tff` formula that turns out to go beyond TF0.

mod annotation;
mod connectives;
mod extended;
mod formula;
mod state;
mod statement;
mod term;
mod types;

pub(super) use state::Grammar;
pub(super) use statement::{Position, Statement};
