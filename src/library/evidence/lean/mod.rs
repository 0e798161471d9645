//! A proof as a file for Lean 4, whose kernel then checks it.
//!
//! The statement is made from the problem's own formulas. Each step becomes a `have` with an explicit term, since
//! Lean's tactics are slow on clauses and fail on normal forms. Only the steps of a theory call one.

// Each module imports only from those listed below it.
mod datatypes;

mod sections;

mod file;

mod steps;

mod lowering;

mod clausification;

mod clause_rules;

mod witness_sharing;

mod body;

mod values;

mod theories;

mod inference;

mod conversion;

mod clause;

mod miniscoping;

mod choices;

mod falsification;

mod entailment;

mod normal_form;

mod signed;

mod printing;

mod scope;

mod identifiers;

mod term;

use refute_parser::{AnnotatedFormula, Problem, with_deep_stack};

use steps::Gaps;

/// Why evidence cannot be written for Lean.
#[derive(Clone, Debug, thiserror::Error)]
#[error("The proof cannot be exported to Lean: {0}.")]
pub struct NotExported(pub(super) String);

/// Lean goes on after an error, and would run a command that it found in one of the user's names.
pub fn comment(text: &str) -> String {
    text.lines().map(|line| format!("-- {line}").trim_end().to_owned() + "\n").collect()
}

pub fn export(problem: &Problem, proof: &[AnnotatedFormula]) -> Result<String, NotExported> {
    with_gaps(problem, proof, Gaps::Refuse)
}

/// For tests of what Lean does with a forged proof.
#[doc(hidden)]
pub fn export_unchecked(
    problem: &Problem,
    proof: &[AnnotatedFormula],
) -> Result<String, NotExported> {
    with_gaps(problem, proof, Gaps::LeaveToLean)
}

fn with_gaps(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    gaps: Gaps,
) -> Result<String, NotExported> {
    with_deep_stack(|| {
        let has_datatypes = problem.theories().is_ok_and(|it| !it.datatypes.is_empty());
        let theorems = match has_datatypes || refute_checker::has_lemmas(proof) {
            true => sections::general_theorem(problem, proof, gaps)
                .and_then(|it| datatypes::specialise(problem, it)),
            false => steps::translate(problem.axiomatised(), proof, gaps)
                .map(|it| file::theorem(&it).text + &file::closing(&it.name)),
        };
        theorems.map(|it| file::assemble(&it)).map_err(|it| NotExported(it.0))
    })
}
