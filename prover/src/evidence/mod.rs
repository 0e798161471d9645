//! What a search can show: the record of what was derived from what, the TSTP proof or certificate
//! that follows from it, and models.

pub mod annotation;
mod argument;
mod certificate;
mod counterexample;
mod derivation;
mod extraction;
mod failure;
pub mod interpretation;
mod listing;
mod model;
mod refutation;
mod rule;
pub mod spelling;
pub mod to_syntax;
mod transplant;
mod valuation;
mod witnesses;

pub use argument::Argument;
pub use certificate::{Calculus, certified_listing};
pub use counterexample::{Carrier, Counterexample, Definition, Failure};
pub use derivation::{Derivation, Omission, Rewrite, Step};
pub use extraction::extract_preparation;
pub use listing::{clause_listing, lost_values, with_declarations};
pub use model::{Domain, Model, Table};
pub use refutation::Refutation;
pub use rule::Rule;
pub use transplant::Transplant;
pub use valuation::Valuation;
pub use witnesses::instantiate_existentials;
