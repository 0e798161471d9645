//! The given-clause loop.

mod active;
mod clause_selection;
mod components;
mod given_clause;
mod guidance;
mod passive;
mod resources;
mod retention;
mod review;
mod semantic_pruning;
mod set_up;
mod shared_weight;
mod splitting;
mod statistics;

pub use clause_selection::{Layer, Measure, Queue, SelectionOptions};
pub use given_clause::{Saturation, Stop};
pub use guidance::{Example, NetworkOptions, Recorder};
pub use splitting::Splitting;
pub use statistics::Statistics;

use crate::logic::OrderingOptions;
use crate::rules::{GenerationOptions, Selection, SimplificationOptions};

/// Which clauses simplify others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loop {
    /// Only the active ones.
    Discount,
    /// The passive ones too.
    Otter,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SaturationOptions {
    pub kind: Loop,
    pub splitting: Splitting,
    pub generation: GenerationOptions,
    pub simplification: SimplificationOptions,
    /// If present, the axioms make no inferences among themselves, and select their literals so.
    pub set_of_support: Option<Selection>,
    /// Whether a passive clause is dropped when one of its premises has been deleted.
    pub delete_orphans: bool,
    /// The limited resource strategy drops the clauses that it does not expect to select within
    /// this many million units of work; 0 turns it off.
    pub horizon: u64,
    /// Whether the passive clauses are simplified and weighed again from time to time.
    pub refreshes: bool,
    /// Whether a selected clause that turns out redundant still uses up its queue's turn.
    pub count_discarded: bool,
    pub ordering: OrderingOptions,
    pub literal_selection: Selection,
    pub clause_selection: SelectionOptions,
    pub network: NetworkOptions,
    /// Whether clauses of several literals simplify a conclusion as soon as it is generated, and
    /// not only when it is selected.
    pub eager_subsumption: bool,
    pub backward_subsumption: bool,
    pub backward_demodulation: bool,
}
