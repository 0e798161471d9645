//! Why formulas are not well typed.

use crate::{ErrorKind, Word};

/// Why some formulas are not well typed, or are not a problem of TF0.
#[derive(Clone, Debug)]
pub struct TypeError {
    pub(crate) kind: ErrorKind,
    /// How many names, numbers and strings of the formula come before the one at fault.
    pub(crate) place: usize,
    pub(crate) formula: Word,
    pub(crate) cause: String,
}

impl TypeError {
    /// [`ErrorKind::Type`]; or [`ErrorKind::Inappropriate`] for what a richer logic would allow, or
    /// [`ErrorKind::Input`] for a number that is too long.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl std::fmt::Display for TypeError {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "in formula {}, {}", self.formula, self.cause)
    }
}

impl std::error::Error for TypeError {}
