//! A prover that lives in the batch's process, so that what many problems include is parsed once.
//! Each run is still a process of its own: a fork, which finds the formulas in its memory.

use std::collections::HashSet;
use std::ffi::OsString;

use serde::{Deserialize, Serialize};

/// What the problems of a batch have in common.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Shared {
    /// Include directives, one to a line.
    pub includes: String,
    /// The value of `$TPTP`, if not the batch's own.
    pub root: Option<OsString>,
}

/// A problem, less what it shares.
#[derive(Serialize, Deserialize)]
pub struct Remainder {
    pub shared: Shared,
    pub file: OsString,
    /// The file's text, with blanks for the shared includes.
    pub text: String,
}

pub trait Resident {
    /// Parses these, in place of any that it had.
    fn load(&mut self, shared: HashSet<Shared>);

    /// Does what the command would, and returns its exit code. The process ends afterwards.
    fn prove(&mut self, command: &[OsString], remainder: &Remainder) -> i32;
}
