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
mod elaboration;
mod evaluation;

mod higher_order;
mod lemmas;

mod interpretation;

mod counterexample;

mod model;

mod saturation;

mod proof;

mod arithmetic;

mod logic;

mod source;

mod finding;
mod rejection;

use std::collections::HashMap;
use std::sync::Arc;

use refute_parser::exact::{FirstOrderForm, Interpretation};
use refute_parser::program::is_evaluation;
use refute_parser::{AnnotatedFormula, Expression, Problem, Term, Word, with_deep_stack};

#[doc(hidden)]
pub use elaboration::{Elaboration, Summand};
pub use finding::{Finding, Shown};
#[doc(hidden)]
pub use lemmas::{Induction, Section, has_lemmas};
use logic::fuel::{Fuel, Interruption};
use model::witnessed;
use proof::derivation::{self, Replayed};
use proof::{answer, inputs};
pub use rejection::Rejection;

/// A kind of evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// As [`check`] takes it.
    Proof,
    /// As [`check_model`] takes it.
    Model,
    /// As [`check_saturation`] takes it.
    Saturation,
}

/// The checks of this crate, with a way to stop them.
#[derive(Clone, Default)]
pub struct Checker {
    interruption: Option<Interruption>,
    fuel: Option<u64>,
}

impl Checker {
    /// A checker that nothing stops.
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows each step this much work, so that tests can make it run out anywhere.
    #[doc(hidden)]
    #[must_use]
    pub fn with_fuel(self, fuel: u64) -> Self {
        Self { fuel: Some(fuel), ..self }
    }

    /// Makes each check end soon after `is_interrupted` says so, with a rejection that is
    /// [inconclusive](Rejection::is_inconclusive).
    #[must_use]
    pub fn with_interruption(
        self,
        is_interrupted: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { interruption: Some(Arc::new(is_interrupted)), ..self }
    }

    /// Checks the evidence, and says what it shows.
    pub fn examine(
        &self,
        problem: &Problem,
        form: Form,
        evidence: &[AnnotatedFormula],
    ) -> Result<Finding, Rejection> {
        self.run(|fuel| {
            let theories = problem.theories().map_err(|error| rejection::whole(error.to_string()))?;
            match form {
                Form::Proof if has_lemmas(evidence) => examine_sections(problem.axiomatised(), evidence, fuel),
                Form::Proof => examine_proof(problem.axiomatised(), evidence, fuel),
                Form::Model if evidence.first().is_some_and(is_evaluation) => {
                    evaluation::check(problem, evidence, fuel).map(|()| Finding::new(satisfied(problem)))
                }
                _ if theories.has_recursion() => {
                    let reason = "it may have values that no constructors build; a recursive datatype needs a model by evaluation";
                    Err(rejection::whole(reason))
                }
                _ => examine_model(problem.axiomatised(), form, evidence, fuel),
            }
        })
    }

    /// As [`check_answer`].
    pub fn proof(
        &self,
        problem: &Problem,
        proof: &[AnnotatedFormula],
    ) -> Result<Option<Vec<Vec<Term>>>, Rejection> {
        Ok(self.examine(problem, Form::Proof, proof)?.answer)
    }

    /// As [`check_model`].
    pub fn model(&self, problem: &Problem, model: &[AnnotatedFormula]) -> Result<(), Rejection> {
        self.examine(problem, Form::Model, model).map(drop)
    }

    /// As [`check_saturation`].
    pub fn saturation(
        &self,
        problem: &Problem,
        saturation: &[AnnotatedFormula],
    ) -> Result<(), Rejection> {
        self.examine(problem, Form::Saturation, saturation).map(drop)
    }

    /// Every check goes through here. Whatever it concludes counts only if its fuel has lasted.
    fn run<T>(&self, check: impl FnOnce(&Fuel) -> Result<T, Rejection>) -> Result<T, Rejection> {
        let fuel = Fuel::new(self.fuel.unwrap_or(Fuel::USUAL), self.interruption.clone());
        let verdict = with_deep_stack(|| check(&fuel));
        if fuel.is_empty() {
            return Err(verdict.err().unwrap_or(rejection::whole("")).for_lack_of_work());
        }
        verdict
    }
}

fn examine_proof(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<Finding, Rejection> {
    if problem.is_extended() && interpretation::cites_first_order_form(proof) {
        // The form has axioms for the strings and types of the goal, which the proof may need.
        let form = first_order_form(problem)?;
        let answer =
            examine_proof(&form.problem, proof, fuel)?.answer.filter(|_| form.has_question());
        let status = if problem.has_conjecture() { Shown::Theorem } else { Shown::Unsatisfiable };
        return Ok(Finding { answer, ..Finding::new(status) });
    }
    let (answer, needs_types_of_goal) = if problem.is_extended() {
        (None, higher_order::check(problem, proof, fuel)?)
    } else {
        derivation::check(problem, proof, fuel, None)?;
        (answer::find(problem, proof), false)
    };
    let status = match problem.has_conjecture() {
        false => Shown::Unsatisfiable,
        true if needs_types_of_goal || inputs::needs_conjecture(problem, proof) => Shown::Theorem,
        true => Shown::ContradictoryAxioms,
    };
    Ok(Finding { answer, ..Finding::new(status) })
}

/// What a lemma's own refutation shows is no more than that the lemma holds.
fn examine_sections(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<Finding, Rejection> {
    let mut status = Shown::Unsatisfiable;
    for section in lemmas::sections(problem, proof, fuel)? {
        if let Section::Refutation { problem, steps, .. } = section {
            status = examine_proof(&problem, &steps, fuel)?.status();
        }
    }
    Ok(Finding::new(status))
}

/// The sections of a proof that [has lemmas](has_lemmas). Their refutations are not checked.
#[doc(hidden)]
pub fn sections<'a>(
    problem: &Problem,
    proof: &'a [AnnotatedFormula],
) -> Result<Vec<Section<'a>>, Rejection> {
    Checker::new().run(|fuel| lemmas::sections(problem.axiomatised(), proof, fuel))
}

fn satisfied(problem: &Problem) -> Shown {
    if problem.has_conjecture() { Shown::CounterSatisfiable } else { Shown::Satisfiable }
}

fn examine_model(
    problem: &Problem,
    form: Form,
    evidence: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<Finding, Rejection> {
    let mut finding = Finding::new(satisfied(problem));
    if form == Form::Model && evidence.first().is_some_and(Interpretation::starts_at) {
        interpretation::check(problem, evidence, fuel)?;
    } else if form == Form::Saturation {
        let problem =
            if problem.is_extended() { &first_order_form(problem)?.problem } else { problem };
        saturation::check(problem, evidence, fuel)?;
    } else if problem.is_extended() {
        let reason = "with conditionals, polymorphism or higher-order logic, a model is checked only \
                      in refute's own format";
        return Err(Rejection::new(None, reason).inconclusive_if(true));
    } else if problem.has_arithmetic() {
        finding.is_whole = counterexample::check(problem, evidence, fuel)?;
    } else if witnessed::has_steps(evidence) {
        finding.tables = witnessed::check(problem, evidence, fuel)?;
    } else {
        finding.tables = model::evaluation::check(problem, evidence, fuel)?;
    }
    Ok(finding)
}

fn first_order_form(problem: &Problem) -> Result<&FirstOrderForm, Rejection> {
    let refusal = |_| rejection::whole("the problem has no first-order form").inconclusive_if(true);
    problem.first_order_form().map_err(refusal)
}

/// Checks that `proof` derives `$false` from the problem's axioms and negated conjecture.
pub fn check(problem: &Problem, proof: &[AnnotatedFormula]) -> Result<(), Rejection> {
    Checker::new().proof(problem, proof).map(drop)
}

/// Checks the proof, and gives for each step the unifier under which it was replayed.
///
/// Its bindings apply all at once, and give the step's clause under the names that it has for its
/// variables. The variables of a step's second parent are told apart by a `'` after their names. The proof
/// of an [extended](Problem::is_extended) problem is replayed in an encoding, so it gets none.
pub fn unifiers(
    problem: &Problem,
    proof: &[AnnotatedFormula],
) -> Result<Vec<Vec<(Word, Term)>>, Rejection> {
    if has_lemmas(proof) {
        let mut all = Vec::new();
        for section in sections(problem, proof)? {
            if let Section::Refutation { problem, steps, .. } = section {
                all.extend(unifiers(&problem, &steps)?);
            }
            all.push(Vec::new());
        }
        all.truncate(proof.len());
        return Ok(all);
    }
    let problem = problem.axiomatised();
    if problem.is_extended() {
        return check(problem, proof).map(|()| vec![Vec::new(); proof.len()]);
    }
    let mut unifiers = Vec::new();
    let mut observe = |step: &mut Replayed| unifiers.push(step.names.spell(step.unifier));
    Checker::new().run(|fuel| derivation::check(problem, proof, fuel, Some(&mut observe)))?;
    Ok(unifiers)
}

/// Checks the proof, and adds what its replay knows of each first-order step that passes, by the
/// step's name.
#[doc(hidden)]
pub fn elaborate(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    all: &mut HashMap<Word, Elaboration>,
) -> Result<(), Rejection> {
    let problem = problem.axiomatised();
    if problem.is_extended() && interpretation::cites_first_order_form(proof) {
        return Checker::new().run(|_| elaborate(&first_order_form(problem)?.problem, proof, all));
    }
    let mut replay =
        |problem: &Problem, proof: &[_], decode: &dyn Fn(Term) -> Expression, fuel: &Fuel| {
            let mut observe = |it: &mut Replayed| {
                all.insert(it.step.name.clone(), elaboration::elaborate(it, decode));
            };
            derivation::check(problem, proof, fuel, Some(&mut observe))
        };
    Checker::new().run(|fuel| match problem.is_extended() {
        false => replay(problem, proof, &Expression::from, fuel),
        true => {
            let encoded = higher_order::encoded(problem, proof, fuel)?;
            replay(&encoded.problem, &encoded.proof, &encoded.encoding.decoder(), fuel)
        }
    })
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
/// A model may give each symbol by an explicit definition, followed by a proof of what is left when
/// the problem has been evaluated. For a problem with arithmetic, it may also be the steps that lead to
/// ground clauses, and the values that make those true.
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
