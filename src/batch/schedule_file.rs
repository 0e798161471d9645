//! A schedule that a batch runs, known by its contents.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use serde::{Deserialize, Serialize};

use super::fingerprints::Fingerprints;

/// The fingerprint is among a batch's settings, so a changed schedule cannot resume it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ScheduleFile {
    pub file: String,
    /// The files that it names, from its own folder.
    networks: Vec<String>,
    fingerprint: String,
}

impl ScheduleFile {
    pub fn new(file: String, networks: Vec<String>, fingerprints: &Fingerprints) -> Result<Self> {
        let mut files = vec![PathBuf::from(&file)];
        files.extend(networks.iter().map(|name| Path::new(&file).with_file_name("").join(name)));
        Ok(Self { fingerprint: fingerprints.of(&files)?, file, networks })
    }

    /// Fails if this is another content of the same file.
    pub fn check_against(&self, earlier: &Self) -> Result<()> {
        if self.file == earlier.file && self != earlier {
            bail!(
                "the schedule {}, or a network of it, has changed since the batch began; restore it, or use another folder",
                self.file
            );
        }
        Ok(())
    }

    pub fn check_unchanged(&self, fingerprints: &Fingerprints) -> Result<()> {
        Self::new(self.file.clone(), self.networks.clone(), fingerprints)?.check_against(self)
    }
}
