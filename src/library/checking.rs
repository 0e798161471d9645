//! Keeps a proof, a model, a saturation or an answer from being reported until the checker has
//! accepted it.

use std::error::Error;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use refute_checker::Checker;
use refute_parser::{AnnotatedFormula, Problem, Reader, with_deep_stack};
use refute_prover::{Answer, Evidence};

type Verdict = Result<(), Box<dyn Error>>;

/// Evidence is read back in pieces of this many formulas, so that an interruption is seen between.
const PIECE: usize = 256;

/// The way that evidence must take out of the search.
pub struct Gate<'a> {
    problem: &'a Problem,
    /// Without one, everything passes.
    checker: Option<Checker>,
    /// Any of these stops a check, which then fails.
    flags: Vec<Arc<AtomicBool>>,
}

fn is_any_set(flags: &[Arc<AtomicBool>]) -> bool {
    flags.iter().any(|flag| flag.load(Ordering::Relaxed))
}

/// A checker that stops once one of the flags is set.
pub fn checker(flags: Vec<Arc<AtomicBool>>) -> Checker {
    Checker::new().with_interruption(move || is_any_set(&flags))
}

impl<'a> Gate<'a> {
    pub fn new(problem: &'a Problem, is_checked: bool, flags: Vec<Arc<AtomicBool>>) -> Self {
        Self { problem, checker: is_checked.then(|| checker(flags.clone())), flags }
    }

    pub fn accepts(&self, evidence: Evidence) -> bool {
        let problem = self.problem;
        match evidence {
            Evidence::Proof(steps) => self.passes("a proof", steps, |checker, proof| {
                Ok(checker.proof(problem, proof).map(drop)?)
            }),
            Evidence::Model(tables) => {
                self.passes("a model", tables, |checker, model| Ok(checker.model(problem, model)?))
            }
            Evidence::Saturation(set) => self
                .passes("a saturation", set, |checker, set| Ok(checker.saturation(problem, set)?)),
            _ => false,
        }
    }

    pub fn accepts_answer(&self, answer: &Answer) -> bool {
        self.passes("an answer", answer.refutation().steps(), |checker, proof| {
            match checker.proof(self.problem, proof)? {
                Some(tuples) if tuples == answer.tuples() => Ok(()),
                _ => Err("its proof does not give this answer".into()),
            }
        })
    }

    /// The formulas are read back from their text, so that a fault in printing is caught too.
    fn passes(
        &self,
        kind: &str,
        formulas: &[AnnotatedFormula],
        check: impl FnOnce(&Checker, &[AnnotatedFormula]) -> Verdict,
    ) -> bool {
        let Some(checker) = &self.checker else { return true };
        let verdict = with_deep_stack(|| {
            let mut read = Vec::new();
            for piece in formulas.chunks(PIECE) {
                if is_any_set(&self.flags) {
                    return Err("the check was interrupted".into());
                }
                read.extend(
                    reader()
                        .read_bytes("evidence", tptp(piece).as_bytes())?
                        .formulas()
                        .iter()
                        .cloned(),
                );
            }
            check(checker, &read)
        });
        if let (Err(reason), false) = (&verdict, is_any_set(&self.flags)) {
            log::warn!("{kind} was dropped, as it failed its check: {reason}");
        }
        verdict.is_ok()
    }
}

/// For evidence, whose types the checker judges against the problem's.
pub fn reader() -> Reader {
    Reader::new().without_includes().with_interpretations().without_type_check()
}

/// The formulas as TPTP, one to a line.
pub fn tptp(formulas: &[AnnotatedFormula]) -> String {
    formulas.iter().map(|formula| format!("{formula}\n")).collect()
}

/// A faulty search is imitated by a sound one that has more axioms than the checker knows of.
#[cfg(test)]
mod tests {
    use refute_prover::{Budget, Outcome, Search, Strategy};

    use super::*;

    const ABOUT_P: &str = "cnf(p1, axiom, p(a)). cnf(p2, axiom, ~p(X)).";
    const ABOUT_Q: &str = "cnf(q1, axiom, q(a)). cnf(q2, axiom, ~q(X)).";

    fn read(text: &str) -> Problem {
        Reader::new().read_bytes("problem", text.as_bytes()).unwrap()
    }

    fn accepts(known: &Problem, evidence: Evidence) -> bool {
        Gate::new(known, true, Vec::new()).accepts(evidence)
    }

    fn outcome(searched: &str, known: &str) -> Outcome {
        let searched = read(searched);
        let mut search = Search::new(&searched, &Strategy::default(), Budget::unlimited()).unwrap();
        search.run_checked(|_, evidence| accepts(&read(known), evidence))
    }

    /// Whichever contradiction is found first, in one of the two rounds it is the faulty one.
    #[test]
    fn a_failed_proof_is_dropped_and_the_search_goes_on() {
        for known in [ABOUT_P, ABOUT_Q] {
            let Outcome::Refuted(refutation) = outcome(&[ABOUT_P, ABOUT_Q].concat(), known) else {
                panic!("no proof from {known}");
            };
            refute_checker::check(&read(known), refutation.steps()).unwrap();
        }
    }

    #[test]
    fn a_failed_saturation_is_dropped() {
        assert!(matches!(outcome("cnf(p1, axiom, p(a)).", ABOUT_P), Outcome::GaveUp));
    }

    #[test]
    fn a_failed_model_is_dropped() {
        let (searched, strategy) = (read("cnf(p1, axiom, p(a))."), "finite-model".parse().unwrap());
        let mut search = Search::new(&searched, &strategy, Budget::unlimited()).unwrap();
        let outcome = search.run_checked(|_, evidence| accepts(&read(ABOUT_P), evidence));
        assert!(matches!(outcome, Outcome::GaveUp));
    }

    #[test]
    fn a_search_whose_only_proof_fails_gives_up_and_does_not_saturate() {
        assert!(matches!(outcome(ABOUT_P, ABOUT_Q), Outcome::GaveUp));
    }
}
