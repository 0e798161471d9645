//! Checks TSTP refutations, finite models and saturations. It shares nothing with the search but
//! the parser.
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
mod saturation;

mod model;

mod proof;

mod source;

mod logic;

mod rejection;

use refute_parser::{AnnotatedFormula, Problem, Term, Word, with_deep_stack};

use model::evaluation;
use proof::{answer, derivation};
pub use rejection::Rejection;

/// Checks that `proof` derives `$false` from the problem's axioms and negated conjecture.
pub fn check(problem: &Problem, proof: &[AnnotatedFormula]) -> Result<(), Rejection> {
    with_deep_stack(|| derivation::check(problem, proof, |_, _| {}))
}

/// Checks the proof, and gives for each step the unifier under which it was replayed.
///
/// The variables of a step's second parent are told apart by a `'` after their names.
pub fn unifiers(
    problem: &Problem,
    proof: &[AnnotatedFormula],
) -> Result<Vec<Vec<(Word, Term)>>, Rejection> {
    let mut unifiers = Vec::new();
    with_deep_stack(|| {
        derivation::check(problem, proof, |names, bindings| unifiers.push(names.spell(bindings)))
    })?;
    Ok(unifiers)
}

/// Checks the proof, and gives its answer to the problem's [question](Problem::question), if it
/// has one: tuples of values for the wanted variables, of which at least one is right.
///
/// A variable in them stands for anything, and a symbol that the problem lacks for a witness.
pub fn check_answer(
    problem: &Problem,
    proof: &[AnnotatedFormula],
) -> Result<Option<Vec<Vec<Term>>>, Rejection> {
    check(problem, proof)?;
    Ok(with_deep_stack(|| answer::find(problem, proof)))
}

/// Checks that `model`, formulas with the role `interpretation`, interprets every symbol of the
/// problem so that the axioms are true and the conjecture, if there is one, is false.
pub fn check_model(problem: &Problem, model: &[AnnotatedFormula]) -> Result<(), Rejection> {
    with_deep_stack(|| evaluation::check(problem, model))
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
    with_deep_stack(|| saturation::check(problem, saturation))
}
