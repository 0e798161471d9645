//! The checker's own arithmetic, and the rules that rest on it.

pub mod axioms;
pub mod congruence;
pub mod farkas;
pub mod normalisation;
pub mod polynomial;
