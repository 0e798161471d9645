//! Models: the finite model finder, finite interpretations, and counter-examples with numbers.

mod counterexample;
mod finite;
pub mod interpretation;
mod model;
pub mod tuples;
mod witnesses;

pub use counterexample::Counterexample;
pub use finite::{ModelFinder, ModelOptions};
pub use model::{Domain, Model, Table};

use crate::proof::Refutation;

/// How a procedure ended.
pub enum Conclusion {
    Refuted(Refutation),
    Satisfied(Model),
    Counterexample(Counterexample),
    Saturated,
    GaveUp(&'static str),
    /// The budget is spent.
    Exhausted,
}
