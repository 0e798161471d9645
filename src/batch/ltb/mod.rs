//! The batch specification files of CASC's LTB division.

pub mod includes;
mod versions;

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::problems::{Finder, Overrides, Problem};
use includes::Include;

/// One batch of a specification file, which may have several.
#[derive(Default)]
pub struct Specification {
    pub is_unordered: bool,
    pub problem_seconds: Option<f64>,
    pub overall_seconds: Option<f64>,
    includes: Vec<Include>,
    pub entries: Vec<Entry>,
}

#[derive(Clone)]
pub struct Entry {
    pub problem: Problem,
    /// The problem as the specification spells it.
    pub spelling: String,
    /// Where its solution goes, from the batch's folder.
    pub output: PathBuf,
    /// Those of the batch, in the problem's version.
    pub includes: Vec<Include>,
}

pub fn is_specification(path: &Path) -> bool {
    let lines = File::open(path)
        .into_iter()
        .flat_map(|file| BufReader::new(file).lines().map_while(Result::ok));
    lines.take(50).any(|line| line.trim_end().ends_with("SZS start BatchConfiguration"))
}

pub fn read(path: &Path, finder: &Finder) -> Result<Vec<Specification>> {
    let text =
        fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    let folder = std::path::absolute(path)?.with_file_name("");
    let (mut batches, mut section) = (Vec::<Specification>::new(), None);
    for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim)) {
        let words: Vec<_> = line.split_whitespace().collect();
        match (&words[..], batches.last_mut()) {
            (["%", "SZS", "start", name], _) => {
                batches.extend((*name == "BatchConfiguration").then(Specification::default));
                section = Some(*name);
            }
            (["%", "SZS", "end", _], _) => section = None,
            _ if line.is_empty() || line.starts_with('%') => {}
            // The category and its training data stand before the first batch.
            ([key, ..], _) if section.is_none() && key.starts_with("division.") => {}
            (_, batch) => {
                let read = match (section, batch) {
                    (Some("BatchConfiguration"), Some(batch)) => batch.configure(&words),
                    (Some("BatchIncludes"), Some(batch)) => batch.add_include(line),
                    (Some("BatchProblems"), Some(batch)) => {
                        batch.add_problem(&words, &folder, finder)
                    }
                    _ => Err(anyhow::anyhow!("this line is in no section of a batch")),
                };
                read.with_context(|| format!("{}, line {number}", path.display()))?;
            }
        }
    }
    if let Some(name) = section {
        bail!("{}: the section {name} does not end", path.display());
    }
    Ok(batches)
}

impl Specification {
    fn configure(&mut self, words: &[&str]) -> Result<()> {
        let seconds = || {
            let value = words.get(1).and_then(|word| word.parse::<f64>().ok());
            let value =
                value.filter(|value| (0.0..1e9).contains(value)).context("expected seconds")?;
            anyhow::Ok((value > 0.0).then_some(value))
        };
        match words[0] {
            "limit.time.problem.wc" => self.problem_seconds = seconds()?,
            "limit.time.overall.wc" => self.overall_seconds = seconds()?,
            "execution.order" => self.is_unordered = words.get(1) == Some(&"unordered"),
            // The others name the category, the training data and the wanted kinds of output.
            _ => {}
        }
        Ok(())
    }

    fn add_include(&mut self, line: &str) -> Result<()> {
        self.includes.push(Include::parse(line)?);
        Ok(())
    }

    fn add_problem(&mut self, words: &[&str], folder: &Path, finder: &Finder) -> Result<()> {
        let [spelling, output] = *words else { bail!("expected a problem and an output file") };
        let locate = |file: &str| finder.locate(Path::new(file), folder);
        let mut versions = versions::all().filter(|_| spelling.contains('*'));
        let best = versions.find_map(|version| locate(&spelling.replace('*', &version)).ok());
        let file = best.map_or_else(|| locate(spelling), Ok)?;
        let version = versions::of(&file.file_name().unwrap_or_default().to_string_lossy());
        let mut includes = Vec::new();
        for include in &self.includes {
            includes.extend(include.resolve(version.as_deref(), |file| locate(file).is_ok())?);
        }
        let is_root = includes.iter().any(|include| folder.join(&include.file).exists())
            || folder.join("Axioms").is_dir();
        let overrides =
            Overrides { root: is_root.then(|| folder.to_owned()), ..Overrides::default() };
        let (spelling, output) = (spelling.to_owned(), output.into());
        let entry = |problem| Entry { problem, spelling, output, includes };
        self.entries.extend(finder.problem(&file, &overrides)?.map(entry));
        Ok(())
    }
}
