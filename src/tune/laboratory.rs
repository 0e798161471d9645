//! Runs refute through the batch runner, a folder for each set of options, and reads the results back.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::sync::Once;

use anyhow::{Context, Result};

use crate::batch::contestant::Contestant;
use crate::batch::fingerprints::Fingerprints;
use crate::batch::problems::Problem;
use crate::batch::row::{self, Verdict};
use crate::batch::runner::Batch;
use crate::batch::stable_hash;
use crate::batch::store::{RESULTS, Settings};

/// A run ends by its work limit. It is stopped if it is slower than this, with a start-up allowance.
/// Both leave room for a busy machine, so that its load does not change the results.
const LEAST_WORK_PER_SECOND: f64 = 4e6;
const START_UP_SECONDS: f64 = 5.0;

pub struct Laboratory {
    pub folder: PathBuf,
    pub jobs: usize,
    pub megabytes: u64,
    fingerprints: Fingerprints,
    version_warning: Once,
}

#[derive(Clone, Copy)]
pub struct Run {
    /// The work that solved the problem, if it was solved.
    pub work: Option<u64>,
    pub seconds: f64,
    /// Whether the answer contradicts the problem's header.
    pub is_disputed: bool,
}

/// By the name of the problem.
pub type Runs = BTreeMap<String, Run>;

impl Laboratory {
    pub fn new(folder: PathBuf, jobs: usize, megabytes: u64) -> Self {
        Self {
            folder,
            jobs,
            megabytes,
            fingerprints: Fingerprints::default(),
            version_warning: Once::new(),
        }
    }

    /// All the runs with this option in `group`, once those on `problems` are among them.
    pub fn run(&self, group: &str, option: &str, work: u64, problems: &[&Problem]) -> Result<Runs> {
        if problems.is_empty() {
            return Ok(Runs::new());
        }
        let options = [option, &work_option(work), "--proof=none", "--stats"].map(str::to_owned);
        let name = format!("{:016x}", stable_hash(&[option, &work_option(work)]) as u64);
        let folder = self.folder.join(group).join(name);
        // A batch resumes only with the limit that it began with.
        let time_limit = Settings::read(&folder)?.and_then(|earlier| earlier.time_limit);
        let batch = Batch {
            settings: Settings {
                version: row::VERSION,
                time_limit: time_limit
                    .or(Some((START_UP_SECONDS + work as f64 / LEAST_WORK_PER_SECOND).ceil())),
                memory_limit: None,
                cores: 1,
                provers: vec![Contestant::Trial(options.into())],
                shard: None,
            },
            folder,
            jobs: self.jobs,
            megabytes: self.megabytes,
            is_quiet: true,
            fingerprints: self.fingerprints.clone(),
        };
        batch
            .run_problems(|visit| problems.iter().try_for_each(|&problem| visit(problem.clone())))?
            .check_complete()?;
        self.read_runs(&batch.folder)
    }

    /// Each option that was run in `group` with this work limit, and its runs.
    pub fn earlier(&self, group: &str, work: u64) -> Result<BTreeMap<String, Runs>> {
        let mut found = BTreeMap::new();
        for entry in fs::read_dir(self.folder.join(group)).into_iter().flatten() {
            let folder = entry?.path();
            let settings = if folder.is_dir() { Settings::read(&folder)? } else { None };
            if let Some([Contestant::Trial(options)]) = settings.as_ref().map(|it| &it.provers[..])
                && let [option, limit, ..] = &options[..]
                && *limit == work_option(work)
            {
                found.insert(option.clone(), self.read_runs(&folder)?);
            }
        }
        Ok(found)
    }

    fn read_runs(&self, folder: &Path) -> Result<Runs> {
        let version = Contestant::Refute(None).version(&self.fingerprints);
        let (path, mut runs) = (folder.join(RESULTS), Runs::new());
        let read = File::open(&path).map_err(Into::into).and_then(|file| {
            row::read(BufReader::new(file), |row| {
                if row.prover_version != version {
                    self.version_warning.call_once(|| {
                        log::warn!(
                            "{} has runs by another version of refute",
                            self.folder.display()
                        );
                    });
                }
                let output = row.output.filter(|_| row.verdict == Verdict::Solved);
                let output = output.and_then(|name| fs::read_to_string(folder.join(name)).ok());
                let work = output.and_then(|text| {
                    text.lines()
                        .find_map(|line| line.strip_prefix("% work of all slices: ")?.parse().ok())
                });
                let is_disputed = row.verdict == Verdict::Wrong;
                runs.insert(row.problem, Run { work, seconds: row.cpu_seconds, is_disputed });
            })
        });
        read.with_context(|| format!("cannot read {}", path.display()))?;
        Ok(runs)
    }
}

fn work_option(work: u64) -> String {
    format!("--work-limit={work}")
}
