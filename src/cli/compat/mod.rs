//! Standing in for E, Vampire or Zipperposition, whose options and output some programs hard-code.
//!
//! A call is translated to refute's own options. An option that would change the meaning, or that
//! is unknown and so might, is refused. One that only tunes or logs is ignored, with a note.

// Each module imports only from those listed below it.
mod e;
mod vampire;
mod zipperposition;

mod request;
mod table;

use std::ffi::OsString;
use std::path::Path;

use super::printing::dialect::Dialect;
pub use request::Demands;
use request::Request;

pub struct Translation {
    pub demands: Demands,
    /// The arguments for refute's own parser, or why the call is refused.
    pub arguments: Result<Vec<OsString>, String>,
    pub notes: Vec<String>,
}

/// `given` starts with the name that the program was called by.
pub fn translate(given: &[OsString]) -> Translation {
    let mut words = given.iter().skip(1).cloned().collect();
    let mut request = Request::default();
    let untranslated = |dialect, arguments| Translation {
        demands: Demands { dialect, ..Demands::default() },
        arguments: Ok(arguments),
        notes: Vec::new(),
    };
    let read = match impersonated(given.first(), &mut words).as_deref() {
        Some("e") => e::read(words, '#', &mut request),
        Some("e35") => e::read(words, '%', &mut request),
        Some("zipperposition") => zipperposition::read(words, &mut request),
        Some("vampire") => vampire::read(words, &mut request),
        Some("why3") => {
            return untranslated(
                Dialect::Why3,
                given.iter().take(1).cloned().chain(words).collect(),
            );
        }
        _ => return untranslated(Dialect::Own, given.to_vec()),
    };
    let Request { demands, options, files, notes } = request;
    let options = ["refute".to_owned()].into_iter().chain(options).chain(["--".to_owned()]);
    let arguments = read.map(|()| options.map(OsString::from).chain(files).collect());
    Translation { demands, arguments, notes }
}

/// The value of `--compat`, which is taken out of `words`, or what the program's name stands for.
fn impersonated(program: Option<&OsString>, words: &mut Vec<OsString>) -> Option<String> {
    let mut chosen = match Path::new(program?).file_stem().and_then(|stem| stem.to_str()) {
        Some("eprover" | "eprover-ho") => Some("e".to_owned()),
        Some("eprover35") => Some("e35".to_owned()),
        Some(name @ ("vampire" | "zipperposition")) => Some(name.to_owned()),
        _ => None,
    };
    let mut rest = std::mem::take(words).into_iter();
    while let Some(word) = rest.next() {
        match word.to_str().and_then(|word| word.strip_prefix("--compat")) {
            Some("") => chosen = Some(rest.next()?.to_string_lossy().into_owned()),
            Some(value) if value.starts_with('=') => chosen = Some(value[1..].to_owned()),
            _ if word == "--" => words.extend([word].into_iter().chain(rest.by_ref())),
            _ => words.push(word),
        }
    }
    chosen
}
