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

/// A hash that is the same on every machine and in every release: shards and file names use it.
pub fn stable_hash(parts: &[&str]) -> u128 {
    xxhash_rust::xxh3::xxh3_128(parts.join("\0").as_bytes())
}

/// The text with control characters made visible, so that it cannot steer a terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
