//! From files to a problem.
//!
//! A file is decoded (`decode`) and cut into statements (`statement`, over `token`). The `tptp`
//! crate parses each one (`adapter`); only if it refuses does `diagnose` look for the cause.
//! Includes are followed as they are met (`include`). From the first typed statement on, each one is
//! type checked.

mod adapter;
mod clause;
mod decode;
mod diagnose;
mod include;
mod statement;
mod token;
mod types;
mod vocabulary;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::Fault;
use crate::{AnnotatedFormula, Error, ErrorKind, Problem, Role, Signature, with_deep_stack};
use adapter::Input;
use include::Include;
use statement::{Statement, Statements};

/// Reads TPTP problems in FOF, CNF, TF0 and TCF.
///
/// An included file is looked for beside the including file, then in each
/// [`include_dir`](Self::include_dir), then in the working folder. No environment variable is
/// read: to honour `$TPTP`, pass its value as the last folder.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    include_dirs: Vec<PathBuf>,
    refuses_includes: bool,
    reads_interpretations: bool,
    skips_type_check: bool,
}

impl Reader {
    /// A reader that follows includes, with no further folders to look in.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a folder to look for included files in, after those added before.
    #[must_use]
    pub fn include_dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.include_dirs.push(path.into());
        self
    }

    /// Makes every include an error, so that no other file is opened.
    #[must_use]
    pub fn without_includes(mut self) -> Self {
        self.refuses_includes = true;
        self
    }

    /// Allows the role `interpretation`, which a model has and a problem may not.
    #[must_use]
    pub fn with_interpretations(mut self) -> Self {
        self.reads_interpretations = true;
        self
    }

    /// Leaves types unchecked, for formulas whose declarations stand elsewhere.
    #[must_use]
    pub fn without_type_check(mut self) -> Self {
        self.skips_type_check = true;
        self
    }

    /// Reads the problem in the file at `path`.
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Problem, Error> {
        self.read(|reading| reading.file(path.as_ref()))
    }

    /// Reads the problem in `bytes`. Formulas and errors give `name` as their file.
    pub fn read_bytes(&self, name: &str, bytes: &[u8]) -> Result<Problem, Error> {
        self.read(|reading| reading.contents(Path::new(name), None, bytes))
    }

    fn read(
        &self,
        start: impl FnOnce(&mut Reading) -> Result<(), Error>,
    ) -> Result<Problem, Error> {
        with_deep_stack(|| {
            let mut reading = Reading {
                reader: self,
                open_files: Vec::new(),
                formulas: Vec::new(),
                signature: None,
            };
            start(&mut reading)?;
            Ok(Problem::new(reading.formulas))
        })
    }
}

/// The state of reading one problem.
struct Reading<'a> {
    reader: &'a Reader,
    /// The chain of includes that leads to the current file.
    open_files: Vec<OpenFile>,
    formulas: Vec<AnnotatedFormula>,
    /// Present once a typed statement has been met.
    signature: Option<Signature>,
}

struct OpenFile {
    path: PathBuf,
    identity: PathBuf,
}

impl Reading<'_> {
    fn file(&mut self, path: &Path) -> Result<(), Error> {
        let bytes = fs::read(path)
            .map_err(|cause| Error::unreadable(path, format!("cannot read the file: {cause}")))?;
        self.open_files.push(OpenFile { path: path.into(), identity: identity(path) });
        self.contents(path, path.parent(), &bytes)?;
        self.open_files.pop();
        Ok(())
    }

    fn contents(&mut self, path: &Path, folder: Option<&Path>, bytes: &[u8]) -> Result<(), Error> {
        let text = decode::decode(bytes).map_err(|cause| Error::unreadable(path, cause))?;
        let locate = |fault: Box<Fault>| fault.locate(path, &text);
        let file: Arc<Path> = path.into();
        let mut statements = Statements::new(&text);
        while let Some(statement) = statements.next().map_err(locate)? {
            match adapter::parse(&statement).map_err(locate)? {
                Input::Formula(formula)
                    if formula.role == Role::Interpretation
                        && !self.reader.reads_interpretations =>
                {
                    let cause = "the role `interpretation` is not supported in a problem";
                    let span = statement.keyword.clone();
                    return Err(locate(Fault::new(ErrorKind::Inappropriate, span, cause)));
                }
                Input::Formula(mut formula) => {
                    self.check_types(&formula, &statement).map_err(locate)?;
                    formula.file = Some(Arc::clone(&file));
                    self.formulas.push(formula);
                }
                Input::Include(include) => {
                    let included = self.resolve(&include, folder).map_err(locate)?;
                    let first = self.formulas.len();
                    self.file(&included)?;
                    include.select(&mut self.formulas, first).map_err(locate)?;
                }
            }
        }
        Ok(())
    }

    fn check_types(
        &mut self,
        formula: &AnnotatedFormula,
        statement: &Statement,
    ) -> Result<(), Box<Fault>> {
        if self.signature.is_none() && formula.language.is_typed() && !self.reader.skips_type_check
        {
            let earlier = Signature::of(&self.formulas);
            let blame = statement.keyword.clone();
            self.signature =
                Some(earlier.map_err(|error| Fault::new(error.kind, blame, error.to_string()))?);
        }
        let Some(signature) = &mut self.signature else { return Ok(()) };
        let verdict = signature.admit(formula);
        verdict.map_err(|error| Fault::new(error.kind, statement.word_at(error.place), error.cause))
    }

    /// The file that `include`, which stands in a file in `folder`, may go on to read.
    fn resolve(&self, include: &Include, folder: Option<&Path>) -> Result<PathBuf, Box<Fault>> {
        let refuse = |message| Fault::new(ErrorKind::Input, include.file.span.clone(), message);
        if self.reader.refuses_includes {
            return Err(refuse("an include is not allowed in this input".into()));
        }
        let further = self.reader.include_dirs.iter().map(PathBuf::as_path);
        let path = include.find(folder.into_iter().chain(further).chain([Path::new("")]))?;
        let identity = identity(&path);
        if let Some(first) = self.open_files.iter().position(|open| open.identity == identity) {
            let cycle: String = self.open_files[first..]
                .iter()
                .map(|open| format!("{} -> ", open.path.display()))
                .collect();
            return Err(refuse(format!("the includes form a cycle: {cycle}{}", path.display())));
        }
        Ok(path)
    }
}

/// What tells files apart, however their paths are spelled. A pipe has only its spelling.
fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.into())
}
