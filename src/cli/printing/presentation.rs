//! From a solution to its report.

use std::collections::HashMap;

use refute::syntax::{AnnotatedFormula, Word};
use refute::{Answer, Counterexample, Evidence, Format, NotExported, Solution, Status};

use super::dialect::{Dialect, OutputMode};
use super::report::{ProblemName, Report, Shows};
use super::{leaves, strangers, why3};

/// How the user wants results shown.
pub struct Presentation<'a> {
    pub inputs: &'a [AnnotatedFormula],
    pub name: ProblemName,
    /// Without one, only the status and the answers are shown.
    pub format: Option<Format>,
    /// Whether the evidence goes to a file in place of stdout.
    pub is_attached: bool,
    pub dialect: Dialect,
    /// Whether there is a conjecture, and no other that passes for an axiom.
    pub has_plain_conjecture: bool,
    /// The text of each answer's proof so far, by the name of its last step.
    pub rendered: HashMap<Word, Rendered>,
}

type Rendered = Result<String, NotExported>;

fn key(answer: &Answer) -> Option<&Word> {
    answer.refutation().steps().last().map(|step| &step.name)
}

fn is_finite(solution: &Solution) -> bool {
    solution.model().is_some() || solution.counterexample().is_some_and(Counterexample::is_finite)
}

fn add_needed_axioms(report: &mut Report, solution: &Solution) {
    let Some(needed) = solution.needed_axioms() else { return };
    let (used, mut matched) = (solution.used_axioms(), needed.iter().peekable());
    let open: Vec<_> = used
        .iter()
        .copied()
        .filter(|it| matched.next_if(|&needed| needed == it).is_none())
        .collect();
    let listed = |names: &[&str]| {
        names.iter().map(|it| Word::new(it).to_string()).collect::<Vec<_>>().join(", ")
    };
    report.add_comment(format_args!(
        "Axioms used: {}",
        if used.is_empty() { "(none)".to_owned() } else { listed(&used) }
    ));
    if solution.needs_context() {
        report.add_comment(
            "The proof also rests on strings, numerals or types that only other axioms have.",
        );
    }
    if !needed.is_empty() {
        report.add_comment(format_args!(
            "Needed, as a model of the others shows for each: {}",
            listed(&needed)
        ));
    }
    if !open.is_empty() {
        report
            .add_comment(format_args!("Neither dropped nor shown to be needed: {}", listed(&open)));
    }
}

impl Presentation<'_> {
    /// Renders an answer's proof as it comes, so that little is left to do when a limit is reached.
    pub fn prepare(&mut self, answer: &Answer, evidence: Evidence) {
        self.rendered.extend(key(answer).cloned().zip(self.render(evidence, true)));
    }

    pub fn report(&mut self, solution: &Solution) -> Report {
        let mut report = Report::new(solution.status().into());
        if is_finite(solution) {
            report.shows = Shows::FiniteModel;
        }
        report.is_refutation_for_why3 = self.dialect == Dialect::Why3
            && solution.status() == Status::CounterSatisfiable
            && why3::has_lost_nothing(self.inputs);
        if self.dialect == Dialect::Vampire(OutputMode::UnsatisfiableCore) {
            report.body.extend(solution.proof().map(|it| leaves::unsatisfiable_core(it.steps())));
        }
        solution.obstacle().into_iter().for_each(|obstacle| report.add_comment(obstacle));
        if self.has_plain_conjecture && solution.has_contradictory_axioms() {
            report.add_comment("The axioms are contradictory: the conjecture was not needed.");
        }
        if self.dialect == Dialect::Own
            && matches!(solution.status(), Status::CounterSatisfiable | Status::GaveUp)
        {
            strangers::comments(self.inputs).into_iter().for_each(|it| report.add_comment(it));
        }
        add_needed_axioms(&mut report, solution);
        if let Some(reason) = solution.missing_answers() {
            report.add_comment(format_args!("There is no answer to show: {reason}."));
        }
        for answer in solution.answers() {
            self.add_answer(&mut report, answer, solution.evidence_for(answer));
        }
        if let Some(reason) = solution.answers_cut_short() {
            report.add_comment(format_args!("There may be more answers: {reason}."));
        }
        for answer in solution.answers() {
            let prepared = key(answer).and_then(|key| self.rendered.remove(key));
            if let Some(text) =
                prepared.or_else(|| self.render(solution.evidence_for(answer), true))
            {
                self.add_evidence(&mut report, solution, &text);
            }
        }
        let evidence = solution.evidence().filter(|_| solution.answers().is_empty());
        if let Some(text) = evidence.and_then(|it| self.render(it, solution.proof().is_some())) {
            self.add_evidence(&mut report, solution, &text);
        }
        report
    }

    /// The model with this number, from 1, in a list. What holds for them all is said with the first.
    pub fn report_model(&mut self, solution: &Solution, number: usize) -> Report {
        if number == 1 {
            return self.report(solution);
        }
        let mut report = Report::new(solution.status().into());
        if let Some(text) = solution.evidence().and_then(|it| self.render(it, false)) {
            self.add_evidence(&mut report, solution, &text);
        }
        report
    }

    fn add_answer(&self, report: &mut Report, answer: &Answer, evidence: Evidence) {
        let tuple = evidence.answer().unwrap_or_default();
        report.add_comment(format_args!("SZS answers Tuple {tuple} for {}", self.name));
        if !answer.witnesses().is_empty() {
            let names: Vec<_> = answer.witnesses().iter().map(Word::to_string).collect();
            let names = names.join(", ");
            report.add_comment(format_args!("That answer depends on an unnamed witness: {names}."));
        }
    }

    fn render(&self, evidence: Evidence, is_proof: bool) -> Option<Rendered> {
        let lines = |steps: &[AnnotatedFormula], spell: fn(&AnnotatedFormula) -> String| {
            steps.iter().map(|step| spell(step) + "\n").collect()
        };
        Some(Ok(match (self.format?, self.dialect) {
            (Format::Lean, _) if is_proof => return Some(evidence.lean()),
            (Format::Tptp, Dialect::E { .. }) if is_proof => lines(
                &leaves::in_older_syntax(leaves::name_as_inputs(evidence.steps())),
                leaves::spell_as_e,
            ),
            (Format::Tptp, Dialect::E { .. }) => lines(evidence.steps(), leaves::spell_as_e),
            (Format::Tptp, Dialect::Vampire(_)) if is_proof => lines(
                &leaves::in_older_syntax(leaves::number_as_vampire(evidence.steps(), self.inputs)),
                ToString::to_string,
            ),
            (Format::Tptp, Dialect::Zipperposition) => {
                lines(&leaves::name_as_inputs(evidence.steps()), leaves::spell_as_zipperposition)
            }
            (Format::Tptp, _) => lines(evidence.steps(), ToString::to_string),
            (format, _) => evidence.named(&self.name.to_string()).render(format),
        }))
    }

    fn add_evidence(&self, report: &mut Report, solution: &Solution, text: &Rendered) {
        let (noun, form) = match solution.proof() {
            Some(_) => ("proof", self.dialect.refutation_form()),
            _ if is_finite(solution) => ("model", "FiniteModel"),
            _ if solution.counterexample().is_some() => ("counter-example", "Model"),
            _ => ("saturation", "Saturation"),
        };
        if solution.is_checked() {
            report.add_comment(format_args!(
                "The {noun} was checked by refute's independent checker."
            ));
        }
        match text {
            Ok(text) if self.is_attached => report.attachment += text,
            Ok(text) => report.add_evidence(form, &self.name, text),
            Err(reason) => report.add_comment(reason),
        }
    }
}
