//! Errors and warnings, with their places in the text.

use refute::Error;
use serde_json::{Value, json};

/// The name that the text is read under.
pub const FILE: &str = "problem.p";

fn parts(error: &Error) -> (Option<(usize, usize)>, String) {
    match error {
        Error::Input(error) => (error.line().zip(error.column()), error.message().to_owned()),
        _ => (None, error.to_string()),
    }
}

pub fn error(error: &Error) -> Value {
    let (place, message) = parts(error);
    json!({ "severity": "error", "place": place, "message": message })
}

pub fn sentence(error: &Error) -> String {
    match parts(error) {
        (Some((line, column)), message) => format!("Line {line}, column {column}: {message}"),
        (None, message) => message,
    }
}

/// Some warnings start with their place, as `file:line:column: `.
pub fn warning(text: &str) -> Value {
    let placed = || {
        let (place, message) = text.strip_prefix(FILE)?.strip_prefix(':')?.split_once(": ")?;
        let (line, column) = place.split_once(':')?;
        Some((Some([line.parse::<usize>().ok()?, column.parse().ok()?]), message))
    };
    let (place, message) = placed().unwrap_or((None, text));
    json!({ "severity": "warning", "place": place, "message": message })
}
