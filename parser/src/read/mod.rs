//! From files to a problem.
//!
//! A file is decoded (`decode`), and `grammar` reads it a statement at a time. Includes are followed
//! as they are met (`include`). From the first typed statement on, each one is type checked.

// Each module imports only from those listed below it.
pub mod text;

mod grammar;

mod cursor;
mod vocabulary;

mod advice;

mod decode;
mod include;
mod leniency;
mod scope;
mod token;
mod words;

use std::cell::LazyCell;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use crate::error::{Fault, remark};
use crate::{
    AnnotatedFormula, Error, ErrorKind, Problem, Role, Signature, TypeError, Word, smtlib, typed,
    with_deep_stack,
};
use grammar::{Grammar, Position, Statement};
use include::Include;
use leniency::Leniency;

/// Reads TPTP problems in FOF, CNF, TFF, TCF and THF, and SMT-LIB from a file whose name ends in `.smt2`.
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
    has_vampire_precedence: bool,
    reads_smtlib: bool,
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

    /// Groups connectives that lack parentheses as Vampire does, with a warning. From the tightest:
    /// `&` and `~&`; `|` and `~|`; `=>` and `<=`; `<~>`; `<=>`. Equal ones group to the right.
    #[must_use]
    pub fn with_vampire_precedence(mut self) -> Self {
        self.has_vampire_precedence = true;
        self
    }

    /// Reads SMT-LIB, whatever the file is called. The problem is what the script has asserted at its first
    /// `check-sat`.
    #[must_use]
    pub fn with_smtlib(mut self) -> Self {
        self.reads_smtlib = true;
        self
    }

    /// Reads the problem in the file at `path`.
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Problem, Error> {
        self.read_files([path])
    }

    /// Reads the files, in their order, as one problem.
    pub fn read_files(
        &self,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Problem, Error> {
        self.read(|reading| paths.into_iter().try_for_each(|path| reading.file(path.as_ref())))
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
                types: Types::None,
                has_selection: false,
                remarks: Vec::new(),
                script: None,
                subroles: Vec::new(),
            };
            start(&mut reading)?;
            if let Some(problem) = reading.script {
                return Ok(problem);
            }
            let remarks = reading.remarks.into_iter().map(|(_, remark)| remark).collect();
            let mut problem = Problem::with_remarks(reading.formulas, remarks);
            if !self.skips_type_check && !reading.has_selection {
                match reading.types {
                    Types::None => problem.set_signature(None),
                    Types::Sorts(signature) => problem.set_signature(Some(signature)),
                    Types::Extended(typed) => problem.set_typed(typed),
                }
            }
            if let Some(first) = reading.subroles.first().filter(|_| !self.skips_type_check)
                && let Err(error) = problem.theories()
            {
                let place =
                    reading.subroles.iter().find(|it| it.name == error.formula).unwrap_or(first);
                let (path, text) = &*place.file;
                return Err(
                    Fault::new(error.kind, place.keyword.clone(), &error.cause).locate(path, text)
                );
            }
            Ok(problem)
        })
    }
}

/// The state of reading one problem.
struct Reading<'a> {
    reader: &'a Reader,
    /// The chain of includes that leads to the current file.
    open_files: Vec<OpenFile>,
    formulas: Vec<AnnotatedFormula>,
    types: Types,
    /// Whether the types may have seen formulas that an include has left out.
    has_selection: bool,
    /// One warning for each kind.
    remarks: Vec<(Leniency, String)>,
    /// The problem, if it is in SMT-LIB.
    script: Option<Problem>,
    subroles: Vec<SubrolePlace>,
}

/// Where a declaration with a subrole stands. Those can be judged only when all have been read.
struct SubrolePlace {
    name: Word,
    keyword: Range<usize>,
    file: Rc<(PathBuf, String)>,
}

/// What the statements so far have needed.
enum Types {
    None,
    Sorts(Signature),
    Extended(typed::Problem),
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
        let is_script = self.reader.reads_smtlib || smtlib::is_named_as_script(path);
        if self.script.is_some()
            || is_script && (self.open_files.len() > 1 || !self.formulas.is_empty())
        {
            let cause = "a script of SMT-LIB cannot be joined with other files";
            return Err(Error::unreadable(path, cause.to_owned()));
        } else if is_script {
            self.script = Some(smtlib::first_problem(path, &text)?);
            return Ok(());
        }
        let kept_text = LazyCell::new(|| Rc::new((path.to_owned(), text.to_string())));
        let locate = |fault: Box<Fault>| fault.locate(path, &text);
        let file: Arc<Path> = path.into();
        let mut grammar = Grammar::new(&text, self.reader.has_vampire_precedence);
        while let Some(statement) = grammar.statement().map_err(locate)? {
            match statement {
                Statement::Formula(formula, position)
                    if formula.role == Role::Interpretation
                        && !self.reader.reads_interpretations =>
                {
                    let cause = "the role `interpretation` is not supported in a problem";
                    let span = position.keyword;
                    return Err(locate(Fault::new(ErrorKind::Inappropriate, span, cause)));
                }
                Statement::Formula(mut formula, position) => {
                    self.check_types(&formula, &position, &text).map_err(locate)?;
                    formula.file = Some(Arc::clone(&file));
                    if formula.subrole.is_some() {
                        let (name, file) = (formula.name.clone(), Rc::clone(&kept_text));
                        self.subroles.push(SubrolePlace { name, keyword: position.keyword, file });
                    }
                    self.formulas.push(formula);
                }
                Statement::Include(include) => {
                    let included = self.resolve(&include, folder).map_err(locate)?;
                    let first = self.formulas.len();
                    self.file(&included)?;
                    include.select(&mut self.formulas, first).map_err(locate)?;
                    self.has_selection |= include.selection.is_some();
                }
            }
        }
        for (leniency, span) in grammar.leniencies {
            if self.remarks.iter().all(|(known, _)| *known != leniency) {
                self.remarks.push((leniency, remark(path, &text, span.start, leniency.warning())));
            }
        }
        Ok(())
    }

    fn check_types(
        &mut self,
        formula: &AnnotatedFormula,
        position: &Position,
        text: &str,
    ) -> Result<(), Box<Fault>> {
        let earlier =
            |error: TypeError| Fault::new(error.kind, position.keyword.clone(), error.to_string());
        loop {
            let verdict = match &mut self.types {
                Types::None if self.reader.skips_type_check || !formula.language.is_typed() => {
                    Ok(())
                }
                Types::None => {
                    self.types = Types::Sorts(Signature::of(&self.formulas).map_err(earlier)?);
                    continue;
                }
                Types::Sorts(signature) => match signature.admit(formula) {
                    Err(error) if error.kind == ErrorKind::Inappropriate => {
                        let typed = typed::Problem::of(&self.formulas).map_err(earlier)?;
                        self.types = Types::Extended(typed);
                        continue;
                    }
                    verdict => verdict,
                },
                Types::Extended(typed) => typed.admit(formula),
            };
            return verdict.map_err(|error| {
                Fault::new(error.kind, position.of_word(text, error.place), error.cause)
            });
        }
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
