//! Many problems under the same limits, and reports on the results.

// Each module imports only from those listed below it.
pub mod report;

pub mod runner;

pub mod ltb;

mod progress;

pub mod store;

mod survey;

pub mod contestant;

pub mod schedule_file;

pub mod fingerprints;

pub mod keeper;

pub mod resident;

mod process;

mod descendants;

mod transcript;

pub mod problems;

mod list;

pub mod header;

pub mod row;

pub mod szs;

pub mod text;

mod names;

use names::printable;
pub use names::stable_hash;
