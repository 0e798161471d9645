//! What a proof attempt found.

use std::collections::HashSet;
use std::sync::Arc;

use refute_parser::theory::THEORIES;
use refute_parser::{AnnotatedFormula, Problem, Role, Word};
use refute_prover::{Answer, Counterexample, Failure, Model, Outcome, Refutation};

use super::evidence::origin::Origin;
use super::evidence::{Evidence, Kind, saturated_set};
use super::statistics::Statistics;
use super::status::Status;

/// A status, and its evidence.
pub struct Solution {
    pub(super) problem: Arc<Problem>,
    pub(super) status: Status,
    pub(super) outcome: Outcome,
    /// With its certificate.
    pub(super) saturation: Option<Problem>,
    pub(super) is_checked: bool,
    pub(super) answers: Vec<Answer>,
    pub(super) missing_answers: Option<String>,
    pub(super) further_answers: Option<&'static str>,
    pub(super) has_contradictory_axioms: bool,
    /// Present once the axioms are being shrunk.
    pub(super) minimality: Option<Minimality>,
    pub(super) obstacle: Option<String>,
    pub(super) statistics: Statistics,
}

/// What is known of whether a proof could do with fewer axioms.
#[derive(Default)]
pub struct Minimality {
    /// For each axiom that has been shown to be needed, its [identity].
    pub needed: HashSet<String>,
    /// Whether the proof holds only beside axioms that it does not cite.
    pub needs_context: bool,
}

/// What tells an axiom from the others, whose names need not differ.
pub fn identity(name: &Word, axiom: &AnnotatedFormula) -> String {
    format!("{}\n{}", name.as_str(), axiom.formula)
}

impl std::fmt::Debug for Solution {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (out.debug_struct("Solution").field("status", &self.status).field("outcome", &self.outcome))
            .field("saturation", &self.saturation)
            .field("answers", &self.answers)
            .finish_non_exhaustive()
    }
}

impl Solution {
    pub(super) fn new(
        problem: Arc<Problem>,
        (outcome, status): (Outcome, Status),
        is_checked: bool,
        statistics: Statistics,
    ) -> Self {
        Self {
            problem,
            status,
            outcome,
            saturation: None,
            is_checked,
            answers: Vec::new(),
            missing_answers: None,
            further_answers: None,
            has_contradictory_axioms: false,
            minimality: None,
            obstacle: None,
            statistics,
        }
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The checked proof, for `Theorem` and `Unsatisfiable`.
    pub fn proof(&self) -> Option<&Refutation> {
        match &self.outcome {
            Outcome::Refuted(refutation) => Some(refutation),
            _ => None,
        }
    }

    /// The names of the formulas that the proof assumes, in their order. The goal is not one.
    pub fn used_axioms(&self) -> Vec<&str> {
        self.leaves().into_iter().map(|it| it.0.as_str()).collect()
    }

    /// Those formulas, with their names. Where the fewest are sought, the proofs of the answers count too.
    pub(super) fn leaves(&self) -> Vec<(&Word, &AnnotatedFormula)> {
        let of_answers =
            self.answers.iter().filter(|_| self.minimality.is_some()).map(Answer::refutation);
        let steps = self.proof().into_iter().chain(of_answers).flat_map(Refutation::steps);
        let assumed =
            steps.filter(|step| !step.role.is_conjecture() && step.role != Role::NegatedConjecture);
        let leaf = |step| match Origin::of(step) {
            Origin::Input { name, file } if file != THEORIES => Some((name, step)),
            _ => None,
        };
        let mut met = HashSet::new();
        let may_repeat = self.minimality.is_some()
            || self.proof().is_some_and(|it| refute_checker::has_lemmas(it.steps()));
        assumed
            .filter_map(leaf)
            .filter(|it| !may_repeat || met.insert(identity(it.0, it.1)))
            .collect()
    }

    /// If [the fewest axioms](crate::Prover::with_minimal_axioms) were asked for, and there is a proof: those of the
    /// used ones that a model shows to be needed. It makes the others true and the goal false.
    pub fn needed_axioms(&self) -> Option<Vec<&str>> {
        let needed = &self.minimality.as_ref()?.needed;
        let leaves = self.leaves().into_iter().filter(|it| needed.contains(&identity(it.0, it.1)));
        Some(leaves.map(|it| it.0.as_str()).collect())
    }

    /// Whether the proof with the fewest axioms also rests on strings, numerals or types that only others have.
    #[doc(hidden)]
    pub fn needs_context(&self) -> bool {
        self.minimality.as_ref().is_some_and(|it| it.needs_context)
    }

    pub(super) fn is_out_of_work(&self) -> bool {
        matches!(self.outcome, Outcome::OutOfWork)
    }

    /// The formulas that were searched. For a query, those may be only some of the axioms.
    #[doc(hidden)]
    pub fn formulas(&self) -> &[AnnotatedFormula] {
        self.problem.formulas()
    }

    /// The checked finite model, if that is what shows `CounterSatisfiable` or `Satisfiable`.
    pub fn model(&self) -> Option<&Model> {
        match &self.outcome {
            Outcome::Satisfied(model) => Some(model),
            _ => None,
        }
    }

    /// The checked interpretation that shows it, if that has numbers or the problem is beyond first-order logic.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        match &self.outcome {
            Outcome::Counterexample(values) => Some(values),
            _ => None,
        }
    }

    /// The conjecture that the model or the counter-example makes false, and the values of its variables.
    pub fn failure(&self) -> Option<Failure> {
        match &self.outcome {
            Outcome::Satisfied(model) => model.failure(&self.problem),
            Outcome::Counterexample(values) => values.failure().cloned(),
            _ => None,
        }
    }

    /// The checked saturated clauses, if they show it instead.
    pub fn saturation(&self) -> Option<&[AnnotatedFormula]> {
        self.saturation.as_ref().map(|certified| saturated_set(certified.formulas()))
    }

    /// The checked answers, best first, if the problem is a question or some were
    /// [asked for](crate::Prover::with_answers).
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }

    /// If the conjecture is proved and answers are wanted, but there are none: the reason.
    pub fn missing_answers(&self) -> Option<&str> {
        self.missing_answers.as_deref()
    }

    /// If there are fewer answers than were wanted, and there may be more: why the search ended.
    pub fn answers_cut_short(&self) -> Option<&str> {
        self.further_answers
    }

    /// Whether the problem has a conjecture, and the proof shows that the axioms alone are contradictory.
    pub fn has_contradictory_axioms(&self) -> bool {
        self.has_contradictory_axioms
    }

    /// For `GaveUp`, a sentence that says why.
    pub fn obstacle(&self) -> Option<&str> {
        self.obstacle.as_deref()
    }

    /// Whether the evidence was checked, as it is unless that was
    /// [turned off](crate::Prover::without_checking).
    pub fn is_checked(&self) -> bool {
        self.is_checked
    }

    /// What it took.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The proof, the model, the counter-example or the saturation, to be written out.
    ///
    /// ```
    /// use refute::{Format, Problem, Prover, Status};
    ///
    /// let problem = Problem::parse("cnf(all, axiom, p(X)). cnf(one, axiom, ~p(a)).")?;
    /// let solution = Prover::new().prove(&problem)?;
    /// let evidence = solution.evidence().unwrap();
    /// assert!(evidence.render(Format::Text).contains("[axiom all]"));
    /// let stored = evidence.render(Format::Json);
    /// assert_eq!(Prover::new().check(&problem, &stored)?.status(), Status::VerifiedGood);
    /// # Ok::<(), refute::Error>(())
    /// ```
    pub fn evidence(&self) -> Option<Evidence<'_>> {
        Some(match (&self.outcome, &self.saturation) {
            (Outcome::Refuted(proof), _) => self.backed_by(Kind::Refutation(None), proof.steps()),
            (Outcome::Satisfied(model), _) => {
                self.backed_by(Kind::Model(model), model.interpretation())
            }
            (Outcome::Counterexample(values), _) => {
                self.backed_by(Kind::Counterexample(values), values.statements())
            }
            (_, saturation) => self.backed_by(Kind::Saturation, saturation.as_ref()?.formulas()),
        })
    }

    /// The proof of one of the answers, to be written out.
    pub fn evidence_for<'a>(&'a self, answer: &'a Answer) -> Evidence<'a> {
        self.backed_by(Kind::Refutation(Some(answer)), answer.refutation().steps())
    }

    fn backed_by<'a>(&'a self, kind: Kind<'a>, steps: &'a [AnnotatedFormula]) -> Evidence<'a> {
        let Self { problem, status, is_checked, .. } = self;
        Evidence { problem, name: "problem", status: *status, kind, is_checked: *is_checked, steps }
    }
}
