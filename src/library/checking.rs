//! Keeps a proof, a model, a saturation or an answer from being reported until the checker has
//! accepted it.

use std::collections::HashMap;
use std::error::Error;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use refute_checker::{Checker, Finding, Form, Shown};
use refute_parser::{AnnotatedFormula, Problem, Reader, with_deep_stack};
use refute_prover::{Answer, Evidence, Model, Outcome};

/// Evidence is read back in pieces of this many formulas, so that an interruption is seen between.
const PIECE: usize = 256;

/// The way that evidence must take out of the search.
pub struct Gate<'a> {
    problem: &'a Problem,
    /// Without one, everything passes.
    checker: Option<Checker>,
    /// Any of these stops a check, which then fails.
    flags: Vec<Arc<AtomicBool>>,
    /// What the accepted evidence shows, by the address of its statements.
    shown: Mutex<HashMap<usize, Shown>>,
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
        Self {
            problem,
            checker: is_checked.then(|| checker(flags.clone())),
            flags,
            shown: Mutex::default(),
        }
    }

    pub fn accepts(&self, outcome: &Outcome, evidence: Evidence) -> bool {
        let (kind, form, statements) = match evidence {
            Evidence::Proof(steps) => ("a proof", Form::Proof, steps),
            Evidence::Model(tables) => ("a model", Form::Model, tables),
            Evidence::Saturation(set) => ("a saturation", Form::Saturation, set),
            _ => return false,
        };
        self.passes(kind, form, statements, |finding| match outcome {
            Outcome::Satisfied(model) if !has_tables_of(model, finding) => {
                Err("its tables are not those of its formulas")
            }
            _ if !finding.is_whole() => Err("it lacks the meaning of a symbol"),
            _ => Ok(()),
        })
    }

    pub fn accepts_answer(&self, answer: &Answer) -> bool {
        self.passes("an answer", Form::Proof, answer.refutation().steps(), |finding| {
            let is_given = finding.answer() == Some(answer.tuples());
            is_given.then_some(()).ok_or("its proof does not give this answer")
        })
    }

    /// What the checker found these very statements to show, if it has accepted them.
    pub fn shown_by(&self, statements: &[AnnotatedFormula]) -> Option<Shown> {
        let shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        shown.get(&statements.as_ptr().addr()).copied()
    }

    /// `agrees` compares the finding with what the caller will be given beside the statements.
    fn passes(
        &self,
        kind: &str,
        form: Form,
        statements: &[AnnotatedFormula],
        agrees: impl FnOnce(&Finding) -> Result<(), &'static str>,
    ) -> bool {
        let Some(checker) = &self.checker else { return true };
        let verdict = with_deep_stack(|| -> Result<_, Box<dyn Error>> {
            let finding = checker.examine(self.problem, form, &self.read_back(statements)?)?;
            agrees(&finding)?;
            Ok(finding.status())
        });
        let mut shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        match &verdict {
            Ok(status) => _ = shown.insert(statements.as_ptr().addr(), *status),
            Err(_) if is_any_set(&self.flags) => {}
            Err(reason) => log::warn!("{kind} was dropped, as it failed its check: {reason}"),
        }
        verdict.is_ok()
    }

    /// From their text, so that a fault in printing is caught too.
    fn read_back(
        &self,
        statements: &[AnnotatedFormula],
    ) -> Result<Vec<AnnotatedFormula>, Box<dyn Error>> {
        let mut read = Vec::new();
        for piece in statements.chunks(PIECE) {
            if is_any_set(&self.flags) {
                return Err("the check was interrupted".into());
            }
            read.extend(reader().read_bytes("evidence", tptp(piece).as_bytes())?.into_formulas());
        }
        Ok(read)
    }
}

/// Whether the domains and the tables that people and programs are given are those that were checked.
fn has_tables_of(model: &Model, finding: &Finding) -> bool {
    let sort = |domain: usize| model.domains()[domain].sort().clone();
    model.domains().iter().all(|it| finding.domain(it.sort()) == Some(it.elements()))
        && model.tables().iter().all(|table| {
            let arguments = table.argument_domains().iter().copied().map(sort).collect();
            finding.table(table.name(), arguments, table.value_domain().map(sort))
                == Some(table.cells())
        })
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
    use refute_prover::{Budget, Search, Strategy};

    use super::*;

    const ABOUT_P: &str = "cnf(p1, axiom, p(a)). cnf(p2, axiom, ~p(X)).";
    const ABOUT_Q: &str = "cnf(q1, axiom, q(a)). cnf(q2, axiom, ~q(X)).";

    fn read(text: &str) -> Problem {
        Reader::new().read_bytes("problem", text.as_bytes()).unwrap()
    }

    fn accepts(known: &Problem, outcome: &Outcome, evidence: Evidence) -> bool {
        Gate::new(known, true, Vec::new()).accepts(outcome, evidence)
    }

    fn outcome(searched: &str, known: &str) -> Outcome {
        let searched = read(searched);
        let mut search = Search::new(&searched, &Strategy::default(), Budget::unlimited()).unwrap();
        search.run_checked(|outcome, evidence| accepts(&read(known), outcome, evidence))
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
        let outcome =
            search.run_checked(|outcome, evidence| accepts(&read(ABOUT_P), outcome, evidence));
        assert!(matches!(outcome, Outcome::GaveUp));
    }

    #[test]
    fn tables_that_differ_from_the_checked_formulas_are_dropped() {
        let model_of = |text| {
            let (problem, strategy) = (read(text), "finite-model".parse().unwrap());
            Search::new(&problem, &strategy, Budget::unlimited()).unwrap().run()
        };
        let outcomes = ["cnf(a, axiom, p(a)).", "cnf(a, axiom, ~p(a))."].map(model_of);
        let Outcome::Satisfied(model) = &outcomes[0] else { panic!("no model") };
        let (known, evidence) =
            (read("cnf(a, axiom, p(a))."), Evidence::Model(model.interpretation()));
        assert_eq!(outcomes.each_ref().map(|it| accepts(&known, it, evidence)), [true, false]);
    }

    #[test]
    fn a_search_whose_only_proof_fails_gives_up_and_does_not_saturate() {
        assert!(matches!(outcome(ABOUT_P, ABOUT_Q), Outcome::GaveUp));
    }
}
