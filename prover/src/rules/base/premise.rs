//! The places in stored clauses at which an inference applies.

use crate::logic::{ClauseId, Literal};

/// A literal of a stored clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Premise {
    pub clause: ClauseId,
    pub literal: Literal,
}

/// A literal of the nucleus, and the satellite that resolves it.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub literal: Literal,
    pub satellite: Premise,
}
