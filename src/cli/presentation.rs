//! From the outcome of a search to its report.

use refute_parser::{AnnotatedFormula, Problem};
use refute_prover::{Outcome, Refutation, Search};

use super::compat::Dialect;
use super::evidence::{Evidence, Format, Kind};
use super::output::{ProblemName, Report};
use super::proof_file::ProofFile;
use super::status::Status;

/// How the user wants results shown.
pub struct Presentation<'a> {
    pub problem: &'a Problem,
    pub name: ProblemName,
    pub format: Format,
    pub file: Option<ProofFile>,
    pub is_checked: bool,
    pub says_contradictory_axioms: bool,
    /// If not, some conjectures pass for axioms.
    pub is_as_written: bool,
    pub dialect: Dialect,
}

impl Presentation<'_> {
    pub fn report(&mut self, outcome: &Outcome, search: Option<&Search>, slices: u64) -> Report {
        let has_conjecture = self.problem.has_conjecture();
        let has_model =
            if has_conjecture { Status::CounterSatisfiable } else { Status::Satisfiable };
        match outcome {
            Outcome::Refuted(refutation) => self.refutation(refutation),
            Outcome::Satisfied(model) => {
                let mut report = self.start(has_model);
                self.mention_check(&mut report, "model was");
                self.finish(report, Kind::Model(model), model.interpretation())
            }
            Outcome::Saturated => {
                let mut report = self.start(has_model);
                self.mention_check(&mut report, "saturation was");
                self.finish(
                    report,
                    Kind::Saturation,
                    search.map_or(&[], Search::certified_saturation),
                )
            }
            // After a cancellation, the supervisor knows the status and keeps only the statistics.
            _ => {
                let mut report = Report::new(Status::GaveUp);
                report.add_comment(match (outcome, search.and_then(Search::obstacle)) {
                    (Outcome::OutOfWork, _) => "The work limit was reached.".to_owned(),
                    (_, Some(reason)) if slices == 1 => format!("The search gave up: {reason}."),
                    _ => "No strategy can go further.".to_owned(),
                });
                report
            }
        }
    }

    fn refutation(&mut self, refutation: &Refutation) -> Report {
        let ignores_conjecture = self.problem.has_conjecture() && !refutation.uses_conjecture();
        let mut report = self.start(
            if ignores_conjecture && self.is_as_written && self.says_contradictory_axioms {
                Status::ContradictoryAxioms
            } else if self.problem.has_conjecture() {
                Status::Theorem
            } else {
                Status::Unsatisfiable
            },
        );
        if ignores_conjecture && self.is_as_written {
            report.add_comment("The axioms are contradictory: the conjecture was not needed.");
        }
        self.mention_check(&mut report, "proof was");
        self.finish(report, Kind::Refutation { answer: None }, refutation.steps())
    }

    /// A report whose evidence will go where the user wants it.
    pub fn start(&mut self, status: Status) -> Report {
        let mut report = Report::new(status);
        report.attachment = self.file.take().map(|file| Box::new((file, String::new())));
        report
    }

    /// The comment that says that the evidence was checked, if one is due.
    pub fn check_notice(&self, subject: &str) -> Option<String> {
        (self.is_checked && self.format != Format::None)
            .then(|| format!("The {subject} checked by refute's independent checker."))
    }

    fn mention_check(&self, report: &mut Report, subject: &str) {
        self.check_notice(subject).into_iter().for_each(|notice| report.add_comment(notice));
    }

    fn finish(&self, mut report: Report, kind: Kind, steps: &[AnnotatedFormula]) -> Report {
        let evidence = self.evidence(report.status, kind, steps);
        if self.format != Format::None {
            report.add_evidence(evidence.form(), &self.name, &evidence.render(self.format));
        }
        report
    }

    pub fn evidence<'e>(
        &'e self,
        status: Status,
        kind: Kind<'e>,
        steps: &'e [AnnotatedFormula],
    ) -> Evidence<'e> {
        let Self { problem, name, is_checked, .. } = self;
        Evidence {
            problem,
            name,
            status,
            kind,
            is_checked: *is_checked,
            dialect: self.dialect,
            steps,
        }
    }
}
