//! The recursive-descent grammar of every language. It builds the tree and gives the diagnostics.
//!
//! The rules call each other, so all are methods of one type, with a file for each part of TPTP.
//! They look one token ahead, and go back only over an embedded formula that has no tree.

mod annotation;
mod connectives;
mod formula;
mod state;
mod statement;
mod term;
mod types;

pub(super) use state::Grammar;
pub(super) use statement::{Position, Statement};
