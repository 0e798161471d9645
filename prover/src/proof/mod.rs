//! What was derived from what, and the TSTP proof that follows from it.

pub mod annotation;
mod certificate;
mod derivation;
mod extraction;
mod listing;
mod refutation;
mod rule;
pub mod to_syntax;
mod witnesses;

pub use certificate::{Calculus, certified_listing};
pub use derivation::{Derivation, Omission, Rewrite, Step};
pub use extraction::extract_preparation;
pub use listing::{clause_listing, lost_values, with_declarations};
pub use refutation::Refutation;
pub use rule::Rule;
