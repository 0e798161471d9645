//! Where the problem comes from.

use std::fs;
use std::io::{self, IsTerminal, Read};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use clap::Args;
use refute::syntax::{ErrorKind, Reader};
use refute::{Error, Problem};

use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::output;
use crate::cli::printing::report::{ProblemName, Report};
use crate::cli::printing::status::Status;

type Reading<'a> = &'a dyn Fn(&Reader) -> Result<Problem, Error>;

/// The problem, and where to look for its includes.
#[derive(Args)]
pub struct Input {
    /// The problem, in TPTP FOF, CNF, TFF, TCF or THF, or in SMT-LIB if it ends in .smt2; standard input if absent or -. Several files are
    /// one problem, which has the name of the last
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    includes: Includes,
}

/// Where to look for a problem's includes.
#[derive(Args)]
pub struct Includes {
    /// Look for included files under DIR, before $TPTP; may be repeated
    #[arg(long, value_name = "DIR")]
    include: Vec<PathBuf>,
    /// Read SMT-LIB 2.6 whatever the input is called, and answer its commands as an SMT solver does
    #[arg(long)]
    smtlib: bool,
}

impl Input {
    pub fn new(file: PathBuf, includes: Includes) -> Self {
        Self { files: vec![file], includes }
    }

    /// The name of the problem in SZS lines.
    pub fn name(&self) -> ProblemName {
        ProblemName::new(self.paths().last().map(PathBuf::as_path))
    }

    /// Reads the problem and logs its warnings, or reports why it is refused.
    ///
    /// The problem is never freed: the process ends sooner without that.
    pub fn read(&self) -> Result<ManuallyDrop<Problem>, Report> {
        self.read_in(Dialect::Own)
    }

    /// The same, as another prover would group its connectives.
    pub fn read_in(&self, dialect: Dialect) -> Result<ManuallyDrop<Problem>, Report> {
        let reader = match dialect {
            Dialect::Vampire(_) => self.reader().with_vampire_precedence(),
            _ => self.reader(),
        };
        self.read_by(|read| read(&reader))
    }

    /// The same, but a fault in types is only printed, since it may concern just one of the goals.
    pub fn read_goals(&self) -> Result<ManuallyDrop<Problem>, Report> {
        self.read_by(|read| match read(&self.reader()) {
            Err(Error::Input(fault)) if fault.kind() == ErrorKind::Type => {
                output::print_error(&fault.to_string());
                read(&self.reader().without_type_check())
            }
            result => result,
        })
    }

    fn read_by(
        &self,
        method: impl FnOnce(Reading) -> Result<Problem, Error>,
    ) -> Result<ManuallyDrop<Problem>, Report> {
        log::info!("reading {}", self.name());
        let problem = match self.paths() {
            [] => {
                let bytes = read_standard_input()?;
                method(&|reader| Problem::parse_with("stdin", &bytes, reader))?
            }
            paths if paths.iter().any(|path| unless_standard_input(path).is_none()) => {
                let cause = "standard input cannot be one of several files";
                return Err(Report::failure(Status::InputError, cause));
            }
            paths => method(&|reader| Problem::read_all(paths, reader))?,
        };
        for warning in problem.warnings() {
            log::warn!("{warning}");
        }
        log::info!("read {} formulas", problem.formulas().len());
        Ok(ManuallyDrop::new(problem))
    }

    /// The problem's files. There are none if it is standard input.
    pub fn paths(&self) -> &[PathBuf] {
        match &self.files[..] {
            [only] if unless_standard_input(only).is_none() => &[],
            files => files,
        }
    }

    fn reader(&self) -> Reader {
        let folders = self.includes.include.iter().cloned().chain(library());
        let reader = folders.fold(Reader::new(), Reader::include_dir);
        if self.includes.smtlib { reader.with_smtlib() } else { reader }
    }

    /// Whether the user has said that it is SMT-LIB.
    pub fn is_called_smtlib(&self) -> bool {
        self.includes.smtlib
    }
}

/// The root of the TPTP library.
pub fn library() -> Option<PathBuf> {
    std::env::var_os("TPTP").filter(|folder| !folder.is_empty()).map(PathBuf::from)
}

/// The path, unless it is `-`.
pub fn unless_standard_input(path: &Path) -> Option<&Path> {
    (path.as_os_str() != "-").then_some(path)
}

/// The contents of the file, or of standard input without one.
pub fn read_bytes(path: Option<&Path>) -> Result<Vec<u8>, Report> {
    let Some(path) = path else { return read_standard_input() };
    fs::read(path).map_err(|error| {
        let cause = format!("{}: cannot read the file: {error}", path.display());
        Report::failure(Status::InputError, cause)
    })
}

fn read_standard_input() -> Result<Vec<u8>, Report> {
    let mut stdin = io::stdin().lock();
    if stdin.is_terminal() {
        log::warn!("reading from the terminal; for usage, run `refute --help`");
    }
    let mut bytes = Vec::new();
    match stdin.read_to_end(&mut bytes) {
        Ok(_) => Ok(bytes),
        Err(error) => Err(Report::failure(
            Status::InputError,
            format_args!("cannot read standard input: {error}"),
        )),
    }
}
