//! From formulas to clauses, with a proof step for each stage.

// Each module imports only from those listed below it.
pub mod arithmetic_axioms;

pub mod answer_literal;

pub mod wide_clauses;
pub mod witness_sharing;

mod clausifier;

mod distribution;

mod miniscoping;

mod equivalences;

mod naming;

mod skolemisation;

pub mod translation;

mod options;

pub use arithmetic_axioms::ArithmeticAxioms;
pub use clausifier::clausify;
pub use options::ClausifyOptions;
