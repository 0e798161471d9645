//! The rows of several batches, arranged by problem and by entrant.

use std::collections::{BTreeMap, HashSet};
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::batch::printable;
use crate::batch::row::{self, Row, Verdict};
use crate::batch::store::{RESULTS, Settings};
use crate::batch::szs::has_model;

/// One prover under one set of limits, in one batch or in the shards of one.
pub struct Entrant {
    pub name: String,
    pub(super) prover: String,
    sources: Vec<Source>,
}

#[derive(Clone)]
struct Source {
    folder: PathBuf,
    settings: Option<Settings>,
}

pub struct Attempt {
    pub row: Row,
    /// The file with the prover's output, if it is still there.
    pub output: Option<PathBuf>,
}

/// What each entrant made of one problem. At least one tried.
pub struct Attempts(Vec<Option<Attempt>>);

#[derive(Default)]
pub struct Comparison {
    pub entrants: Vec<Entrant>,
    pub problems: BTreeMap<String, Attempts>,
}

impl Attempts {
    pub fn by(&self, entrant: usize) -> Option<&Attempt> {
        self.0.get(entrant)?.as_ref()
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.0.iter().flatten().map(|attempt| &attempt.row)
    }

    /// For what all rows share, such as the division.
    pub fn first(&self) -> &Row {
        self.rows().next().expect("a problem is entered with its first row")
    }

    /// The wall time, if the entrant solved the problem.
    pub fn seconds(&self, entrant: usize) -> Option<f64> {
        let row = &self.by(entrant)?.row;
        (row.verdict == Verdict::Solved).then_some(row.wall_seconds)
    }

    /// The time of the virtual best prover, which always runs the fastest entrant.
    pub fn best_seconds(&self) -> Option<f64> {
        (0..self.0.len()).filter_map(|entrant| self.seconds(entrant)).reduce(f64::min)
    }

    pub fn solvers(&self) -> usize {
        self.rows().filter(|row| row.verdict == Verdict::Solved).count()
    }

    /// Whether an answer contradicts another, or the expected status.
    pub fn is_disputed(&self) -> bool {
        let claims = |claim| self.rows().any(|row| has_model(&row.status) == Some(claim));
        claims(true) && claims(false) || self.rows().any(|row| row.verdict == Verdict::Wrong)
    }
}

impl Source {
    fn is_other_shard_of(&self, other: &Self) -> bool {
        let (Some(first), Some(second)) = (&self.settings, &other.settings) else { return false };
        let shards = first.shard.zip(second.shard);
        shards.is_some_and(|(first, second)| {
            first.count == second.count && first.index != second.index
        }) && *first == Settings { shard: first.shard, ..second.clone() }
    }
}

impl Comparison {
    /// Each folder is a batch, or holds the folders of its shards.
    pub fn load(folders: &[PathBuf]) -> Result<Self> {
        let (mut comparison, mut seen) = (Self::default(), HashSet::new());
        for folder in folders {
            for batch in batches_in(folder)? {
                if seen.insert(batch.canonicalize()?) {
                    comparison.add(batch)?;
                }
            }
        }
        comparison.name_entrants();
        comparison.warnings().iter().for_each(|warning| log::warn!("{}", printable(warning)));
        Ok(comparison)
    }

    fn add(&mut self, folder: PathBuf) -> Result<()> {
        let path = folder.join(RESULTS);
        let source = Source { settings: Settings::read(&folder)?, folder };
        let mut entrants = BTreeMap::new();
        // Rows arrive in any order, so the settings give the order of the columns.
        for prover in source.settings.iter().flat_map(|settings| &settings.provers) {
            entrants.insert(prover.label(), self.enter(&prover.label(), &source));
        }
        let file = File::open(&path).map_err(anyhow::Error::from);
        let read = file.and_then(|file| {
            row::read(BufReader::new(file), |row| {
                let entrant = *entrants
                    .entry(row.prover.clone())
                    .or_insert_with(|| self.enter(&row.prover, &source));
                let output = row
                    .output
                    .as_ref()
                    .map(|name| source.folder.join(name))
                    .filter(|path| path.is_file());
                let Attempts(attempts) =
                    self.problems.entry(row.problem.clone()).or_insert(Attempts(Vec::new()));
                attempts.resize_with(attempts.len().max(entrant + 1), || None);
                attempts[entrant] = Some(Attempt { row, output });
            })
        });
        read.map(drop).with_context(|| format!("cannot read {}", path.display()))
    }

    fn enter(&mut self, prover: &str, source: &Source) -> usize {
        let continues = |entrant: &Entrant| {
            entrant.prover == prover
                && entrant.sources.iter().all(|other| source.is_other_shard_of(other))
        };
        let position = self.entrants.iter().position(continues).unwrap_or_else(|| {
            self.entrants.push(Entrant {
                name: prover.to_owned(),
                prover: prover.to_owned(),
                sources: Vec::new(),
            });
            self.entrants.len() - 1
        });
        self.entrants[position].sources.push(source.clone());
        position
    }

    /// Two runs of one prover are told apart by their folders.
    fn name_entrants(&mut self) {
        let provers: Vec<_> = self.entrants.iter().map(|entrant| entrant.prover.clone()).collect();
        for entrant in &mut self.entrants {
            if provers.iter().filter(|prover| **prover == entrant.prover).count() > 1 {
                entrant.name =
                    format!("{} ({})", entrant.prover, entrant.sources[0].folder.display());
            }
        }
    }

    /// The longest time that any run was allowed.
    pub fn time_limit(&self) -> f64 {
        self.problems
            .values()
            .flat_map(Attempts::rows)
            .map(|row| row.time_limit)
            .fold(0.0, f64::max)
    }

    pub fn disputes(&self) -> impl Iterator<Item = String> {
        self.problems.iter().filter(|(_, attempts)| attempts.is_disputed()).map(
            |(name, attempts)| {
                let answer = |(position, entrant): (usize, &Entrant)| {
                    let status = &attempts.by(position)?.row.status;
                    has_model(status).map(|_| format!("{} says {status}", entrant.name))
                };
                let expected =
                    attempts.first().expected.iter().map(|status| format!("expected {status}"));
                let claims: Vec<_> =
                    expected.chain(self.entrants.iter().enumerate().filter_map(answer)).collect();
                format!("{name}: {}", claims.join("; "))
            },
        )
    }
}

impl Entrant {
    pub(super) fn missing_shards(&self) -> Option<String> {
        let (present, count) =
            (self.sources.len(), self.sources[0].settings.as_ref()?.shard?.count);
        (present < count as usize)
            .then(|| format!("{} has only {present} of its {count} shards", self.name))
    }
}

fn batches_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_batch = |folder: &Path| folder.join(RESULTS).is_file();
    if is_batch(folder) {
        return Ok(vec![folder.to_owned()]);
    }
    let entries = folder
        .read_dir()
        .with_context(|| format!("cannot read the folder {}", folder.display()))?;
    let mut batches: Vec<_> =
        entries.flatten().map(|entry| entry.path()).filter(|path| is_batch(path)).collect();
    if batches.is_empty() {
        bail!("there is no {RESULTS} in {} or in the folders in it", folder.display());
    }
    batches.sort();
    Ok(batches)
}
