//! The [rules](crate::rules) together: which of them a search applies, to which literals and clauses,
//! and in what order.

// Each module imports only from those listed below it.
mod literal_selection;

mod partners;

mod partner_limit;

mod binary;

mod conclusion;

mod simplifiers;

pub use literal_selection::{Selection, select_literals};
pub use partners::{GenerationOptions, Partners};
pub use simplifiers::{Effort, SimplificationOptions, Simplifiers};
