//! Keeps a proof, a model, a saturation or an answer from being reported until the checker has
//! accepted it.

use std::error::Error;

use refute_parser::{AnnotatedFormula, Problem, Reader, with_deep_stack};
use refute_prover::{Answer, Evidence};

type Verdict = Result<(), Box<dyn Error>>;

/// Whether the checker accepts the evidence for `problem`.
pub fn accepts(problem: &Problem, evidence: Evidence) -> bool {
    type Check = fn(&Problem, &[AnnotatedFormula]) -> Result<(), refute_checker::Rejection>;
    let (kind, formulas, check): (_, _, Check) = match evidence {
        Evidence::Proof(steps) => ("a proof", steps, refute_checker::check),
        Evidence::Model(tables) => ("a model", tables, refute_checker::check_model),
        Evidence::Saturation(set) => ("a saturation", set, refute_checker::check_saturation),
        _ => return false,
    };
    passes(kind, formulas, |formulas| Ok(check(problem, formulas)?))
}

pub fn accepts_answer(problem: &Problem, answer: &Answer) -> bool {
    passes("an answer", answer.refutation().steps(), |proof| {
        match refute_checker::check_answer(problem, proof)? {
            Some(tuples) if tuples == answer.tuples() => Ok(()),
            _ => Err("its proof does not give this answer".into()),
        }
    })
}

/// The formulas are read back from their text, so that a fault in printing is caught too.
fn passes(
    kind: &str,
    formulas: &[AnnotatedFormula],
    check: impl FnOnce(&[AnnotatedFormula]) -> Verdict,
) -> bool {
    let verdict = with_deep_stack(|| {
        check(reader().read_bytes("evidence", tptp(formulas).as_bytes())?.formulas())
    });
    verdict
        .inspect_err(|reason| log::warn!("{kind} was dropped, as it failed its check: {reason}"))
        .is_ok()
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
