//! SMT-LIB 2.6: scripts are read into the same tree as TPTP, and values are printed from it.
//!
//! Stored proofs cite the formulas that a script is read as, so the translation of what is read may not change.
//!
//! This is for the crates that are released together with the parser. It is no part of the stable interface.

#![allow(missing_docs)]

// Each module imports only from those listed below it.
mod script;

mod declarations;
mod printing;

mod equations;
mod terms;

mod applications;
mod emission;

mod operators;

mod sorts;

mod context;

mod closedness;

mod term;

mod s_expression;
mod scoped;

pub use printing::{Printer, quote_string};
pub use s_expression::Splitter;
pub use script::{Request, Script, first_problem, is_dialogue, is_named_as_script};
