//! What was derived from what, and the TSTP proof that follows from it.

mod derivation;
mod extraction;
mod refutation;
mod rule;
pub mod to_syntax;

pub use derivation::{Derivation, Rewrite, Step};
pub use refutation::Refutation;
pub use rule::Rule;
pub use to_syntax::clause_listing;
