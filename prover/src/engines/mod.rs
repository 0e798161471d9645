//! The seven ways to search, behind [one trait](Engine). None of them knows another.

// Each module imports only from those listed below it.
pub mod saturation;

pub mod finite_models;

pub mod counter_models;

pub mod evaluation;

pub mod induction;

pub mod herbrand;

pub mod e_matching;

mod engine;

mod statistics;

pub use engine::{Conclusion, Engine};
pub use statistics::{Extent, Statistics};
