//! Why an input was refused, and where.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::MAX_NESTING;
use crate::word::spell_out_controls;

/// The most characters that an error shows before, of, and after the place at fault.
const CONTEXT: usize = 60;

/// The class of a refusal. Each is one status of the SZS ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not TPTP.
    Syntax,
    /// The text is TPTP but has no meaning, as with a free variable or an unknown role.
    Semantic,
    /// A term has the wrong sort, or declarations are missing or conflict.
    Type,
    /// A file cannot be read, an include cannot be followed, or a limit is exceeded.
    Input,
    /// The problem uses a part of TPTP that is not supported.
    Inappropriate,
}

/// A refused input. It prints as `file:line:column: cause`, above the marked source line.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    file: PathBuf,
    message: String,
    place: Option<Place>,
}

#[derive(Clone, Debug)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    marked: Range<usize>,
}

impl Error {
    /// An error that concerns `file` as a whole.
    pub(crate) fn unreadable(file: &Path, message: String) -> Self {
        Self::new(ErrorKind::Input, file, &message, None)
    }

    fn new(kind: ErrorKind, file: &Path, message: &str, place: Option<Place>) -> Self {
        Self(Box::new(Details {
            kind,
            file: file.into(),
            message: spell_out_controls(message).into_owned(),
            place,
        }))
    }

    /// The class of the refusal.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file at fault, which may be an included one.
    pub fn file(&self) -> &Path {
        &self.0.file
    }

    /// The line, counted from 1, unless the file as a whole is at fault.
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.line)
    }

    /// The column in characters, counted from 1, unless the file as a whole is at fault.
    pub fn column(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.column)
    }

    /// The cause, on one line and without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let file = self.file().to_string_lossy();
        let file = spell_out_controls(&file);
        let Some(place) = &self.0.place else {
            return write!(out, "{file}: {}", self.message());
        };
        let title = format!("{file}:{}:{}: {}", place.line, place.column, self.message());
        let snippet = Snippet::source(&place.excerpt)
            .line_start(place.line)
            .annotation(AnnotationKind::Primary.span(place.marked.clone()));
        let report = Level::ERROR.no_name().primary_title(title).element(snippet);
        out.write_str(&Renderer::plain().render(&[report]))
    }
}

impl std::error::Error for Error {}

/// An error at a range of bytes, in a text that its finder need not know the name of.
#[derive(Debug)]
pub(crate) struct Fault {
    kind: ErrorKind,
    span: Range<usize>,
    message: String,
}

impl Fault {
    pub(crate) fn new(
        kind: ErrorKind,
        span: Range<usize>,
        message: impl Into<String>,
    ) -> Box<Self> {
        Box::new(Self { kind, span, message: message.into() })
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        self.kind
    }

    #[cold]
    pub(crate) fn too_deep(span: Range<usize>) -> Box<Self> {
        let message = format!("the nesting is deeper than the limit of {MAX_NESTING} levels");
        Self::new(ErrorKind::Input, span, message)
    }

    pub(crate) fn locate(&self, file: &Path, text: &str) -> Error {
        let (above, below) = text.split_at(self.span.start);
        let before = above.rsplit('\n').next().unwrap_or_default();
        let rest = below.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at(self.span.len().min(rest.len()));

        let mut excerpt = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("...{}", printable(&before[cut..])),
            None => printable(before),
        };
        let start = excerpt.len();
        excerpt += &printable(&abbreviate(marked));
        let end = excerpt.len();
        excerpt += &printable(&abbreviate(after));

        let (line, column) = line_and_column(text, self.span.start);
        let place = Place { line, column, excerpt, marked: start..end };
        Error::new(self.kind, file, &self.message, Some(place))
    }
}

/// `file:line:column: message`, for a warning about the byte at `offset`.
pub(crate) fn remark(file: &Path, text: &str, offset: usize, message: &str) -> String {
    let (line, column) = line_and_column(text, offset);
    format!("{}:{line}:{column}: {message}", spell_out_controls(&file.to_string_lossy()))
}

fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let above = &text[..offset];
    let before = above.rsplit('\n').next().unwrap_or_default();
    (above.matches('\n').count() + 1, before.chars().count() + 1)
}

/// Cuts `text` to a length that suits a message.
pub(crate) fn abbreviate(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.into(),
    }
}

/// Keeps the input from sending commands to the terminal.
fn printable(text: &str) -> String {
    text.replace('\t', " ").replace(char::is_control, "\u{fffd}")
}
