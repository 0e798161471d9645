//! From what the library found to what a run prints.

// Each module imports only from those listed below it.
pub mod goals;
pub mod output;
pub mod presentation;
pub mod proof_file;

pub mod verdict;

pub mod dialect;
pub mod report;

mod leaves;
mod phrases;
pub mod statistics;
pub mod status;
mod strangers;
pub mod why3;
