//! The batch specification files of CASC's LTB division.

pub mod includes;
mod versions;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};

use super::problems::{Finder, Overrides, Problem, has_problem_extension};
use super::text;
use includes::Include;

/// The first batch starts within this many bytes, and lines.
const START_BYTES: u64 = 1 << 16;
const START_LINES: usize = 50;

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
    if has_problem_extension(path) {
        return false;
    }
    let start = text::read_start(path, START_BYTES).map(|(start, _)| start);
    let start = start.or_else(|_| text::read(path)).unwrap_or_default();
    start
        .lines()
        .take(START_LINES)
        .any(|line| line.trim_end().ends_with("SZS start BatchConfiguration"))
}

pub fn read(path: &Path, finder: &Finder) -> Result<Vec<Specification>> {
    let text = text::read(path)?;
    let folder = std::path::absolute(path)?.with_file_name("");
    let (mut batches, mut section) = (Vec::<Specification>::new(), None);
    let mut lines = (1..).zip(text.lines().map(str::trim)).peekable();
    while let Some((number, line)) = lines.next() {
        let words: Vec<_> = line.split_whitespace().collect();
        match (&words[..], batches.last_mut()) {
            // This section is TPTP, in which a directive or a comment may take several lines.
            (["%", "SZS", "start", name @ "BatchIncludes"], Some(batch)) => {
                let inside = std::iter::from_fn(|| lines.next_if(|(_, line)| !is_marker(line)));
                let inside: String = inside.flat_map(|(_, line)| [line, "\n"]).collect();
                batch.includes.extend(Include::parse_all(&inside).map_err(|line| {
                    anyhow!("{}, line {}: expected include('file').", path.display(), number + line)
                })?);
                section = Some(*name);
            }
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
                    (Some("BatchProblems"), Some(batch)) => {
                        batch.add_problem(&words, &folder, finder)
                    }
                    _ => Err(anyhow!("this line is in no section of a batch")),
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

fn is_marker(line: &str) -> bool {
    matches!(line.split_whitespace().collect::<Vec<_>>()[..], ["%", "SZS", "start" | "end", _])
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
