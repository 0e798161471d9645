//! The batch specification files of CASC's LTB division.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use refute_parser::Word;

use super::problems::{Finder, Overrides, Problem};
use super::stable_hash;

/// One batch of a specification file, which may have several.
#[derive(Default)]
pub struct Specification {
    pub is_unordered: bool,
    pub problem_seconds: Option<f64>,
    pub overall_seconds: Option<f64>,
    includes: Vec<String>,
    pub entries: Vec<Entry>,
}

#[derive(Clone)]
pub struct Entry {
    pub problem: Problem,
    /// The problem as the specification spells it.
    pub spelling: String,
    /// Where its solution goes, from the batch's folder.
    pub output: PathBuf,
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
        included_file(line).context("expected include('file').")?;
        self.includes.push(line.to_owned());
        Ok(())
    }

    fn add_problem(&mut self, words: &[&str], folder: &Path, finder: &Finder) -> Result<()> {
        let [spelling, output] = *words else { bail!("expected a problem and an output file") };
        // A `*` stands for the versions of a problem, of which `+` marks those in FOF.
        let versions =
            ["+1", "+2", "+3", "+4", "+5", "-1"].map(|version| spelling.replace('*', version));
        let version =
            versions.iter().find_map(|version| finder.locate(Path::new(version), folder).ok());
        let file = version.map_or_else(|| finder.locate(Path::new(spelling), folder), Ok)?;
        let mut files = self.includes.iter().filter_map(|line| included_file(line));
        let is_root =
            files.any(|file| folder.join(file).exists()) || folder.join("Axioms").is_dir();
        let overrides =
            Overrides { root: is_root.then(|| folder.to_owned()), ..Overrides::default() };
        let entry =
            |problem| Entry { problem, spelling: spelling.to_owned(), output: output.into() };
        self.entries.extend(finder.problem(&file, &overrides)?.map(entry));
        Ok(())
    }

    /// The file to give to the prover. In CASC, each problem repeats the batch's includes. One that
    /// does not gets a wrapper under `folder`, which adds them.
    pub fn input(&self, problem: &Problem, folder: &Path) -> Result<PathBuf> {
        let bytes = fs::read(&problem.file).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let own: Vec<_> = text.lines().filter_map(included_file).collect();
        let is_missing =
            |line: &&String| included_file(line).is_some_and(|file| !own.contains(&file));
        let missing: String =
            self.includes.iter().filter(is_missing).map(|line| format!("{line}\n")).collect();
        if missing.is_empty() {
            return Ok(problem.file.clone());
        }
        let folder = std::path::absolute(folder)?
            .join(format!(".inputs/{:032x}", stable_hash(&[&problem.name])));
        let wrapper = folder.join(problem.file.file_name().unwrap_or_default());
        let text =
            format!("{missing}include({}).\n", Word::quoted(&problem.file.to_string_lossy()));
        fs::create_dir_all(&folder)
            .and_then(|()| fs::write(&wrapper, text))
            .with_context(|| format!("cannot write {}", wrapper.display()))?;
        Ok(wrapper)
    }
}

fn included_file(line: &str) -> Option<&str> {
    let arguments = line.trim_start().strip_prefix("include")?.trim_start().strip_prefix('(')?;
    Some(arguments.trim_start().strip_prefix('\'')?.split_once('\'')?.0)
}
