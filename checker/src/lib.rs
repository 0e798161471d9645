//! Checks TSTP refutations, finite models, saturations and counter-examples. It shares nothing
//! with the search but the parser.
//!
//! A rule's name only says which test to try, and every test is sound whatever the step claims.
//! A step that passes no test is refused.
//!
//! ```
//! use refute_parser::Reader;
//!
//! let read = |text: &str| Reader::new().read_bytes("example", text.as_bytes());
//! let problem = read("cnf(all, axiom, p(X)). cnf(one, axiom, ~p(a)).")?;
//! let proof = read(
//!     "cnf(s1, axiom, p(X), file('example', all)).
//!      cnf(s2, axiom, ~p(a), file('example', one)).
//!      cnf(s3, plain, $false, inference(resolution, [status(thm)], [s1, s2])).",
//! )?;
//! assert!(refute_checker::check(&problem, proof.formulas()).is_ok());
//! # Ok::<(), refute_parser::Error>(())
//! ```

// Each module imports only from those listed below it.
mod higher_order;

mod counterexample;

mod model;

mod saturation;

mod proof;

mod arithmetic;

mod source;

mod logic;

mod rejection;

use std::sync::Arc;

use refute_parser::{AnnotatedFormula, Problem, Term, Word, with_deep_stack};

use logic::fuel::{Fuel, Interruption};
use model::{evaluation, witnessed};
use proof::{answer, derivation};
pub use rejection::Rejection;

/// The checks of this crate, with a way to stop them.
#[derive(Clone, Default)]
pub struct Checker {
    interruption: Option<Interruption>,
}

impl Checker {
    /// A checker that nothing stops.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes each check end soon after `is_interrupted` says so, with a rejection that is
    /// [inconclusive](Rejection::is_inconclusive).
    #[must_use]
    pub fn with_interruption(
        self,
        is_interrupted: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { interruption: Some(Arc::new(is_interrupted)) }
    }

    /// As [`check_answer`].
    pub fn proof(
        &self,
        problem: &Problem,
        proof: &[AnnotatedFormula],
    ) -> Result<Option<Vec<Vec<Term>>>, Rejection> {
        self.run(|fuel| {
            if problem.is_extended() {
                return higher_order::check(problem, proof, fuel).map(|()| None);
            }
            derivation::check(problem, proof, fuel, |_, _| {})?;
            Ok(answer::find(problem, proof))
        })
    }

    /// As [`check_model`].
    pub fn model(&self, problem: &Problem, model: &[AnnotatedFormula]) -> Result<(), Rejection> {
        require_first_order(problem)?;
        let check = if problem.has_arithmetic() {
            counterexample::check
        } else if witnessed::has_steps(model) {
            witnessed::check
        } else {
            evaluation::check
        };
        self.run(|fuel| check(problem, model, fuel))
    }

    /// As [`check_saturation`].
    pub fn saturation(
        &self,
        problem: &Problem,
        saturation: &[AnnotatedFormula],
    ) -> Result<(), Rejection> {
        require_first_order(problem)?;
        self.run(|fuel| saturation::check(problem, saturation, fuel))
    }

    fn run<T>(&self, check: impl FnOnce(&Fuel) -> T) -> T {
        with_deep_stack(|| check(&Fuel::new(self.interruption.clone())))
    }
}

fn require_first_order(problem: &Problem) -> Result<(), Rejection> {
    if problem.is_extended() {
        let reason =
            "with conditionals, polymorphism or higher-order logic, only proofs are checked";
        return Err(Rejection::new(None, reason).inconclusive_if(true));
    }
    Ok(())
}

/// Checks that `proof` derives `$false` from the problem's axioms and negated conjecture.
pub fn check(problem: &Problem, proof: &[AnnotatedFormula]) -> Result<(), Rejection> {
    Checker::new().proof(problem, proof).map(drop)
}

/// Checks the proof, and gives for each step the unifier under which it was replayed.
///
/// The variables of a step's second parent are told apart by a `'` after their names. The proof
/// of an [extended](Problem::is_extended) problem is replayed in an encoding, so it gets none.
pub fn unifiers(
    problem: &Problem,
    proof: &[AnnotatedFormula],
) -> Result<Vec<Vec<(Word, Term)>>, Rejection> {
    if problem.is_extended() {
        return check(problem, proof).map(|()| vec![Vec::new(); proof.len()]);
    }
    let mut unifiers = Vec::new();
    Checker::new().run(|fuel| {
        derivation::check(problem, proof, fuel, |names, bindings| {
            unifiers.push(names.spell(bindings))
        })
    })?;
    Ok(unifiers)
}

/// Checks the proof, and gives its answer to the problem's [question](Problem::question), if it
/// has one: tuples of values for the wanted variables, of which at least one is right.
///
/// A variable in them stands for the question's parameter of that name, or else for anything. A
/// symbol that the problem lacks stands for a witness.
pub fn check_answer(
    problem: &Problem,
    proof: &[AnnotatedFormula],
) -> Result<Option<Vec<Vec<Term>>>, Rejection> {
    Checker::new().proof(problem, proof)
}

/// Checks that `model`, formulas with the role `interpretation`, interprets every symbol of the
/// problem so that the axioms are true and the conjecture, if there is one, is false.
///
/// For a problem with arithmetic, the model is a counter-example: the steps that lead to ground
/// clauses, and the values that make those true.
pub fn check_model(problem: &Problem, model: &[AnnotatedFormula]) -> Result<(), Rejection> {
    Checker::new().model(problem, model)
}

/// Checks that `saturation`, a set of clauses and its certificate, shows that the problem's axioms
/// and negated conjecture have a model.
///
/// The clauses are the formulas without a source. The certificate is the others: it gives the
/// ordering and the selected literals, and leads from the problem to clauses that the set implies.
pub fn check_saturation(
    problem: &Problem,
    saturation: &[AnnotatedFormula],
) -> Result<(), Rejection> {
    Checker::new().saturation(problem, saturation)
}
