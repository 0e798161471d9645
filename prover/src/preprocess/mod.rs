//! From a problem's formulas to the clauses that the search starts with.

mod clausifier;
mod distinct_values;
mod distribution;
mod equivalences;
mod miniscoping;
mod naming;
mod shuffling;
mod skolemisation;
#[cfg(test)]
mod tests;
mod translation;

use refute_parser::Problem;

use crate::logic::{Formula, Literals, MAX_SIZE, StepId, TermBank};
use crate::proof::Derivation;

#[derive(Clone, Debug, PartialEq)]
pub struct PreprocessOptions {
    pub seed: u64,
    /// A subformula is named when distributing over it would give more clauses than this.
    pub naming_threshold: u32,
    pub miniscope: bool,
}

impl PreprocessOptions {
    pub const PLAIN: Self = Self { seed: 0, naming_threshold: 8, miniscope: true };
}

/// A problem that is well formed, but beyond the prover's limits.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// One clause would hold too many symbols.
    #[error("a clause of this problem has more than {MAX_SIZE} symbols, which is the limit")]
    ClauseTooLarge,
}

/// A formula of the problem that is taken as true: an axiom, or the negated conjecture.
#[derive(Debug)]
pub struct Assertion {
    pub formula: Formula,
    /// The step that states it, up to negation normal form.
    pub step: StepId,
    /// Whether that step is a clause already, with free variables and no `$distinct`.
    pub is_clause: bool,
    pub from_goal: bool,
}

#[derive(Debug)]
pub struct InputClause {
    pub literals: Literals,
    pub step: StepId,
    pub from_goal: bool,
}

#[derive(Debug, Default)]
pub struct ClauseSet {
    pub clauses: Vec<InputClause>,
    /// Whether a model of the clauses might be no model of the problem.
    pub is_incomplete: bool,
}

pub fn preprocess(
    problem: &Problem,
    options: &PreprocessOptions,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Result<ClauseSet, Refusal> {
    let assertions = translation::translate(problem, terms, derivation);
    let mut set = ClauseSet::default();
    for assertion in assertions {
        if terms.meter.is_cancelled() {
            set.is_incomplete = true;
            break;
        }
        clausifier::clausify(assertion, options, terms, derivation, &mut set.clauses);
    }
    if set.clauses.iter().any(|clause| terms.clause_size(&clause.literals) > MAX_SIZE) {
        return Err(Refusal::ClauseTooLarge);
    }
    distinct_values::axiomatise(&mut set, terms, derivation);
    shuffling::shuffle(&mut set.clauses, options.seed);
    terms.keep_scratch();
    Ok(set)
}
