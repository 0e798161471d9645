//! From what the library found to what a run prints.

pub mod dialect;
pub mod output;
pub mod presentation;
pub mod proof_file;
pub mod statistics;
pub mod status;
