//! Standing in for E or Vampire, whose options and output some programs hard-code.
//!
//! A call is translated to refute's own options. An option that would change the meaning, or that
//! is unknown and so might, is refused. One that only tunes the search is ignored, with a note.

mod e;
mod vampire;

use std::ffi::OsString;
use std::path::Path;

use super::printing::dialect::Dialect;

pub struct Translation {
    pub dialect: Dialect,
    /// The arguments for refute's own parser, or why the call is refused.
    pub arguments: Result<Vec<OsString>, String>,
    pub notes: Vec<String>,
}

/// What a call asks for.
#[derive(Default)]
struct Request {
    options: Vec<String>,
    files: Vec<OsString>,
    notes: Vec<String>,
}

impl Request {
    /// Later values override earlier ones.
    fn set(&mut self, option: &str, value: impl std::fmt::Display) {
        self.options.push(format!("--{option}={value}"));
    }

    fn flag(&mut self, option: &str) {
        self.options.push(format!("--{option}"));
    }

    fn ignore(&mut self, option: &str) {
        self.notes
            .push(format!("{} is ignored: it only tunes the other prover", option.escape_debug()));
    }

    fn use_every_core(&mut self) {
        self.set("cores", std::thread::available_parallelism().map_or(1, usize::from));
    }
}

fn unsupported(option: &str, prover: &str) -> String {
    format!("{} is not supported when refute stands in for {prover}", option.escape_debug())
}

/// `given` starts with the name that the program was called by.
pub fn translate(given: &[OsString]) -> Translation {
    let mut words = given.iter().skip(1).cloned().collect();
    let mut request = Request::default();
    let (dialect, read) = match impersonated(given.first(), &mut words).as_deref() {
        Some("e") => (e::dialect(&words), e::read(words, &mut request)),
        Some("vampire") => (Dialect::Vampire, vampire::read(words, &mut request)),
        Some("why3") => {
            let arguments = Ok(given.iter().take(1).cloned().chain(words).collect());
            return Translation { dialect: Dialect::Why3, arguments, notes: Vec::new() };
        }
        _ => {
            return Translation {
                dialect: Dialect::Own,
                arguments: Ok(given.to_vec()),
                notes: Vec::new(),
            };
        }
    };
    let Request { options, files, notes } = request;
    let options = ["refute".to_owned()].into_iter().chain(options).chain(["--".to_owned()]);
    let arguments = read.map(|()| options.map(OsString::from).chain(files).collect());
    Translation { dialect, arguments, notes }
}

/// The value of `--compat`, which is taken out of `words`, or what the program's name stands for.
fn impersonated(program: Option<&OsString>, words: &mut Vec<OsString>) -> Option<String> {
    let mut chosen = match Path::new(program?).file_stem().and_then(|stem| stem.to_str()) {
        Some("eprover" | "eprover-ho") => Some("e".to_owned()),
        Some("vampire") => Some("vampire".to_owned()),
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
