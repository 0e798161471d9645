//! What a run prints: one status line, then the evidence.

use std::fmt::{self, Display, Write as _};
use std::path::Path;

use refute::syntax::AnnotatedFormula;

use super::statistics::Statistics;
use super::status::Status;

/// The name of the problem in SZS lines: always one word.
#[derive(Clone, Debug)]
pub struct ProblemName(String);

impl ProblemName {
    /// The stem of `file`, or `stdin` without one.
    pub fn new(file: Option<&Path>) -> Self {
        let Some(file) = file else {
            return Self("stdin".to_owned());
        };
        Self::of_text(&file.file_stem().unwrap_or("unnamed".as_ref()).to_string_lossy())
    }

    pub fn of_text(text: &str) -> Self {
        // A line break would end the comment, and spaces could spell a phrase that harnesses match.
        let is_harmful = |character: char| character.is_whitespace() || character.is_control();
        Self(text.replace(is_harmful, "_"))
    }
}

impl Display for ProblemName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// A form of the problem that is printed in place of a search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    Clauses,
    Formulas,
    /// The problem is only read.
    Nothing,
}

/// What a report holds, as far as other provers have words for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shows {
    FiniteModel,
    Listing(Listing),
    Other,
}

/// The result of a run, as text, so that printing it takes no further work or memory.
pub struct Report {
    pub status: Status,
    pub shows: Shows,
    /// Whether Why3 may take a counter-model for one of its own goal.
    pub is_refutation_for_why3: bool,
    /// What went wrong, for stderr.
    pub diagnostic: Option<String>,
    /// What follows the status line on stdout.
    pub body: String,
    /// Evidence that goes to a file in place of stdout.
    pub attachment: String,
    pub statistics: Statistics,
}

impl Report {
    /// A report of nothing but a status.
    pub fn new(status: Status) -> Self {
        Self {
            status,
            shows: Shows::Other,
            is_refutation_for_why3: false,
            diagnostic: None,
            body: String::new(),
            attachment: String::new(),

            statistics: Statistics::default(),
        }
    }

    /// A status, and its cause for stderr.
    pub fn failure(status: Status, cause: impl Display) -> Self {
        Self { diagnostic: Some(cause.to_string()), ..Self::new(status) }
    }

    /// Appends a one-line comment.
    pub fn add_comment(&mut self, comment: impl Display) {
        self.add_line(format_args!("% {comment}"));
    }

    /// Appends formulas, one to a line.
    pub fn add_formulas(&mut self, formulas: &[AnnotatedFormula]) {
        for formula in formulas {
            self.add_line(formula);
        }
    }

    /// Appends whole lines between the SZS markers of the output form `form`.
    pub fn add_evidence(&mut self, form: &str, name: &ProblemName, lines: &str) {
        self.add_comment(format_args!("SZS output start {form} for {name}"));
        self.body += lines;
        self.add_comment(format_args!("SZS output end {form} for {name}"));
    }

    fn add_line(&mut self, line: impl Display) {
        writeln!(self.body, "{line}").expect("writing to a string cannot fail");
    }
}

impl From<refute::Error> for Report {
    fn from(error: refute::Error) -> Self {
        Self::failure((&error).into(), error)
    }
}
