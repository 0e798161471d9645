//! The verdict as each dialect gives it: the status line, and the words of E or Vampire.

use std::time::Duration;

use super::dialect::{Dialect, OutputMode};
use super::report::{Listing, ProblemName, Report, Shows};
use super::status::Status::{self, *};

use super::why3;

const RULE: &str = "------------------------------";
const VERSION: &str = concat!("refute ", env!("CARGO_PKG_VERSION"));

/// The lines before a report's body, and those after it.
pub struct Verdict {
    pub opening: String,
    pub closing: String,
}

impl Verdict {
    pub fn new(report: &Report, name: &ProblemName, dialect: Dialect, elapsed: Duration) -> Self {
        let (status, name) = (report.status, dialect.defuse(&name.to_string()));
        let status_line = format!("SZS status {status} for {name}");
        let opening = match dialect {
            Dialect::Own | Dialect::Zipperposition => comments("% ", [status_line]),
            Dialect::Why3 if is_proof(status) => comments("% ", [status_line]),
            Dialect::Why3 if report.is_refutation_for_why3 => {
                comments("% ", [&status_line, why3::REFUTED])
            }
            Dialect::Why3 => comments("% ", [status_line, words_of_e(report, dialect)]),
            Dialect::E { comment, .. } => {
                let status_line = match status {
                    Timeout | MemoryOut => format!("SZS status ResourceOut for {name}"),
                    _ => status_line,
                };
                comments(&format!("{comment} "), [status_line, words_of_e(report, dialect)])
            }
            Dialect::Vampire(mode) => return Self::of_vampire(report, &name, mode, elapsed),
        };
        Self { opening, closing: String::new() }
    }

    fn of_vampire(report: &Report, name: &str, mode: OutputMode, elapsed: Duration) -> Self {
        let status = report.status;
        let status_line = comments("% ", [format!("SZS status {status} for {name}")]);
        // Other modes have no way to tell of bad input. The name could end in `sat`.
        let refusal = comments("% ", status.is_refusal().then(|| format!("SZS status {status}")));
        let (words, summary) = (words_of_vampire(report), summary(status, elapsed));
        let (opening, closing) = match mode {
            OutputMode::Szs => (status_line + &comments("% ", words), comments("% ", &summary)),
            OutputMode::SzsForHets => (
                status_line + &comments("% ", words),
                format!("{}/*\n{}*/\n", comments("% ", &summary), comments("", &summary)),
            ),
            OutputMode::Words => (refusal + &comments("", words), comments("", &summary)),
            _ if status == Success => Default::default(),
            OutputMode::Smtcomp | OutputMode::UnsatisfiableCore => {
                let word = match status {
                    CounterSatisfiable | Satisfiable => "sat\n",
                    _ if is_proof(status) => "unsat\n",
                    _ => "unknown\n",
                };
                (word.to_owned(), refusal)
            }
            OutputMode::Spider => {
                let (sign, tenths) = (sign_for_spider(status), elapsed.as_millis() / 100);
                (format!("{sign} {name} {tenths} 0 unspecified_test refute\n"), refusal)
            }
        };
        Self { opening, closing }
    }
}

fn comments(mark: &str, lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    lines.into_iter().map(|line| format!("{mark}{}\n", line.as_ref())).collect()
}

fn is_proof(status: Status) -> bool {
    matches!(status, Theorem | ContradictoryAxioms | Unsatisfiable)
}

fn words_of_e(report: &Report, dialect: Dialect) -> String {
    match (report.status, report.shows) {
        (status, _) if is_proof(status) => "Proof found!".into(),
        (CounterSatisfiable | Satisfiable, _) => "No proof found!".into(),
        // From E these words are a disproof, but to Why3 they are the only way to say "unknown".
        (GaveUp | User, _) if dialect.is_for_why3() => "No proof found!".into(),
        (Timeout, _) => "CPU time limit exceeded".into(),
        (MemoryOut, _) => "Out of Memory".into(),
        (_, Shows::Listing(Listing::Clauses)) => "CNFization successful!".into(),
        (_, Shows::Listing(_)) => "Parsing successful!".into(),
        (status, _) => format!("Failure: {status}"),
    }
}

const NOT_FOUND: &str = "Refutation not found, incomplete strategy";

fn words_of_vampire(report: &Report) -> Option<&'static str> {
    Some(match report.status {
        // Athena and others match the whole line.
        status if is_proof(status) => "Refutation found. Thanks to Tanya!",
        CounterSatisfiable | Satisfiable if report.shows == Shows::FiniteModel => {
            "Finite Model Found!"
        }
        Timeout => "Time limit reached!",
        MemoryOut => "Memory limit exceeded!",
        GaveUp => NOT_FOUND,
        _ => return None,
    })
}

/// What Vampire ends a search with.
fn summary(status: Status, elapsed: Duration) -> Vec<String> {
    let reason = match status {
        _ if is_proof(status) => "Refutation",
        CounterSatisfiable | Satisfiable => "Satisfiable",
        Timeout => "Time limit",
        MemoryOut => "Memory limit",
        GaveUp => NOT_FOUND,
        Inappropriate => "Inappropriate",
        Success => return Vec::new(),
        _ => "Unknown",
    };
    vec![
        RULE.to_owned(),
        format!("Version: {VERSION}"),
        format!("Termination reason: {reason}"),
        format!("Time elapsed: {:.3} s", elapsed.as_secs_f64()),
        RULE.to_owned(),
    ]
}

fn sign_for_spider(status: Status) -> char {
    match status {
        _ if is_proof(status) => '+',
        CounterSatisfiable | Satisfiable => '-',
        Timeout => 't',
        MemoryOut => 'm',
        GaveUp => 'i',
        User | Inappropriate => 'u',
        _ => '!',
    }
}
