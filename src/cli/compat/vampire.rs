//! The options of Vampire, each of which has a value.

use std::ffi::OsString;

use super::{Request, unsupported};

const TUNING: &[&str] = &[
    "--schedule",
    "-sched",
    "--bad_option",
    "--proof_extra",
    "--forced_options",
    "--avatar",
    "-av",
    "--saturation_algorithm",
    "-sa",
    "--selection",
    "-s",
    "--age_weight_ratio",
    "-awr",
    "--naming",
    "-nm",
    "--sine_selection",
    "-ss",
    "--sine_depth",
    "-sd",
    "--sine_tolerance",
    "-st",
    "--sos",
    "-sos",
    "--term_ordering",
    "-to",
    "--symbol_precedence",
    "-sp",
    "--slowness",
    "--statistics",
    "-stat",
];

pub fn read(words: Vec<OsString>, request: &mut Request) -> Result<(), String> {
    request.set("cores", 1);
    let mut words = words.into_iter();
    while let Some(word) = words.next() {
        let Some(option) = word.to_str().filter(|text| text.len() > 1 && text.starts_with('-'))
        else {
            request.files.push(word);
            continue;
        };
        if let "--version" | "--help" = option {
            request.flag(&option[2..]);
            continue;
        }
        let given =
            words.next().ok_or_else(|| format!("{} needs a value", option.escape_debug()))?;
        match (option, &*given.to_string_lossy()) {
            ("--input_file", _) => request.files.push(given.clone()),
            ("--mode", "casc" | "portfolio" | "vampire")
            | ("--input_syntax", "tptp" | "auto")
            | ("--output_axiom_names", "on" | "off")
            | ("--output_mode" | "-om", "szs") => {}
            ("--mode", "casc_sat") | ("--intent", "sat") => request.set("intent", "model"),
            ("--intent", "unsat") => request.set("intent", "proof"),
            ("-t" | "--time_limit", time) => request.set("time-limit", seconds(time)?),
            ("-m" | "--memory_limit", megabytes) => request.set("memory-limit", megabytes),
            ("--cores", "0") => request.use_every_core(),
            ("--cores", cores) => request.set("cores", cores),
            ("--proof" | "-p", "tptp" | "on") => request.set("proof", "tptp"),
            ("--proof" | "-p", "off") => request.set("proof", "none"),
            ("--include", folder) => request.set("include", folder),
            ("--random_seed", seed) => request.set("seed", seed),
            _ if TUNING.contains(&option) => request.ignore(option),
            (_, value) => return Err(unsupported(&format!("{option} {value}"), "Vampire")),
        }
    }
    Ok(())
}

/// A number with an optional unit, of which `d` is a tenth of a second and `D` a day.
fn seconds(time: &str) -> Result<f64, String> {
    let units = [('d', 0.1), ('s', 1.0), ('m', 60.0), ('h', 3600.0), ('D', 86_400.0)];
    let with_unit =
        units.iter().find_map(|&(unit, factor)| Some((time.strip_suffix(unit)?, factor)));
    let (number, factor) = with_unit.unwrap_or((time, 1.0));
    let number: f64 =
        number.parse().map_err(|_| format!("{time:?} is not a time, as 10, 10s or 2m are"))?;
    Ok(number * factor)
}
