//! A call of Vampire, each of whose options has a value.

use std::ffi::OsString;

use super::request::{Request, is_option, lacks_value, unknown, unsupported};
use super::table::{self, Row, Treatment};
use crate::cli::printing::dialect::{Dialect, OutputMode};
use crate::cli::printing::report::Listing;

/// How Hets ends its options.
const CALL_OF_HETS: [&str; 4] = ["--memory_limit", "4096", "--mode", "vampire"];

/// The options whose effect depends on others.
#[derive(Default)]
struct Call {
    intent: Option<&'static str>,
    builds_finite_models: bool,
    /// `None` leaves it to the goal's role.
    answers_conjectures: Option<bool>,
    hides_proof: bool,
    proof_file: Option<String>,
    ignores_unknown_options: bool,
}

pub fn read(words: Vec<OsString>, request: &mut Request) -> Result<(), String> {
    let is_hets = words.windows(CALL_OF_HETS.len()).any(|window| window == CALL_OF_HETS);
    request.demands.dialect =
        Dialect::Vampire(if is_hets { OutputMode::SzsForHets } else { OutputMode::Szs });
    request.set("cores", 1);
    let (mut words, mut call) = (words.into_iter(), Call::default());
    while let Some(word) = words.next() {
        match word.to_str().filter(is_option) {
            None => request.files.push(word),
            Some("--version") => request.flag("version"),
            Some("--help") => request.flag("help"),
            Some("-h") if words.len() == 0 => request.flag("help"),
            Some(name) => {
                let value = words.next().ok_or_else(|| lacks_value(name))?;
                match table::VAMPIRE.find(name) {
                    Some(row) if row.long == "--input_file" => request.files.push(value),
                    Some(row) => call.apply(name, row, &value.to_string_lossy(), request)?,
                    None if call.ignores_unknown_options => request.ignore(name),
                    None => return Err(unknown(name, "Vampire")),
                }
            }
        }
    }
    call.conclude(request);
    Ok(())
}

impl Call {
    fn apply(
        &mut self,
        name: &str,
        row: Row,
        value: &str,
        request: &mut Request,
    ) -> Result<(), String> {
        let refusal = || Err(unsupported(&format!("{name} {value}"), "Vampire"));
        let is_off = matches!(value, "off" | "false" | "");
        match (row.treatment, row.long, value) {
            (Treatment::Ignore, ..) => request.ignore(name),
            (Treatment::Implied, ..) => {}
            (Treatment::OnlyOff, ..) if is_off => {}
            (Treatment::Refuse | Treatment::OnlyOff, ..) => return refusal(),
            (_, "--mode", "casc" | "casc_hol" | "portfolio" | "vampire") => {}
            (_, "--mode", "casc_sat") | (_, "--intent", "sat") => self.intent = Some("model"),
            (_, "--intent", "unsat") => self.intent = Some("proof"),
            (
                _,
                "--mode",
                "clausify" | "tclausify" | "preprocess" | "preprocess2" | "tpreprocess",
            ) => request.demands.listing = Some(Listing::Clauses),
            (_, "--mode", "output") => request.demands.listing = Some(Listing::Formulas),
            (_, "--mode", "spider") | (_, "--output_mode", _) => match output_mode(value) {
                Some(mode) => request.demands.dialect = Dialect::Vampire(mode),
                None => return refusal(),
            },
            (_, "--schedule", _) if value.contains("_sat") => self.intent = Some("model"),
            (_, "--saturation_algorithm", "fmb") => self.builds_finite_models = true,
            (_, "--saturation_algorithm", _) => {
                self.builds_finite_models = false;
                request.ignore(name);
            }
            (_, "--input_syntax", "tptp" | "auto") => {}
            (_, "--input_syntax", "smtlib2") => request.flag("smtlib"),
            (_, "--include", folder) => request.set("include", folder),
            (_, "--time_limit", time) => request.set("time-limit", seconds(time)?),
            (_, "--memory_limit", megabytes) => request.set("memory-limit", megabytes),
            (_, "--cores", "0") => request.use_every_core(),
            (_, "--cores", cores) => request.set("cores", cores),
            (_, "--random_seed", seed) => request.set("seed", seed),
            // The last two are Vampire 4's names.
            (_, "--question_answering", "plain" | "answer_literal" | "from_proof") => {
                self.answers_conjectures = Some(true)
            }
            (_, "--question_answering", "off") => self.answers_conjectures = Some(false),
            (_, "--question_answering", "auto") => self.answers_conjectures = None,
            (_, "--proof", "tptp" | "on" | "off") => self.hides_proof = is_off,
            (_, "--print_proofs_to_file", path) => {
                self.proof_file = (!path.is_empty()).then(|| path.to_owned())
            }
            (_, "--statistics", "full") => request.flag("stats"),
            (_, "--schedule" | "--proof" | "--statistics", _) => request.ignore(name),
            (_, "--ignore_missing", _) => self.ignores_unknown_options = !is_off,
            (_, "--forced_options", list) => self.apply_list(list, request)?,
            (_, "--decode", strategy) => self.decode(strategy, request)?,
            (_, "--help" | "--show_options" | "--explain_option", _) if is_off => {}
            (_, "--help" | "--show_options" | "--explain_option", _) => request.flag("help"),
            _ => return refusal(),
        }
        Ok(())
    }

    /// `name=value:name=value`. Such lists often come from another release, so unknown names pass.
    fn apply_list(&mut self, list: &str, request: &mut Request) -> Result<(), String> {
        for (name, value) in list.split(':').filter_map(|setting| setting.split_once('=')) {
            match ["--", "-"].iter().find_map(|dash| table::VAMPIRE.find(&format!("{dash}{name}")))
            {
                Some(row) => self.apply(name, row, value, request)?,
                None => request.ignore(name),
            }
        }
        Ok(())
    }

    /// The algorithm, a ratio, a list of options and tenths of a second: `fmb+10_1:1_av=off_600`.
    fn decode(&mut self, strategy: &str, request: &mut Request) -> Result<(), String> {
        let parts = strategy.rsplit_once('_');
        let (settings, tenths) = parts.ok_or_else(|| format!("{strategy:?} is not a strategy"))?;
        self.builds_finite_models = settings.starts_with("fmb");
        if tenths != "0" {
            request.set("time-limit", seconds(&format!("{tenths}d"))?);
        }
        self.apply_list(settings.splitn(3, '_').nth(2).unwrap_or(""), request)
    }

    fn conclude(self, request: &mut Request) {
        match self.intent {
            _ if self.builds_finite_models => request.set("strategy", "finite-model"),
            Some(intent) => request.set("intent", intent),
            None => {}
        }
        match self.answers_conjectures {
            Some(true) => request.set("answers", 1),
            Some(false) => request.demands.answers_to_a_question = Some(0),
            None => {}
        }
        match self.proof_file {
            _ if self.hides_proof || request.demands.dialect.is_terse() => {
                request.set("proof", "none")
            }
            Some(path) => request.set("proof-file", path),
            None => {}
        }
    }
}

fn output_mode(name: &str) -> Option<OutputMode> {
    Some(match name {
        "szs" => OutputMode::Szs,
        "vampire" => OutputMode::Words,
        "smtcomp" => OutputMode::Smtcomp,
        "ucore" => OutputMode::UnsatisfiableCore,
        "spider" => OutputMode::Spider,
        _ => return None,
    })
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

#[cfg(test)]
mod tests {
    use super::*;

    fn translate(line: &str) -> Result<Request, String> {
        let mut request = Request::default();
        read(line.split(' ').map(Into::into).collect(), &mut request).map(|()| request)
    }

    #[test]
    fn every_option_is_read_with_its_value_under_both_names() {
        for row in
            table::VAMPIRE.rows().filter(|row| !["--input_file", "--help"].contains(&row.long))
        {
            let value = match row.long {
                "--mode" | "--output_mode" => "vampire",
                "--intent" => "sat",
                "--input_syntax" => "tptp",
                "--time_limit" => "2m",
                "--decode" => "dis+1_1_0",
                _ => "off",
            };
            for name in [row.long].into_iter().chain(row.short) {
                assert_eq!(translate(&format!("{name} {value} goal.p")).unwrap().files, ["goal.p"]);
                if row.treatment == Treatment::OnlyOff {
                    assert!(translate(&format!("{name} on")).is_err(), "{name}");
                }
            }
        }
    }

    #[test]
    fn options_inside_a_value_count_too() {
        for (line, option) in [
            ("--forced_options av=off:sa=fmb", "--strategy=finite-model"),
            ("--mode casc_sat --decode fmb+10_1_600", "--strategy=finite-model"),
            ("--decode fmb+10_1_600", "--time-limit=60"),
            ("--decode lrs+10_2:3_random_seed=7:retired=on:qa=plain_0", "--answers=1"),
            ("--decode lrs+10_2:3_random_seed=7:qa=plain_0", "--seed=7"),
        ] {
            let options = translate(line).unwrap().options;
            assert!(options.contains(&option.to_owned()), "{line}: {options:?}");
        }
        assert!(translate("--forced_options qa=synthesis").is_err());
    }
}
