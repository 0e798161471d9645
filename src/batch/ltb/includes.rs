//! The includes of a batch, and how each problem comes by them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use refute_parser::Word;

use super::versions;
use crate::batch::problems::Problem;
use crate::batch::resident::{Remainder, Shared};
use crate::batch::stable_hash;

#[derive(Clone)]
pub struct Include {
    directive: String,
    pub file: String,
}

impl Include {
    pub fn parse(line: &str) -> Result<Self> {
        let file = included_file(line).context("expected include('file').")?;
        Ok(Self { directive: line.to_owned(), file: file.to_owned() })
    }

    fn in_version(&self, version: &str) -> Self {
        let file = self.file.replace('*', version);
        Self { directive: self.directive.replacen(&self.file, &file, 1), file }
    }

    /// The include for a problem of that version. Another version's axioms are in another encoding,
    /// so they are no substitute if it has none.
    pub fn resolve(
        &self,
        version: Option<&str>,
        exists: impl Fn(&str) -> bool,
    ) -> Result<Option<Self>> {
        if !self.file.contains('*') {
            return Ok(Some(self.clone()));
        }
        let existing = |version: &str| Some(self.in_version(version)).filter(|it| exists(&it.file));
        if let Some(own) = version.and_then(existing) {
            return Ok(Some(own));
        }
        let best = versions::all().find_map(|version| existing(&version));
        let best =
            best.with_context(|| format!("no version of the include {} is found", self.file))?;
        Ok(version.is_none().then_some(best))
    }

    /// Whether the line has this directive, and at most a comment besides.
    fn is_all_of(&self, line: &str) -> bool {
        let squeeze = |text: &str| text.split_whitespace().collect::<String>().replace(",*)", ")");
        let line = squeeze(line);
        let rest = line.strip_prefix(&squeeze(&self.directive));
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('%'))
    }
}

fn included_file(line: &str) -> Option<&str> {
    let arguments = line.trim_start().strip_prefix("include")?.trim_start().strip_prefix('(')?;
    Some(arguments.trim_start().strip_prefix('\'')?.split_once('\'')?.0)
}

fn directives<'a>(includes: impl IntoIterator<Item = &'a Include>) -> String {
    includes.into_iter().map(|include| format!("{}\n", include.directive)).collect()
}

/// The file to give to the prover. In CASC, each problem repeats the batch's includes. One that
/// does not gets a wrapper under `folder`, which adds them.
pub fn input(includes: &[Include], problem: &Problem, folder: &Path) -> Result<PathBuf> {
    if includes.is_empty() {
        return Ok(problem.file.clone());
    }
    let bytes = fs::read(&problem.file).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let own: Vec<_> = text.lines().filter_map(included_file).collect();
    let missing = directives(includes.iter().filter(|include| !own.contains(&&*include.file)));
    if missing.is_empty() {
        return Ok(problem.file.clone());
    }
    let folder = std::path::absolute(folder)?
        .join(format!(".inputs/{:032x}", stable_hash(&[&problem.name])));
    let wrapper = folder.join(problem.file.file_name().unwrap_or_default());
    let text = format!("{missing}include({}).\n", Word::quoted(&problem.file.to_string_lossy()));
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(&wrapper, text))
        .with_context(|| format!("cannot write {}", wrapper.display()))?;
    Ok(wrapper)
}

pub fn shared(includes: &[Include], problem: &Problem) -> Option<Shared> {
    let root = problem.root.clone().map(Into::into);
    (!includes.is_empty()).then(|| Shared { includes: directives(includes), root })
}

/// The rest of the problem, unless it has its own idea of one of the includes: it selects other
/// formulas, or another file of that name lies beside it.
pub fn remainder(includes: &[Include], problem: &Problem) -> Option<Remainder> {
    let (shared, mut text) = (shared(includes, problem)?, String::new());
    let identity = |folder: &Path, file: &str| folder.join(file).canonicalize().ok();
    let root = problem.root.as_deref().unwrap_or(Path::new(""));
    for line in fs::read_to_string(&problem.file).ok()?.split_inclusive('\n') {
        let file = included_file(line);
        let Some(include) = includes.iter().find(|include| Some(&*include.file) == file) else {
            text += line;
            continue;
        };
        let beside = identity(problem.file.parent()?, &include.file);
        if !include.is_all_of(line) || beside.is_some() && beside != identity(root, &include.file) {
            return None;
        }
        text.push('\n');
    }
    Some(Remainder { shared, file: problem.file.clone().into(), text })
}
