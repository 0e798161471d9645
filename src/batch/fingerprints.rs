//! Hashes of files. They tell builds apart, where a version number is the same or unknown.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result};
use xxhash_rust::xxh3::Xxh3;

/// It changes whenever a file is written or replaced.
type Stamp = (u64, u64, i64, i64);

/// A file is read again only when it has changed, so each run can afford to ask.
#[derive(Clone, Default)]
pub struct Fingerprints(Arc<Mutex<HashMap<PathBuf, (Stamp, u64)>>>);

impl Fingerprints {
    /// It depends on the contents alone, so it is the same on each machine of a cluster.
    pub fn of(&self, files: &[PathBuf]) -> Result<String> {
        let mut hasher = Xxh3::new();
        for file in files {
            let hash =
                self.hash(file).with_context(|| format!("cannot read {}", file.display()))?;
            hasher.update(&hash.to_le_bytes());
        }
        Ok(format!("{:016x}", hasher.digest()))
    }

    fn hash(&self, file: &Path) -> io::Result<u64> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let facts = fs::metadata(file)?;
        let stamp = (facts.ino(), facts.len(), facts.ctime(), facts.ctime_nsec());
        if let Some(&(_, hash)) = known.get(file).filter(|(old, _)| *old == stamp) {
            return Ok(hash);
        }
        let (mut bytes, mut hasher) =
            (BufReader::with_capacity(1 << 16, File::open(file)?), Xxh3::new());
        while let chunk @ [_, ..] = bytes.fill_buf()? {
            hasher.update(chunk);
            let length = chunk.len();
            bytes.consume(length);
        }
        known.insert(file.to_owned(), (stamp, hasher.digest()));
        Ok(hasher.digest())
    }
}
