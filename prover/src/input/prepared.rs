//! A problem with what has been made of it so far, which the next goal need not make again.

use std::fmt;
use std::sync::Arc;

use refute_parser::{AnnotatedFormula, Problem, with_deep_stack};

use super::selection::{SharedIndex, policy};
use super::source::{AxiomClauses, Source};

/// Formulas, with their index and their clauses. Both are made when they are first needed, and serve
/// every input that [follows](Self::followed_by) from this one. A clone shares them too.
#[derive(Clone)]
pub struct PreparedInput {
    problem: Arc<Problem>,
    index: Arc<SharedIndex>,
    clauses: Arc<AxiomClauses>,
}

/// Axioms that are asked many queries.
pub type Theory = PreparedInput;

impl PreparedInput {
    /// The work that an [excerpt](Self::excerpts) is worth.
    pub const EXCERPT_WORK: u64 = policy::EXCERPT_WORK;

    /// Takes the formulas as they are.
    pub fn new(problem: Problem) -> Self {
        Self {
            index: SharedIndex::new(&problem),
            clauses: Arc::new(AxiomClauses::new(false)),
            problem: Arc::new(problem),
        }
    }

    /// The formulas.
    pub fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    /// Makes the index now, as a process should before it forks.
    pub fn index(&self) {
        with_deep_stack(|| _ = self.index.get(&self.problem));
    }

    /// The same formulas, and then a goal with any hypotheses and declarations of its own. They are
    /// copied only if this input has a clone.
    #[must_use]
    pub fn followed_by(self, goal: Vec<AnnotatedFormula>) -> Self {
        let problem = Arc::unwrap_or_clone(self.problem).followed_by(goal);
        match self.index.suits(&problem) {
            true => Self { problem: Arc::new(problem), ..self },
            false => Self::new(problem),
        }
    }

    /// All the axioms, and then the query.
    pub fn whole(&self, query: &[AnnotatedFormula]) -> Problem {
        with_deep_stack(|| Problem::clone(&self.problem).followed_by(query.to_vec()))
    }

    /// The query with more and more of the axioms, by SInE, as long as that is at most half of
    /// them. A proof of one of these is a proof of [the whole](Self::whole). There are none once a goal follows.
    pub fn excerpts(&self, query: &[AnnotatedFormula]) -> impl Iterator<Item = Problem> {
        let excerpts = || with_deep_stack(|| self.index.excerpts(&self.problem, query));
        // An excerpt could lack some of the constructors of a datatype.
        let has_theories =
            self.problem.has_theories() || query.iter().any(|it| it.subrole.is_some());
        (!self.has_goal() && !has_theories).then(excerpts).into_iter().flatten()
    }

    fn has_goal(&self) -> bool {
        self.index.count < self.problem.formulas().len()
    }

    /// The laws of datatypes follow the goal, so a problem with those shares nothing with the next.
    pub(crate) fn source(&self) -> Source<'_> {
        if self.problem.has_theories() {
            return Source::new(&self.problem);
        }
        Source::sharing(
            &self.problem,
            Arc::clone(&self.index),
            self.has_goal().then(|| Arc::clone(&self.clauses)),
        )
    }
}

impl fmt::Debug for PreparedInput {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.problem.fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::problem;

    #[test]
    fn excerpts_grow_from_the_query_and_keep_what_they_need() {
        let link = |n| format!("tff(d{n},type,p{n}:$o). tff(a{n},axiom,p{n} => p{}).", n - 1);
        let chain: String = (1..40).map(link).collect();
        let theory =
            Theory::new(problem(&format!("tff(s,type,s:$tType). tff(k,axiom,sK1). {chain}")));
        let query = problem("fof(g,conjecture,p0).");
        let names = |excerpt: Problem| {
            excerpt
                .formulas()
                .iter()
                .map(|input| input.name.to_string())
                .collect::<Vec<_>>()
                .join(" ")
        };
        let excerpts: Vec<_> = theory.excerpts(query.formulas()).map(names).collect();
        assert_eq!(excerpts[..2], ["s k d1 a1 d2 a2 g", "s k d1 a1 d2 a2 d3 a3 d4 a4 g"]);
        assert_eq!(theory.excerpts(problem("tff(t,type,p0:$o).").formulas()).count(), 0);
    }
}
