//! A batch's folder: its settings, its results and the provers' outputs.
//!
//! A row reaches the disk only after the settings and its output have, so a power cut leaves no row
//! without them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs::{self, File, TryLockError};
use std::io::{self, BufReader, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use std::thread;

use anyhow::{Context, Result, anyhow, bail};
use serde::{Deserialize, Serialize};

use super::contestant::Contestant;
use super::problems::Shard;
use super::row::{self, Row, Verdict};
use super::stable_hash;
use super::survey::Survey;
use super::szs::has_model;

pub const RESULTS: &str = "results.jsonl";
pub const SETTINGS: &str = "batch.json";
const OUTPUTS: &str = "outputs";

/// Syncs that wait together share one flush of the disk.
const MOST_SYNCS_AT_ONCE: usize = 16;

/// All that must be the same for two results to belong together. `None` is the default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub version: u64,
    pub time_limit: Option<f64>,
    pub memory_limit: Option<u64>,
    pub cores: usize,
    pub provers: Vec<Contestant>,
    pub shard: Option<Shard>,
}

impl Settings {
    pub fn read(folder: &Path) -> Result<Option<Self>> {
        let path = folder.join(SETTINGS);
        let settings = match fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            Err(error) => Err(error.into()),
            Ok(json) => row::check_version(&json).and_then(|()| Ok(serde_json::from_slice(&json)?)),
        };
        settings.with_context(|| format!("cannot read {}", path.display()))
    }

    fn differences(&self, new: &Self) -> Result<Vec<String>> {
        let (old, new) = (serde_json::to_value(self)?, serde_json::to_value(new)?);
        let show = |value: &serde_json::Value| {
            if value.is_null() { "not given".to_owned() } else { value.to_string() }
        };
        let changed =
            old.as_object().into_iter().flatten().filter(|&(key, value)| new[key] != *value);
        Ok(changed
            .map(|(key, value)| {
                format!("{key} was {}, and is now {}", show(value), show(&new[key]))
            })
            .collect())
    }
}

/// What a resumed batch needs to know of an earlier row.
#[derive(Clone, Copy)]
pub struct Finished {
    pub verdict: Verdict,
    /// What the answer says, if there was one.
    pub has_model: Option<bool>,
    pub wall_seconds: f32,
}

pub struct Store {
    folder: PathBuf,
    /// Locked for as long as it is open.
    results: File,
    earlier: HashMap<u128, Finished>,
}

impl Store {
    /// Creates the folder, or resumes it if it has the same settings.
    pub fn open(folder: &Path, settings: &Settings) -> Result<Self> {
        let path = folder.join(RESULTS);
        let results = fs::create_dir_all(folder.join(OUTPUTS))
            .and_then(|()| File::options().read(true).append(true).create(true).open(&path))
            .with_context(|| format!("cannot write {}", path.display()))?;
        match results.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => {
                bail!("another batch is writing to {}", folder.display())
            }
            Err(TryLockError::Error(error)) => bail!("cannot lock {}: {error}", path.display()),
        }
        let mut earlier = HashMap::new();
        let whole = row::read(BufReader::new(&results), |row| {
            let finished = Finished {
                verdict: row.verdict,
                has_model: has_model(&row.status),
                wall_seconds: row.wall_seconds as f32,
            };
            earlier.insert(stable_hash(&[&row.problem, &row.prover]), finished);
        })
        .with_context(|| format!("cannot resume {}", path.display()))?;

        // Until there is a result, as after a mistyped command, the settings are free to change.
        if earlier.is_empty() {
            let file = folder.join(SETTINGS);
            let draft = file.with_extension("new");
            fs::write(&draft, serde_json::to_string_pretty(settings)? + "\n")
                .and_then(|()| sync(&draft))
                .and_then(|()| fs::rename(&draft, &file))
                .and_then(|()| sync(folder))
                .with_context(|| format!("cannot write {}", file.display()))?;
            // The folder may be new too, but those above it need not be readable.
            std::path::absolute(folder)?.ancestors().skip(1).for_each(|above| _ = sync(above));
        } else {
            let old = Settings::read(folder)?
                .with_context(|| format!("{} has results but no {SETTINGS}", folder.display()))?;
            for pair in old.provers.iter().zip(&settings.provers) {
                if let (Contestant::Schedule(old), Contestant::Schedule(new)) = pair {
                    new.check_against(old)?;
                }
            }
            if old != *settings {
                let differences = old.differences(settings)?.join("; ");
                bail!("{} was run with other settings: {differences}", folder.display());
            }
        }
        if results.metadata()?.len() > whole {
            log::warn!("the last line of {} was torn, so its run is repeated", path.display());
            results.set_len(whole)?;
        }
        Ok(Self { folder: folder.to_owned(), results, earlier })
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn earlier(&self, problem: &str, prover: &str) -> Option<Finished> {
        self.earlier.get(&stable_hash(&[problem, prover])).copied()
    }

    /// Of all the rows that the folder has now, by prover.
    pub(super) fn surveys(&self) -> Result<BTreeMap<String, Survey>> {
        let (mut results, mut surveys) = (&self.results, BTreeMap::<_, Survey>::new());
        // Closing a second handle would release the lock on some network file systems.
        results.rewind()?;
        row::read(BufReader::new(results), |row| {
            surveys.entry(row.prover.clone()).or_default().add(&row)
        })?;
        Ok(surveys)
    }

    /// Where a run's output goes, from the folder.
    pub fn output_name(problem: &str, prover: &str) -> String {
        let stem = Path::new(problem).file_stem().unwrap_or_default().to_string_lossy();
        let is_plain =
            |character: &char| character.is_ascii_alphanumeric() || "+-_.".contains(*character);
        let stem: String = stem.chars().filter(is_plain).take(80).collect();
        format!("{OUTPUTS}/{stem}.{:016x}.txt", stable_hash(&[problem, prover]) as u64)
    }

    /// Puts the outputs of these runs on the disk.
    pub fn secure_outputs(&self, rows: &[Row]) -> Result<()> {
        let outputs = rows.iter().filter_map(|row| row.output.as_deref()).map(Path::new);
        let folders: BTreeSet<_> = outputs.clone().flat_map(|it| it.ancestors().skip(1)).collect();
        let paths: Vec<_> = outputs.chain(folders).map(|path| self.folder.join(path)).collect();
        let secure = |path: &PathBuf| match sync(path) {
            // A folder above an absolute output need not be readable.
            Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
            synced => synced.with_context(|| format!("cannot write {}", path.display())),
        };
        thread::scope(|scope| {
            let shares = paths.chunks(paths.len().div_ceil(MOST_SYNCS_AT_ONCE).max(1));
            let start = |share| {
                thread::Builder::new()
                    .spawn_scoped(scope, move || <[_]>::iter(share).try_for_each(secure))
            };
            let threads = shares.map(start).collect::<io::Result<Vec<_>>>()?;
            threads
                .into_iter()
                .try_for_each(|it| it.join().map_err(|_| anyhow!("a sync failed"))?)
        })
    }

    /// Puts the rows on the disk, or takes them all back. Only one thread at a time may call this.
    pub fn append(&self, rows: &[Row]) -> Result<()> {
        let line = |row| Ok(serde_json::to_string(row)? + "\n");
        let lines: String = rows.iter().map(line).collect::<Result<_>>()?;
        let length = self.results.metadata()?.len();
        (&self.results)
            .write_all(lines.as_bytes())
            .and_then(|()| where_supported(self.results.sync_data()))
            .inspect_err(|_| _ = self.results.set_len(length))
            .with_context(|| format!("cannot write {}", self.folder.join(RESULTS).display()))
    }
}

fn sync(path: &Path) -> io::Result<()> {
    where_supported(File::open(path)?.sync_all())
}

/// Some file systems cannot sync, and a batch is still of use on them.
fn where_supported(synced: io::Result<()>) -> io::Result<()> {
    synced.or_else(|error| match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(error),
    })
}

/// Writes the file whole or not at all, as it may be in use meanwhile.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let draft = path.with_extension("new");
    fs::create_dir_all(path.with_file_name(""))
        .and_then(|()| fs::write(&draft, bytes))
        .and_then(|()| fs::rename(&draft, path))
        .with_context(|| format!("cannot write {}", path.display()))
}
