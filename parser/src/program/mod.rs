//! A problem as a functional program: its recursive definitions, and their evaluation on constructor terms.
//!
//! This is for the prover and the checker, which must agree on it to the letter. It is no part of the stable interface.

#![allow(missing_docs)]

// Each module imports only from those listed below it.
mod model;

mod evaluation;

mod ranges;
mod termination;

mod definitions;

mod guards;

mod vocabulary;

mod term;

pub use definitions::{Definitions, Rule};
pub use evaluation::{Evaluator, Value, ValueId};
pub use model::{EVALUATION_VERSION, Fault, Model, Reading, is_evaluation};
pub use ranges::range;
pub use term::{Head, SortId, SymbolId, Term};
pub use vocabulary::{BOOLEAN, INTEGER, Sort, SortKind, Symbol, SymbolKind, Vocabulary};
