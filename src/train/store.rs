//! The folder of a training: a line for each search, a file for each lesson, and the networks.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use refute_prover::{Lesson, Network};
use serde::{Deserialize, Serialize};

use crate::batch::stable_hash;

const VERSION: u64 = 1;
const SEARCHES: &str = "searches.jsonl";

#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    version: u64,
    pub problem: String,
    pub round: u32,
    /// Whether the problem was held out. The search then had the network that this round made.
    pub is_test: bool,
    /// The work that found a proof, if one was found.
    pub work: Option<u64>,
    pub has_lesson: bool,
}

impl Record {
    /// That of a search which found nothing.
    pub fn new(problem: &str, round: u32, is_test: bool) -> Self {
        let problem = problem.to_owned();
        Self { version: VERSION, problem, round, is_test, work: None, has_lesson: false }
    }
}

pub struct Store {
    pub folder: PathBuf,
    searches: File,
    pub records: Vec<Record>,
}

impl Store {
    pub fn open(folder: &Path) -> Result<Self> {
        let path = folder.join(SEARCHES);
        Self::resume(folder, &path).with_context(|| format!("cannot use {}", path.display()))
    }

    fn resume(folder: &Path, path: &Path) -> Result<Self> {
        fs::create_dir_all(folder.join("lessons"))?;
        let searches = File::options().create(true).append(true).open(path)?;
        if let Err(fs::TryLockError::WouldBlock) = searches.try_lock() {
            bail!("another training is running in that folder");
        }
        let mut bytes = fs::read(path)?;
        // A training that was killed may have left half a line.
        bytes.truncate(bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1));
        let records: Vec<Record> =
            serde_json::Deserializer::from_slice(&bytes).into_iter().collect::<Result<_, _>>()?;
        if let Some(record) = records.iter().find(|record| record.version != VERSION) {
            bail!("the version is {}; only {VERSION} is known", record.version);
        }
        searches.set_len(bytes.len() as u64)?;
        Ok(Self { folder: folder.to_owned(), searches, records })
    }

    pub fn add(&mut self, mut record: Record, lesson: Option<Lesson>) -> Result<()> {
        record.has_lesson = lesson.is_some();
        if let Some(lesson) = lesson {
            self.write(&lesson_name(&record), &lesson.to_bytes())?;
        }
        let line = serde_json::to_string(&record)? + "\n";
        let written = self.searches.write_all(line.as_bytes());
        written
            .with_context(|| format!("cannot write {}", self.folder.join(SEARCHES).display()))?;
        self.records.push(record);
        Ok(())
    }

    /// A lesson that was lost costs only itself.
    pub fn lesson(&self, record: &Record) -> Option<Lesson> {
        record.has_lesson.then_some(())?;
        let lesson = self.read(&lesson_name(record), Lesson::from_bytes);
        lesson.inspect_err(|error| log::warn!("{error:#}")).ok()
    }

    /// The network of a round that has ended.
    pub fn network(&self, round: u32) -> Result<Option<Network>> {
        let name = network_name(round);
        self.folder.join(&name).exists().then(|| self.read(&name, Network::from_bytes)).transpose()
    }

    fn read<T, E: Into<anyhow::Error>>(
        &self,
        name: &str,
        parse: fn(&[u8]) -> Result<T, E>,
    ) -> Result<T> {
        let path = self.folder.join(name);
        let read =
            fs::read(&path).map_err(Into::into).and_then(|it| parse(&it).map_err(Into::into));
        read.with_context(|| format!("cannot read {}", path.display()))
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<()> {
        crate::batch::store::replace(&self.folder.join(name), bytes)
    }
}

pub fn network_name(round: u32) -> String {
    format!("{round}.network")
}

fn lesson_name(Record { problem, round, is_test, .. }: &Record) -> String {
    format!("lessons/{:032x}", stable_hash(&[problem, &format!("{round} {is_test}")]))
}
