//! Text, or the path of a file.

use std::fs;
use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use refute::Problem;
use refute::syntax::Reader;

use crate::failure::Failure;

pub enum Input {
    Text(String),
    File(PathBuf),
}

impl Input {
    /// A string is never taken for a path, so that text from strangers cannot name a file.
    pub fn new(given: &Bound<PyAny>) -> PyResult<Self> {
        if given.is_instance_of::<PyString>() {
            Ok(Self::Text(given.extract()?))
        } else if given.hasattr("__fspath__")? {
            Ok(Self::File(given.extract()?))
        } else {
            let kind = given.get_type().name()?;
            Err(PyTypeError::new_err(format!(
                "expected text as a str, or a file as a pathlib.Path, not {kind}"
            )))
        }
    }

    pub fn into_problem(self, include_dirs: Vec<PathBuf>) -> Result<Problem, Failure> {
        let allows_includes = !include_dirs.is_empty();
        let reader = include_dirs.into_iter().fold(Reader::new(), Reader::include_dir);
        let text = match self {
            Self::File(path) => return Ok(Problem::read_with(path, &reader)?),
            Self::Text(text) => text,
        };
        let reader = if allows_includes { reader } else { reader.without_includes() };
        Problem::parse_with("text", text.as_bytes(), &reader).map_err(
            |error| match looks_like_path(&text) {
                true => Failure::from(error)
                    .with_hint("A str is TPTP text. To read a file, pass a pathlib.Path."),
                false => error.into(),
            },
        )
    }

    pub fn into_bytes(self) -> Result<Vec<u8>, Failure> {
        match self {
            Self::Text(text) => Ok(text.into_bytes()),
            Self::File(path) => fs::read(&path).map_err(|error| Failure::unreadable(&path, &error)),
        }
    }
}

fn looks_like_path(text: &str) -> bool {
    !text.contains('\n')
        && [".p", ".ax", ".tptp", ".smt2", ".gz"].iter().any(|end| text.ends_with(end))
}
