//! What names become in file names and on a terminal.

/// A hash that is the same on every machine and in every release: shards and file names use it.
pub fn stable_hash(parts: &[&str]) -> u128 {
    xxhash_rust::xxh3::xxh3_128(parts.join("\0").as_bytes())
}

/// The text with control characters made visible, so that it cannot steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
