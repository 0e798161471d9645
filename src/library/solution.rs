//! What a proof attempt found.

use refute_parser::{AnnotatedFormula, GeneralTerm, Problem, Role};
use refute_prover::{Answer, Model, Outcome, Refutation};

/// The verdict. All but `Cancelled` are spelled as in the SZS ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The conjecture follows from the axioms.
    Theorem,
    /// It does not.
    CounterSatisfiable,
    /// There is no conjecture, and the axioms are contradictory.
    Unsatisfiable,
    /// There is no conjecture, and the axioms have a model.
    Satisfiable,
    /// The time limit was reached.
    Timeout,
    /// The work limit was reached, or the strategies can go no further.
    GaveUp,
    /// The proof was [cancelled](crate::Cancellation).
    Cancelled,
}

impl std::fmt::Display for Status {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Debug::fmt(self, out)
    }
}

/// A status, and its evidence.
#[derive(Debug)]
pub struct Solution {
    pub(super) status: Status,
    pub(super) outcome: Outcome,
    pub(super) saturation: Option<Problem>,
    pub(super) answers: Vec<Answer>,
}

impl Solution {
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
        let steps = self.proof().into_iter().flat_map(Refutation::steps);
        let assumed =
            steps.filter(|step| !step.role.is_conjecture() && step.role != Role::NegatedConjecture);
        assumed.filter_map(input_name).collect()
    }

    /// The checked finite model, if that is what shows `CounterSatisfiable` or `Satisfiable`.
    pub fn model(&self) -> Option<&Model> {
        match &self.outcome {
            Outcome::Satisfied(model) => Some(model),
            _ => None,
        }
    }

    /// The checked saturated clauses, if they show it instead.
    pub fn saturation(&self) -> Option<&[AnnotatedFormula]> {
        self.saturation.as_ref().map(Problem::formulas)
    }

    /// The checked answers, best first, if the problem is a question or some were
    /// [asked for](crate::Prover::with_answers).
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }
}

/// The name in the source `file(path, name)`.
fn input_name(step: &AnnotatedFormula) -> Option<&str> {
    let GeneralTerm::Application(functor, arguments) = step.source.as_ref()? else { return None };
    match (functor.as_str(), &arguments[..]) {
        ("file", [_, GeneralTerm::Application(name, _)]) => Some(name.as_str()),
        _ => None,
    }
}
