//! The library's errors as Python's exceptions.

use std::io;
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use refute::syntax::ErrorKind;
use refute::{Error, Refusal};

pub enum Failure {
    Input(Box<Refused>),
    System(io::Error),
}

/// The arguments of `refute.InputError`.
#[derive(IntoPyObject)]
pub struct Refused {
    message: String,
    status: &'static str,
    cause: String,
    file: Option<PathBuf>,
    line: Option<usize>,
    column: Option<usize>,
}

impl Refused {
    fn without_place(kind: ErrorKind, cause: String) -> Self {
        let status = match kind {
            ErrorKind::Syntax => "SyntaxError",
            ErrorKind::Semantic => "SemanticError",
            ErrorKind::Type => "TypeError",
            ErrorKind::Inappropriate => "Inappropriate",
            _ => "InputError",
        };
        Self { message: cause.clone(), status, cause, file: None, line: None, column: None }
    }

    fn raise(self, python: Python) -> PyResult<PyErr> {
        let class = python.import("refute._errors")?.getattr("InputError")?;
        Ok(PyErr::from_value(class.call((), Some(&self.into_pyobject(python)?))?))
    }
}

impl Failure {
    pub fn unreadable(path: &Path, error: &io::Error) -> Self {
        let cause = format!("cannot read the file: {error}");
        Self::Input(Box::new(Refused {
            message: format!("{}: {cause}", path.display()),
            file: Some(path.into()),
            ..Refused::without_place(ErrorKind::Input, cause)
        }))
    }

    pub fn with_hint(mut self, hint: &str) -> Self {
        if let Self::Input(refused) = &mut self {
            refused.message += &format!("\n{hint}");
        }
        self
    }

    pub fn into_exception(self, python: Python) -> PyErr {
        match self {
            Self::Input(refused) => refused.raise(python).unwrap_or_else(|error| error),
            Self::System(error) => error.into(),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        Self::Input(Box::new(match error {
            Error::System(error) => return Self::System(error),
            Error::Input(error) => Refused {
                message,
                file: Some(error.file().into()),
                line: error.line(),
                column: error.column(),
                ..Refused::without_place(error.kind(), error.message().to_owned())
            },
            Error::Refused(Refusal::IllTyped(error)) => {
                Refused::without_place(error.kind(), message)
            }
            Error::Refused(Refusal::Unfit(_)) => {
                Refused::without_place(ErrorKind::Inappropriate, message)
            }
            _ => Refused::without_place(ErrorKind::Input, message),
        }))
    }
}
