//! Proofs with lemmas. Each lemma has a refutation of its own, or follows from earlier ones by induction.

// Each module imports only from those listed below it.
mod sections;

mod induction;

pub use induction::Induction;
pub use sections::{Section, has_lemmas, sections};
