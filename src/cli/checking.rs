//! Keeps a proof, a model or an answer from being reported until the checker has accepted it.

use std::error::Error;
use std::mem::ManuallyDrop;
use std::time::{Duration, Instant};

use refute_parser::{AnnotatedFormula, Problem};
use refute_prover::{Answer, Model, Outcome, Refutation, Search};

use super::evidence;

type Verdict = Result<(), Box<dyn Error>>;

/// Runs the search to an outcome that is not a faulty proof or model of `problem`. Also gives the
/// time that went into checking.
pub fn run_checked(search: &mut Search<'_>, problem: &Problem) -> (Outcome, Duration) {
    let mut checking = Duration::ZERO;
    loop {
        let outcome = search.run();
        let found = Instant::now();
        let (kind, verdict) = match &outcome {
            Outcome::Refuted(refutation) => ("proof", check_proof(problem, refutation)),
            Outcome::Satisfied(model) => ("model", check_model(problem, model)),
            _ => return (outcome, checking),
        };
        checking += found.elapsed();
        match verdict {
            Ok(()) => return (outcome, checking),
            Err(reason) => log::warn!("a {kind} was dropped, as it failed its check: {reason}"),
        }
    }
}

fn check_proof(problem: &Problem, refutation: &Refutation) -> Verdict {
    Ok(refute_checker::check(problem, as_printed(refutation.steps())?.formulas())?)
}

fn check_model(problem: &Problem, model: &Model) -> Verdict {
    // There is one model to a run, and its tables take long to free.
    let printed = ManuallyDrop::new(as_printed(model.interpretation())?);
    Ok(refute_checker::check_model(problem, printed.formulas())?)
}

pub fn check_answer(problem: &Problem, answer: &Answer) -> Verdict {
    let proof = as_printed(answer.refutation().steps())?;
    match refute_checker::check_answer(problem, proof.formulas())? {
        Some(tuples) if tuples == answer.tuples() => Ok(()),
        _ => Err("its proof does not give this answer".into()),
    }
}

/// Reads the formulas back from their text, so that a fault in printing is caught too.
fn as_printed(formulas: &[AnnotatedFormula]) -> Result<Problem, refute_parser::Error> {
    evidence::reader().read_bytes("evidence", evidence::tptp(formulas).as_bytes())
}

/// A faulty search is imitated by a sound one that has more axioms than the checker knows of.
#[cfg(test)]
mod tests {
    use refute_parser::Reader;
    use refute_prover::{Budget, Strategy};

    use super::*;

    const ABOUT_P: &str = "cnf(p1, axiom, p(a)). cnf(p2, axiom, ~p(X)).";
    const ABOUT_Q: &str = "cnf(q1, axiom, q(a)). cnf(q2, axiom, ~q(X)).";

    fn read(text: &str) -> Problem {
        Reader::new().read_bytes("problem", text.as_bytes()).unwrap()
    }

    fn outcome(searched: &str, known: &str) -> Outcome {
        let searched = read(searched);
        let mut search = Search::new(&searched, &Strategy::default(), Budget::unlimited()).unwrap();
        run_checked(&mut search, &read(known)).0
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
    fn a_failed_model_is_dropped() {
        let (searched, strategy) = (read("cnf(p1, axiom, p(a))."), "finite-model".parse().unwrap());
        let mut search = Search::new(&searched, &strategy, Budget::unlimited()).unwrap();
        assert!(matches!(run_checked(&mut search, &read(ABOUT_P)).0, Outcome::GaveUp));
    }

    #[test]
    fn a_search_whose_only_proof_fails_gives_up_and_does_not_saturate() {
        assert!(matches!(outcome(ABOUT_P, ABOUT_Q), Outcome::GaveUp));
    }
}
