//! Keeps a proof from being reported until the checker has accepted it.

use std::error::Error;
use std::time::{Duration, Instant};

use refute_parser::{AnnotatedFormula, Problem, Reader};
use refute_prover::{Outcome, Search};

use super::evidence;

/// Runs the search to an outcome that is not a faulty proof of `problem`. Also gives the time that
/// went into checking.
pub fn run_checked(search: &mut Search<'_>, problem: &Problem) -> (Outcome, Duration) {
    let mut checking = Duration::ZERO;
    loop {
        let outcome = search.run();
        let Outcome::Refuted(refutation) = &outcome else { return (outcome, checking) };
        let found = Instant::now();
        let verdict = check_as_printed(problem, refutation.steps());
        checking += found.elapsed();
        match verdict {
            Ok(()) => return (outcome, checking),
            Err(reason) => log::warn!("a proof was dropped, as it failed its check: {reason}"),
        }
    }
}

/// Reads the proof back from its text, so that a fault in printing is caught too.
fn check_as_printed(problem: &Problem, steps: &[AnnotatedFormula]) -> Result<(), Box<dyn Error>> {
    let text = evidence::tptp(steps);
    let proof = Reader::new().without_includes().read_bytes("proof", text.as_bytes())?;
    Ok(refute_checker::check(problem, proof.formulas())?)
}

/// A faulty search is imitated by a sound one that has more axioms than the checker knows of.
#[cfg(test)]
mod tests {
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
    fn a_search_whose_only_proof_fails_gives_up_and_does_not_saturate() {
        assert!(matches!(outcome(ABOUT_P, ABOUT_Q), Outcome::GaveUp));
    }
}
