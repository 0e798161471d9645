//! The two procedures that hand ground instances to the SAT solver: the finite model finder, and
//! Herbrand instantiation.

mod finite;
mod herbrand;
mod interpretation;
mod model;
mod tuples;

pub use finite::{ModelFinder, ModelOptions};
pub use herbrand::Instantiation;
pub use model::{Domain, Model, Table};

use crate::proof::Refutation;

/// How a procedure ended.
pub enum Conclusion {
    Refuted(Refutation),
    Satisfied(Model),
    Saturated,
    GaveUp(&'static str),
    /// The budget is spent.
    Exhausted,
}
