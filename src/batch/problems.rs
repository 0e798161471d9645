//! From the paths and names that the user gives to the problems that they stand for.
//!
//! Problems are visited, never collected, so a batch's memory does not grow with its length.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use super::header::{Header, Headers};
use super::szs::has_model;
use super::{list, printable, stable_hash};

#[derive(Clone, Debug)]
pub struct Problem {
    /// Its name in the results: its path from `$TPTP` or from the working folder, if it is there.
    pub name: String,
    pub file: PathBuf,
    /// What `$TPTP` is for this problem, if not the batch's own.
    pub root: Option<PathBuf>,
    pub header: Header,
    pub division: String,
    pub domain: String,
}

/// One of `count` parts of a batch, numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text.split_once('/');
        parts
            .and_then(|(index, count)| {
                Some(Self { index: index.parse().ok()?, count: count.parse().ok()? })
            })
            .filter(|shard| (1..=shard.count).contains(&shard.index))
            .ok_or("expected I/N, with I from 1 to N")
    }
}

/// Which problems to run. An empty list allows everything.
#[derive(Default)]
pub struct Filter {
    pub statuses: Vec<String>,
    pub forms: Vec<String>,
    pub rating: Option<RangeInclusive<f64>>,
    pub shard: Option<Shard>,
}

impl Filter {
    fn admits(&self, header: &Header) -> bool {
        let allows = |allowed: &[String], value: &Option<String>| {
            let is_it = |each: &String| {
                value.as_ref().is_some_and(|value| each.eq_ignore_ascii_case(value))
            };
            allowed.is_empty() || allowed.iter().any(is_it)
        };
        allows(&self.statuses, &header.status)
            && allows(&self.forms, &header.form)
            && self
                .rating
                .as_ref()
                .is_none_or(|range| header.rating.is_some_and(|rating| range.contains(&rating)))
    }
}

/// What a table of problems says about one, in place of its header.
#[derive(Clone, Default)]
pub struct Overrides {
    pub division: Option<String>,
    pub status: Option<String>,
    pub root: Option<PathBuf>,
}

pub struct Finder {
    library: Option<PathBuf>,
    working_folder: PathBuf,
    filter: Filter,
    headers: RefCell<Headers>,
    /// The problems are walked several times, and each warning is given once.
    warnings: RefCell<HashSet<u128>>,
}

type Visitor<'a> = &'a mut dyn FnMut(&Path, &Overrides) -> Result<()>;

impl Finder {
    pub fn new(library: Option<PathBuf>, filter: Filter) -> Result<Self> {
        let library = library.and_then(|folder| folder.canonicalize().ok());
        let working_folder =
            Path::new(".").canonicalize().context("cannot find the working folder")?;
        let (headers, warnings) = Default::default();
        Ok(Self { library, working_folder, filter, headers, warnings })
    }

    fn warn(&self, warning: &str) {
        if self.warnings.borrow_mut().insert(stable_hash(&[warning])) {
            log::warn!("{}", printable(warning));
        }
    }

    /// Visits each problem that passes the filter, once, in the order given.
    pub fn for_each(
        &self,
        paths: &[PathBuf],
        mut visit: impl FnMut(Problem) -> Result<()>,
    ) -> Result<()> {
        let mut seen = HashMap::new();
        let mut consider = |file: &Path, overrides: &Overrides| {
            let Some(problem) = self.problem(file, overrides)? else { return Ok(()) };
            let (key, claim) = (
                stable_hash(&[&problem.name]),
                problem.header.status.as_deref().and_then(has_model),
            );
            let Some(&first_claim) = seen.get(&key) else {
                seen.insert(key, claim);
                return visit(problem);
            };
            if let Some(status) = overrides.status.as_ref().filter(|_| claim != first_claim) {
                self.warn(&format!(
                    "{} is given again, as {status}, but only its first mention counts",
                    problem.name
                ));
            }
            Ok(())
        };
        for path in paths {
            let path = self.locate(path, Path::new(""))?;
            if self.is_list(&path) {
                self.walk_list(&path, &mut consider)?;
            } else {
                walk(&path, &Overrides::default(), &mut consider)?;
            }
        }
        Ok(())
    }

    /// The problem in `file`, unless the filter leaves it out.
    pub fn problem(&self, file: &Path, overrides: &Overrides) -> Result<Option<Problem>> {
        // The file itself may be a link, and then its includes are beside the link.
        let folder = std::path::absolute(file)?.with_file_name("").canonicalize()?;
        let file = folder.join(file.file_name().unwrap_or_default());
        let mut bases = self.library.iter().chain([&self.working_folder]);
        let name = bases.find_map(|base| file.strip_prefix(base).ok()).unwrap_or(&file);
        let Some(name) = name.to_str().map(str::to_owned) else {
            bail!("{}: the path is not UTF-8, so the results could not name it", file.display());
        };
        let is_elsewhere = |shard: Shard| {
            stable_hash(&[&name]) % u128::from(shard.count) + 1 != u128::from(shard.index)
        };
        if self.filter.shard.is_some_and(is_elsewhere) {
            return Ok(None);
        }
        let mut header = self.headers.borrow_mut().read(&file);
        header.status = overrides.status.clone().or(header.status);
        // A comment is no reason to refuse a problem.
        if let (Some(line), Some(status), None) =
            (header.unknown_status_line, &header.status, &overrides.status)
        {
            let place = list::place(Path::new(&name), line);
            self.warn(&format!(
                "{place}: {status:?} is no SZS status, so no answer is checked against it"
            ));
        }
        let file_name = file.file_name().unwrap_or_default().to_string_lossy();
        let domain = tptp_domain(&file_name).map_or_else(
            || folder.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            str::to_owned,
        );
        let division = overrides.division.clone().unwrap_or_else(|| header.division().to_owned());
        let root = overrides.root.clone();
        Ok(self.filter.admits(&header).then_some(Problem {
            name,
            file,
            root,
            header,
            division,
            domain,
        }))
    }

    /// Looks under `base`, in the working folder, and in the TPTP library by path and by name.
    pub fn locate(&self, path: &Path, base: &Path) -> Result<PathBuf> {
        let mut places = vec![base.join(path), path.to_owned()];
        if let Some(library) = &self.library {
            let (problems, name) = (library.join("Problems"), path.to_string_lossy());
            places.extend([library.join(path), problems.join(path)]);
            if let Some(domain) = tptp_domain(&name) {
                places.extend(
                    ["", ".p", ".p.gz"]
                        .map(|end| problems.join(domain).join(format!("{name}{end}"))),
                );
            }
        }
        places.into_iter().find(|place| place.exists()).with_context(|| match &self.library {
            Some(library) => format!(
                "{} is no file or folder, and no problem or domain under {}",
                path.display(),
                library.display()
            ),
            None => format!(
                "{} is no file or folder, and $TPTP names no folder to look in",
                path.display()
            ),
        })
    }

    /// A file with another extension is still a problem if it holds a formula.
    fn is_list(&self, path: &Path) -> bool {
        fs::metadata(path).is_ok_and(|file| !file.is_dir())
            && !has_problem_extension(path)
            && self.headers.borrow_mut().read(path).form.is_none()
    }

    fn walk_list(&self, file: &Path, visit: Visitor) -> Result<()> {
        let (base, list) = (file.with_file_name(""), list::read(file)?);
        list.warning.iter().for_each(|warning| self.warn(warning));
        for list::Entry { line, path, status, division, root } in list.entries {
            let locate = |path: String| {
                self.locate(Path::new(&path), &base).with_context(|| list::place(file, line))
            };
            let (status, root) = (status.map(str::to_owned), root.map(locate).transpose()?);
            walk(&locate(path)?, &Overrides { division, status, root }, visit)?;
        }
        Ok(())
    }
}

fn walk(path: &Path, overrides: &Overrides, visit: Visitor) -> Result<()> {
    if !path.is_dir() {
        return visit(path, overrides);
    }
    let entries = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter();
    // A batch writes no problems, except the wrappers for LTB, which are in a hidden folder.
    for entry in entries.filter_entry(|entry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    }) {
        let entry = entry?;
        if entry.file_type().is_file() && has_problem_extension(entry.path()) {
            visit(entry.path(), overrides)?;
        }
    }
    Ok(())
}

pub fn has_problem_extension(path: &Path) -> bool {
    let name = path.to_string_lossy();
    [".p", ".tptp", ".smt2"]
        .iter()
        .any(|extension| name.trim_end_matches(".gz").ends_with(extension))
}

/// The first three letters of a name such as `GRP001-1`.
fn tptp_domain(name: &str) -> Option<&str> {
    let (letters, digits) = name.as_bytes().get(..6)?.split_at(3);
    (letters.iter().all(u8::is_ascii_uppercase) && digits.iter().all(u8::is_ascii_digit))
        .then(|| &name[..3])
}
