//! From a problem's formulas to the clauses that a search starts with.

#[cfg(test)]
mod rule_tests;
#[cfg(test)]
mod tests;

// Each module imports only from those listed below it.
mod prepared;

mod source;

pub mod lemmas;

pub mod hints;

mod memo;

mod preprocessing;

mod eliminate;

mod clausify;

pub mod lowering;

pub mod selection;

mod clause_set;

pub use clause_set::{Assertion, ClauseSet, InputClause, Inquiry, Refusal, Removal, occurrences};
pub use clausify::ArithmeticAxioms;
pub use eliminate::{EliminationOptions, Expansion};
pub use lemmas::{CommonGround, Lemmas};
pub use memo::lock;
pub use prepared::{PreparedInput, Theory};
pub use preprocessing::{PreprocessOptions, Preprocessed, Target};
pub use source::{Source, first_order_form, refuse_recursive_datatypes};
