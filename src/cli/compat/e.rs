//! A call of E.

use std::ffi::OsString;

use super::request::{Request, is_option, lacks_value, unknown, unsupported};
use super::table::{self, Row, Treatment, Value};
use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::report::Listing;

/// The options whose effect depends on others.
#[derive(Default)]
struct Call {
    proof: Option<&'static str>,
    /// From its second output level on E logs each inference, and gavel takes that for the proof.
    logs_inferences: bool,
    hard_seconds: Option<f64>,
    soft_seconds: Option<f64>,
    answers: Option<usize>,
    are_conjectures_questions: bool,
}

pub fn read(words: Vec<OsString>, comment: char, request: &mut Request) -> Result<(), String> {
    // Why3 is the caller that asks for the automatic mode in the old way.
    request.demands.dialect =
        Dialect::E { is_for_why3: words.iter().any(|word| word == "-xAuto"), comment };
    request.set("cores", 1);
    let (mut words, mut call) = (words.into_iter(), Call::default());
    while let Some(word) = words.next() {
        match word.to_str().filter(is_option) {
            None => request.files.push(word),
            Some("--") => request.files.extend(words.by_ref()),
            Some(text) if text.starts_with("--") => call.read_long(text, request)?,
            Some(text) => call.read_short(&text[1..], &mut words, request)?,
        }
    }
    call.conclude(request);
    Ok(())
}

fn find(name: &str) -> Result<Row, String> {
    table::E.find(name).ok_or_else(|| unknown(name, "E"))
}

impl Call {
    /// `--option` or `--option=value`.
    fn read_long(&mut self, text: &str, request: &mut Request) -> Result<(), String> {
        let (name, value) = text.split_once('=').map_or((text, None), |it| (it.0, Some(it.1)));
        let row = find(name)?;
        // The form of some options differs between releases of E, which matters only if they count.
        match (row.value, value) {
            _ if row.treatment == Treatment::Ignore => self.apply(name, row, value, request),
            (Value::None, Some(_)) => Err(format!("{name} takes no value")),
            (Value::Required, None) => Err(lacks_value(name)),
            _ => self.apply(name, row, value, request),
        }
    }

    /// Letters after one dash. One that needs a value takes the rest, or else the next word.
    fn read_short(
        &mut self,
        letters: &str,
        words: &mut impl Iterator<Item = OsString>,
        request: &mut Request,
    ) -> Result<(), String> {
        let mut letters = letters.chars();
        while let Some(letter) = letters.next() {
            let name = format!("-{letter}");
            let row = find(&name)?;
            if row.value == Value::Required {
                let value = match letters.as_str() {
                    "" => words.next().ok_or_else(|| lacks_value(&name))?,
                    rest => rest.into(),
                };
                return self.apply(&name, row, Some(&value.to_string_lossy()), request);
            }
            self.apply(&name, row, None, request)?;
        }
        Ok(())
    }

    fn apply(
        &mut self,
        name: &str,
        row: Row,
        value: Option<&str>,
        request: &mut Request,
    ) -> Result<(), String> {
        match (row.treatment, row.long, value) {
            (Treatment::Ignore, ..) => request.ignore(name),
            (Treatment::Implied, ..) => {}
            (Treatment::Refuse | Treatment::OnlyOff, ..) => return Err(unsupported(name, "E")),
            (_, "--expert-heuristic" | "--term-ordering" | "--memory-limit", Some("Auto")) => {}
            (_, "--expert-heuristic" | "--term-ordering", _) => request.ignore(name),
            (_, "--auto-schedule" | "--satauto-schedule", Some("Auto")) => request.use_every_core(),
            (_, "--auto-schedule" | "--satauto-schedule", cores) => {
                request.set("cores", cores.unwrap_or("1"))
            }
            (_, "--cpu-limit", _) => self.hard_seconds = seconds(name, value.unwrap_or("300"))?,
            (_, "--soft-cpu-limit", _) => {
                self.soft_seconds = seconds(name, value.unwrap_or("290"))?
            }
            (_, "--memory-limit", Some(megabytes)) => request.set("memory-limit", megabytes),
            (_, "--proof-object", level) => self.proof = (level != Some("0")).then_some("tptp"),
            (_, "--proof-graph", level) => self.proof = (level != Some("0")).then_some("dot"),
            (_, "--output-level", Some(level)) => {
                self.logs_inferences = !matches!(level, "0" | "1")
            }
            (_, "--answers", None) => self.answers = Some(usize::MAX),
            (_, "--answers", Some(count)) => {
                let count: usize = count.parse().map_err(|_| format!("{name} takes a number"))?;
                self.answers = Some(count.max(1));
            }
            (_, "--conjectures-are-questions", _) => self.are_conjectures_questions = true,
            (_, "--cnf", _) => request.demands.listing = Some(Listing::Clauses),
            (_, "--print-formulas", _) => request.demands.listing = Some(Listing::Formulas),
            (_, "--syntax-only", _) => _ = request.demands.listing.get_or_insert(Listing::Nothing),
            (_, "--error-on-empty", _) => request.demands.refuses_no_formulas = true,
            (_, "--output-file", path) => {
                request.demands.output_file = path.filter(|&path| path != "-").map(Into::into)
            }
            (_, "--print-statistics", _) => request.flag("stats"),
            (_, "--version", _) => request.flag("version"),
            (_, "--help", _) => request.flag("help"),
            _ => return Err(unsupported(name, "E")),
        }
        Ok(())
    }

    fn conclude(self, request: &mut Request) {
        let limits = self.hard_seconds.into_iter().chain(self.soft_seconds);
        request.set("time-limit", limits.reduce(f64::min).unwrap_or(0.0));
        request
            .set("proof", self.proof.unwrap_or(if self.logs_inferences { "tptp" } else { "none" }));
        // Naproche asks for no proof, and wants this status. CoqHammer asks for one, and fails on it.
        if self.proof.is_none() {
            request.flag("contradictory-axioms");
        }
        if self.are_conjectures_questions {
            request.set("answers", self.answers.unwrap_or(1));
        }
        request.demands.answers_to_a_question = self.answers;
    }
}

/// Zero is no limit.
fn seconds(option: &str, text: &str) -> Result<Option<f64>, String> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or_else(|| format!("{option} takes a number of seconds"))?;
    Ok((seconds > 0.0).then_some(seconds))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn translate(line: &str) -> Result<Request, String> {
        let mut request = Request::default();
        read(line.split(' ').map(Into::into).collect(), '#', &mut request).map(|()| request)
    }

    #[test]
    fn every_option_is_read_in_each_of_its_forms() {
        for row in table::E.rows() {
            let mut forms = Vec::new();
            forms.extend((row.value != Value::Required).then(|| row.long.to_owned()));
            forms.extend((row.value != Value::None).then(|| format!("{}=2", row.long)));
            match (row.short, row.value) {
                (Some(short), Value::Required) => {
                    forms.extend([format!("{short}2"), format!("{short} 2")])
                }
                (short, _) => forms.extend(short.map(|short| format!("{short}s"))),
            }
            for form in forms {
                match translate(&format!("{form} goal.p")) {
                    Ok(request) => {
                        assert_ne!(row.treatment, Treatment::Refuse, "{form}");
                        assert_eq!(request.files, ["goal.p"], "{form}");
                    }
                    Err(cause) => assert_eq!(row.treatment, Treatment::Refuse, "{cause}"),
                }
            }
        }
    }

    #[test]
    fn the_lower_of_the_soft_and_the_hard_limit_binds() {
        for (line, seconds) in [
            ("--soft-cpu-limit=5 --cpu-limit=10", 5),
            ("--cpu-limit=3 --soft-cpu-limit=5", 3),
            ("--cpu-limit=3 --cpu-limit=7", 7),
            ("--soft-cpu-limit --cpu-limit", 290),
            ("--soft-cpu-limit=4 --cpu-limit=0", 4),
            ("--auto", 0),
        ] {
            let options = translate(line).unwrap().options;
            assert!(options.contains(&format!("--time-limit={seconds}")), "{line}: {options:?}");
        }
    }
}
