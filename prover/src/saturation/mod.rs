//! The given-clause loop.

mod active;
mod clause_selection;
mod given_clause;
mod passive;
mod set_up;
mod statistics;

pub use clause_selection::{Measure, Queue, SelectionOptions};
pub use given_clause::{Saturation, Stop};
pub use statistics::Statistics;

use crate::logic::OrderingOptions;
use crate::rules::Selection;

#[derive(Clone, Debug, PartialEq)]
pub struct SaturationOptions {
    pub ordering: OrderingOptions,
    pub literal_selection: Selection,
    pub clause_selection: SelectionOptions,
    /// Whether clauses of several literals simplify a conclusion as soon as it is generated, and
    /// not only when it is selected.
    pub eager_subsumption: bool,
    pub backward_subsumption: bool,
    pub backward_demodulation: bool,
}
