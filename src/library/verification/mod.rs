//! Checking a solution that was stored earlier.

mod claims;
mod each_goal;
mod stored;

use std::collections::HashSet;
use std::time::Duration;

use refute_checker::{Checker, Form};
use refute_parser::Problem;
use web_time::Instant;

use super::evidence::answer_tuple;
use super::limits::Watch;
use super::status::Status;
use stored::{Fault, Stored};

/// What the checker makes of a stored solution.
#[derive(Clone, Debug)]
pub struct Verification {
    status: Status,
    reason: Option<String>,
    steps: usize,
    reading_time: Duration,
    checking_time: Duration,
}

enum Parts {
    Whole(Stored),
    Goals(Vec<each_goal::Section>),
}

impl Verification {
    pub(super) fn of(problem: &Problem, solution: &[u8], checker: &Checker, watch: &Watch) -> Self {
        let started = Instant::now();
        let stored = match each_goal::sections(solution) {
            Some(sections) => sections.map(Parts::Goals),
            None => Stored::parse(solution).map(Parts::Whole),
        };
        let (reading_time, read, mut steps) = (started.elapsed(), Instant::now(), 0);
        let verify = |problem: &Problem, stored: &Stored| {
            verify(problem, stored, checker).map(|()| stored.form == Form::Proof)
        };
        let check = |parts| match parts {
            Parts::Goals(sections) => {
                each_goal::verify_all(problem, &sections, verify).map(|it| steps = it)
            }
            Parts::Whole(stored) => {
                steps = stored.steps().len();
                verify(problem, &stored).map(drop)
            }
        };
        let fault = stored.and_then(check).err();
        let (status, reason) = match (fault, watch.interruption()) {
            (None, _) => (Status::VerifiedGood, None),
            (Some(_), Some(limit)) => (limit, None),
            (Some(Fault { reason, is_inconclusive: true }), _) => (Status::Unknown, Some(reason)),
            (Some(Fault { reason, .. }), _) => (Status::VerifiedBad, Some(reason)),
        };
        Self { status, reason, steps, reading_time, checking_time: read.elapsed() }
    }

    /// `VerifiedGood`, `VerifiedBad` or `Unknown`, or the limit that ended the check.
    pub fn status(&self) -> Status {
        self.status
    }

    /// For `VerifiedBad` and `Unknown`, the step at fault and why. It may quote the solution.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// How many statements the solution has.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The time in reading the solution.
    pub fn reading_time(&self) -> Duration {
        self.reading_time
    }

    /// The checker's time.
    pub fn checking_time(&self) -> Duration {
        self.checking_time
    }
}

fn verify(problem: &Problem, stored: &Stored, checker: &Checker) -> Result<(), Fault> {
    let (evidence, parts) = match stored.form {
        Form::Proof => ("proof", stored.proofs()),
        // A model may repeat a name, so the statements are several models only if they are not one.
        Form::Model => match stored.models() {
            several if several.len() > 1 && checker.model(problem, stored.steps()).is_err() => {
                ("model", several)
            }
            _ => ("model", vec![stored.steps()]),
        },
        _ => ("saturation", vec![stored.steps()]),
    };
    let (mut shown, mut answers) = (Vec::new(), HashSet::new());
    for part in parts {
        let finding = checker.examine(problem, stored.form, part)?;
        let status = Status::of_shown(finding.status());
        shown.extend([status.widened(), status]);
        answers.extend(finding.answer().map(answer_tuple));
    }
    let is_shown = |claim: &str| shown.iter().any(|status| status.to_string() == claim);
    if let Some(claim) = stored.claims.statuses.iter().find(|claim| !is_shown(claim)) {
        return Err(
            format!("the solution says {claim}, but its {evidence} shows {}", shown[0]).into()
        );
    }
    match stored.claims.answers.iter().find(|&answer| !answers.contains(answer)) {
        Some(answer) => Err(format!("no proof in the solution gives the answer {answer}").into()),
        None => Ok(()),
    }
}
