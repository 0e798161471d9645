//! The includes of a batch, and how each problem comes by them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use refute_parser::Word;
use refute_parser::text::{includes as includes_in, split_leading_comments};

use super::versions;
use crate::batch::problems::Problem;
use crate::batch::resident::{Remainder, Shared};
use crate::batch::{stable_hash, text};

#[derive(Clone)]
pub struct Include {
    pub file: String,
    selection: Option<Vec<Word>>,
}

impl Include {
    /// Those of a text that has only includes and comments. Fails with the line of anything else.
    pub fn parse_all(text: &str) -> Result<Vec<Self>, usize> {
        let (mut all, mut rest) = (Vec::new(), split_leading_comments(text).1);
        while !rest.is_empty() {
            let next = includes_in(rest).next().filter(|(span, ..)| span.start == 0);
            let (span, file, selection) = next.ok_or_else(|| text::line_of(text, rest))?;
            all.push(Self { file: file.as_str().to_owned(), selection });
            rest = split_leading_comments(&rest[span.end..]).1;
        }
        Ok(all)
    }

    fn in_version(&self, version: &str) -> Self {
        Self { file: self.file.replace('*', version), selection: self.selection.clone() }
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

    fn directive(&self) -> String {
        // Only the name of a formula may be a bare integer.
        let spell = |name: &Word| match name.as_str().parse::<u64>() {
            Ok(number) if number.to_string() == name.as_str() => number.to_string(),
            _ => name.to_string(),
        };
        let selection = self.selection.as_ref().map_or_else(String::new, |names| {
            format!(", [{}]", names.iter().map(spell).collect::<Vec<_>>().join(", "))
        });
        format!("include({}{selection}).\n", Word::quoted(&self.file))
    }
}

fn directives<'a>(includes: impl IntoIterator<Item = &'a Include>) -> String {
    includes.into_iter().map(Include::directive).collect()
}

/// The file to give to the prover. In CASC, each problem repeats the batch's includes. One that
/// does not gets a wrapper under `folder`, which adds them.
pub fn input(includes: &[Include], problem: &Problem, folder: &Path) -> Result<PathBuf> {
    if includes.is_empty() {
        return Ok(problem.file.clone());
    }
    // The prover will say why a problem cannot be read.
    let text = text::read(&problem.file).unwrap_or_default();
    let own: Vec<_> = includes_in(&text).map(|(_, file, _)| file.as_str().to_owned()).collect();
    let missing = directives(includes.iter().filter(|include| !own.contains(&include.file)));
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
    let (whole, mut copied) = (text::read(&problem.file).ok()?, 0);
    for (span, file, selection) in includes_in(&whole) {
        let Some(include) = includes.iter().find(|include| include.file == file.as_str()) else {
            continue;
        };
        let beside = identity(problem.file.parent()?, &include.file);
        if include.selection != selection
            || beside.is_some() && beside != identity(root, &include.file)
        {
            return None;
        }
        text += &whole[copied..span.start];
        copied = span.end;
        text += &whole[span].replace(|character| character != '\n', " ");
    }
    text += &whole[copied..];
    Some(Remainder { shared, file: problem.file.clone().into(), text })
}
