//! The file that `--proof-file` names.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use refute::Problem;

use super::report::Report;
use super::status::Status;

/// An open file that awaits the evidence.
pub struct ProofFile {
    path: PathBuf,
    file: File,
}

impl ProofFile {
    /// Creates or empties the file. Done before the search, this refuses a bad path at once, and
    /// leaves no older proof to be taken for this run's.
    pub fn create(path: &Path, main_files: &[PathBuf], problem: &Problem) -> Result<Self, Report> {
        let refuse = |cause: &dyn std::fmt::Display| {
            let message = format!("cannot write the proof to {}: {cause}", path.display());
            Report::failure(Status::InputError, message)
        };
        if let Ok(target) = fs::canonicalize(path) {
            let files = problem.formulas().iter().filter_map(|formula| formula.file.as_deref());
            let mut inputs: Vec<&Path> =
                files.chain(main_files.iter().map(PathBuf::as_path)).collect();
            inputs.dedup();
            if inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == target))
            {
                return Err(refuse(&"the problem is read from that file"));
            }
        }
        let file = File::create(path).map_err(|error| refuse(&error))?;
        Ok(Self { path: path.to_owned(), file })
    }

    pub fn write(mut self, text: &str) -> io::Result<()> {
        self.file
            .write_all(text.as_bytes())
            .map_err(|error| io::Error::other(format!("{}: {error}", self.path.display())))
    }
}
