//! What a call of another prover asks for.

use std::ffi::OsString;
use std::fmt::Display;
use std::path::PathBuf;

use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::report::Listing;

/// What refute's own options cannot say.
#[derive(Default)]
pub struct Demands {
    pub dialect: Dialect,
    /// What to print in place of a search.
    pub listing: Option<Listing>,
    /// How many answers to give if the goal has the role `question`.
    pub answers_to_a_question: Option<usize>,
    pub refuses_no_formulas: bool,
    /// The file that takes the place of stdout.
    pub output_file: Option<PathBuf>,
}

#[derive(Default)]
pub struct Request {
    pub demands: Demands,
    /// refute's own.
    pub options: Vec<String>,
    pub files: Vec<OsString>,
    pub notes: Vec<String>,
}

impl Request {
    /// Later values override earlier ones.
    pub fn set(&mut self, option: &str, value: impl Display) {
        self.options.push(format!("--{option}={value}"));
    }

    pub fn flag(&mut self, option: &str) {
        self.options.push(format!("--{option}"));
    }

    pub fn ignore(&mut self, option: &str) {
        let option = option.escape_debug();
        self.notes.push(format!("{option} is ignored: it only tunes the other prover or its log"));
    }

    pub fn use_every_core(&mut self) {
        self.set("cores", std::thread::available_parallelism().map_or(1, usize::from));
    }
}

pub fn is_option(word: &&str) -> bool {
    word.len() > 1 && word.starts_with('-')
}

pub fn unsupported(option: &str, prover: &str) -> String {
    format!("{} is not supported when refute stands in for {prover}", option.escape_debug())
}

pub fn unknown(option: &str, prover: &str) -> String {
    format!("{} is not an option of {prover}", option.escape_debug())
}

pub fn lacks_value(option: &str) -> String {
    format!("{} needs a value", option.escape_debug())
}
