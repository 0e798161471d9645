//! The user's files as text, by the parser's decoder.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use refute_parser::text::decode;

pub fn read(path: &Path) -> Result<String> {
    Ok(read_start(path, u64::MAX)?.0)
}

/// The text in the first `length` bytes, and whether that is all. A part of gzip data cannot be
/// decoded, so the caller then has to [`read`] the whole.
pub fn read_start(path: &Path, length: u64) -> Result<(String, bool)> {
    let read = || {
        let file = File::open(path)?;
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(length) as usize);
        let is_whole = (file.take(length).read_to_end(&mut bytes)? as u64) < length;
        anyhow::Ok((decode(&bytes).map_err(|cause| anyhow!(cause))?.into_owned(), is_whole))
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// The number of the line on which `rest` starts, which is an end of `text`.
pub fn line_of(text: &str, rest: &str) -> usize {
    text[..text.len() - rest.len()].matches('\n').count() + 1
}
