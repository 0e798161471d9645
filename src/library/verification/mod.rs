//! Checking a solution that was stored earlier.

mod comments;
mod stored;

use std::collections::HashSet;
use std::time::{Duration, Instant};

use refute_checker::Checker;
use refute_parser::Problem;

use super::evidence::answer_tuple;
use super::limits::Watch;
use super::status::Status;
use stored::{Fault, Form, Stored};

/// What the checker makes of a stored solution.
#[derive(Clone, Debug)]
pub struct Verification {
    status: Status,
    reason: Option<String>,
    steps: usize,
    reading_time: Duration,
    checking_time: Duration,
}

impl Verification {
    pub(super) fn of(problem: &Problem, solution: &[u8], checker: &Checker, watch: &Watch) -> Self {
        let started = Instant::now();
        let stored = Stored::parse(solution);
        let (reading_time, read) = (started.elapsed(), Instant::now());
        let steps = stored.as_ref().map_or(0, |stored| stored.steps().len());
        let fault = stored.and_then(|stored| verify(problem, &stored, checker)).err();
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
    let (has_conjecture, mut answers) = (problem.has_conjecture(), HashSet::new());
    let (evidence, shown) = match stored.form {
        Form::Model => {
            checker.model(problem, stored.steps())?;
            ("model", vec![Status::of_model(has_conjecture)])
        }
        Form::Saturation => {
            checker.saturation(problem, stored.steps())?;
            ("saturation", vec![Status::of_model(has_conjecture)])
        }
        Form::Proofs => {
            for proof in stored.proofs() {
                answers.extend(checker.proof(problem, proof)?.as_deref().map(answer_tuple));
            }
            let ignores_conjecture =
                has_conjecture && !stored.steps().iter().any(|step| step.role.is_conjecture());
            let also = ignores_conjecture.then_some(Status::ContradictoryAxioms);
            ("proof", [Status::of_proof(has_conjecture)].into_iter().chain(also).collect())
        }
    };
    let is_shown = |claim: &str| shown.iter().any(|status| status.to_string() == claim);
    if let Some(claim) = stored.statuses.iter().find(|claim| !is_shown(claim)) {
        return Err(
            format!("the solution says {claim}, but its {evidence} shows {}", shown[0]).into()
        );
    }
    match stored.answers.iter().find(|&answer| !answers.contains(answer)) {
        Some(answer) => Err(format!("no proof in the solution gives the answer {answer}").into()),
        None => Ok(()),
    }
}
