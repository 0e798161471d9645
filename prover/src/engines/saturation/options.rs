//! The settings of a saturation.

use super::calculus::{GenerationOptions, Selection, SimplificationOptions};
use super::clause_selection::SelectionOptions;
use super::guidance::NetworkOptions;
use super::splitting::Splitting;
use crate::logic::OrderingOptions;

/// Which clauses simplify others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Loop {
    /// Only the active ones.
    #[default]
    Discount,
    /// The passive ones too.
    Otter,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SaturationOptions {
    pub kind: Loop,
    pub splitting: Splitting,
    pub generation: GenerationOptions,
    pub simplification: SimplificationOptions,
    /// If present, the axioms make no inferences among themselves, and select their literals so.
    pub set_of_support: Option<Selection>,
    /// Whether a passive clause is dropped when one of its premises has been deleted.
    pub delete_orphans: bool,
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
