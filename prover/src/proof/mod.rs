//! What was derived from what, and the TSTP proof that follows from it.

mod derivation;
mod extraction;
mod rule;
mod to_syntax;

pub use derivation::{Derivation, Rewrite, Step};
pub use extraction::extract;
pub use rule::Rule;
pub use to_syntax::clause_listing;
