//! A call of Zipperposition, whose options take a value after `=` or as the next word.

use std::ffi::OsString;

use super::request::{Request, is_option, lacks_value, unsupported};
use crate::cli::printing::dialect::Dialect;

pub fn read(words: Vec<OsString>, request: &mut Request) -> Result<(), String> {
    request.demands.dialect = Dialect::Zipperposition;
    request.set("cores", 1);
    request.set("time-limit", 0);
    let mut words = words.into_iter();
    while let Some(word) = words.next() {
        let Some(text) = word.to_str().filter(is_option) else {
            request.files.push(word);
            continue;
        };
        let (name, given) = text.split_once('=').map_or((text, None), |it| (it.0, Some(it.1)));
        let mut value = || {
            let next = || Some(words.next()?.to_string_lossy().into_owned());
            given.map(str::to_owned).or_else(next).ok_or_else(|| lacks_value(name))
        };
        let refusal = |value| unsupported(&format!("{name}={value}"), "Zipperposition");
        match name {
            "-i" | "--input" => match value()?.as_str() {
                "tptp" | "tstp" | "auto" => {}
                other => return Err(refusal(other)),
            },
            "-o" | "--output" => match value()?.as_str() {
                "tptp" | "tstp" | "normal" | "default" => request.set("proof", "tptp"),
                "none" => request.set("proof", "none"),
                other => return Err(refusal(other)),
            },
            "-t" | "--timeout" => request.set("time-limit", value()?),
            "--mem-limit" => request.set("memory-limit", value()?),
            "--mode" => value().map(|_| request.ignore(name))?,
            "--version" => request.flag("version"),
            "--help" | "-help" => request.flag("help"),
            _ => return Err(unsupported(name, "Zipperposition")),
        }
    }
    Ok(())
}
