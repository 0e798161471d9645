//! What was derived from what, and the TSTP proof that follows from it.

mod derivation;
mod extraction;
mod listing;
mod refutation;
mod rule;
pub mod to_syntax;

pub use derivation::{Derivation, Rewrite, Step};
pub use listing::{clause_listing, with_declarations};
pub use refutation::Refutation;
pub use rule::Rule;
