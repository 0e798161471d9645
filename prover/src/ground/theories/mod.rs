//! Equality and arithmetic under the SAT solver. Each theory explains its conflicts by lemmas, which
//! go to the solver as clauses and into the proof with their certificates.

// Each module imports only from those listed below it.
mod world;

mod products;

mod combination;

mod linear;

mod integers;

mod simplex;

mod congruence;

pub use combination::{Combination, Justification, Lemma};
pub use products::Products;
pub use world::{Element, World};
