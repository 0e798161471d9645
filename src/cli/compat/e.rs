//! The options of E.

use std::ffi::OsString;

use super::{Dialect, Request, unsupported};

/// What refute does anyway.
const IMPLIED: &[&str] = &[
    "--auto",
    "--satauto",
    "-s",
    "--silent",
    "-R",
    "--resources-info",
    "--tstp-in",
    "--tstp-out",
    "--tstp-format",
    "--tptp3-in",
    "--tptp3-out",
    "--tptp3-format",
];

const TUNING: &[&str] = &[
    "-x",
    "--expert-heuristic",
    "-t",
    "--term-ordering",
    "-H",
    "--define-heuristic",
    "-D",
    "--define-weight-function",
    "-W",
    "--literal-selection-strategy",
    "-w",
    "--order-weight-generation",
    "-G",
    "--order-precedence-generation",
    "-c",
    "--order-constant-weight",
    "-F",
    "--forward-demod-level",
    "-l",
    "--output-level",
    "--sine",
    "--definitional-cnf",
    "--delete-bad-limit",
    "--split-clauses",
    "--split-aggressive",
    "--split-reuse-defs",
    "--simul-paramod",
    "--oriented-simul-paramod",
    "--forward-context-sr",
    "--destructive-er",
    "--destructive-er-aggressive",
    "--strong-destructive-er",
    "--presat-simplify",
    "--prefer-initial-clauses",
    "--condense",
    "--no-preprocessing",
    "--no-eq-unfolding",
    "--sos-uses-input-types",
    "--serialize-schedule",
];

/// The short options whose value is joined to them, or is the next word.
const TAKING_VALUES: &str = "xtHDWwGcFlm";

/// Why3 is the caller that asks for the automatic mode in the old way.
pub fn dialect(words: &[OsString]) -> Dialect {
    Dialect::E { is_for_why3: words.iter().any(|word| word == "-xAuto") }
}

pub fn read(words: Vec<OsString>, request: &mut Request) -> Result<(), String> {
    request.set("time-limit", 0);
    request.set("cores", 1);
    let (mut words, mut wants_proof) = (words.into_iter(), false);
    while let Some(word) = words.next() {
        if word == "--" {
            request.files.extend(words.by_ref());
            continue;
        }
        let Some(text) = word.to_str().filter(|text| text.len() > 1 && text.starts_with('-'))
        else {
            request.files.push(word);
            continue;
        };
        let (option, value) = split(text, &mut words);
        match (option, value.as_deref()) {
            ("-x" | "-t", Some("Auto")) | ("-m" | "--memory-limit", Some("Auto")) => {}
            ("--auto-schedule" | "--satauto-schedule", Some("Auto")) => request.use_every_core(),
            ("--auto-schedule" | "--satauto-schedule", cores) => {
                request.set("cores", cores.unwrap_or("1"))
            }
            ("--cpu-limit" | "--soft-cpu-limit", seconds) => {
                request.set("time-limit", seconds.unwrap_or("300"))
            }
            ("-m" | "--memory-limit", Some(megabytes)) => request.set("memory-limit", megabytes),
            ("-p" | "--proof-object", level) => wants_proof = level != Some("0"),
            ("--print-statistics", None) => request.flag("stats"),
            ("-V" | "--version", None) => request.flag("version"),
            ("-h" | "--help", None) => request.flag("help"),
            (_, None) if IMPLIED.contains(&option) => {}
            _ if TUNING.contains(&option) => request.ignore(text),
            _ => return Err(unsupported(text, "E")),
        }
    }
    // Naproche asks for no proof, and wants this status. CoqHammer asks for one, and fails on it.
    if !wants_proof {
        request.set("proof", "none");
        request.flag("contradictory-axioms");
    }
    Ok(())
}

/// An option and its value, from `--option=value`, `-ovalue` or `-o value`.
fn split<'a>(
    text: &'a str,
    rest: &mut impl Iterator<Item = OsString>,
) -> (&'a str, Option<String>) {
    if !text[1..].starts_with(|letter| TAKING_VALUES.contains(letter)) {
        return text
            .split_once('=')
            .map_or((text, None), |(option, value)| (option, Some(value.to_owned())));
    }
    match text.split_at(2) {
        (option, "") => (option, rest.next().map(|word| word.to_string_lossy().into_owned())),
        (option, value) => (option, Some(value.to_owned())),
    }
}
