//! A proof, a model or a saturated set, in each format.
//!
//! The formats know no rule by name: they show what each step's source says.

mod definitions;
mod dot;
pub mod json;
pub mod lean;
mod notation;
pub mod origin;
pub mod outline;
pub mod renaming;
mod step;
mod tables;
mod text;

use refute_parser::{AnnotatedFormula, Problem, Term, with_deep_stack};
use refute_prover::{Answer, Counterexample, Model};

use super::checking;
use super::status::Status;
use lean::NotExported;
use notation::Notation;
use origin::{Numbering, Origin, Unifier};
pub use outline::OutlineLine;
use renaming::{Renamed, rename};
pub use step::Step;

/// A way to write evidence out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// TPTP, one formula to a line.
    Tptp,
    /// For people: numbered steps in logic notation, or tables.
    Text,
    /// For programs. It has a version.
    Json,
    /// A graph for Graphviz.
    Dot,
    /// For people: the argument of a proof, without its routine steps. Other evidence is as in `Text`.
    Outline,
    /// A proof as [`Evidence::lean`] gives it, or a comment that says why there is none.
    /// Other evidence is as in `Text`, in comments.
    Lean,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    /// With the answer that it gives.
    Refutation(Option<&'a Answer>),
    Model(&'a Model),
    Counterexample(&'a Counterexample),
    Saturation,
}

/// What backs a status.
#[derive(Clone, Copy)]
pub struct Evidence<'a> {
    pub(super) problem: &'a Problem,
    pub(super) name: &'a str,
    pub(super) status: Status,
    pub(super) kind: Kind<'a>,
    pub(super) is_checked: bool,
    pub(super) steps: &'a [AnnotatedFormula],
}

/// The clauses of a saturation and their declarations, without the certificate that follows them.
pub fn saturated_set(certified: &[AnnotatedFormula]) -> &[AnnotatedFormula] {
    &certified
        [..certified.iter().rposition(|it| it.language.is_clausal()).map_or(0, |last| last + 1)]
}

impl<'a> Evidence<'a> {
    /// Gives the problem the name that JSON records.
    #[must_use]
    pub fn named(self, name: &'a str) -> Self {
        Self { name, ..self }
    }

    /// All its statements, as the checker takes them.
    pub fn steps(&self) -> &'a [AnnotatedFormula] {
        self.steps
    }

    /// The answer that it gives, as SZS writes it: `[[a,b]|_]`, or `[([a]|[b])|_]` if it is
    /// disjunctive.
    pub fn answer(&self) -> Option<String> {
        match self.kind {
            Kind::Refutation(answer) => Some(answer_tuple(answer?.tuples())),
            _ => None,
        }
    }

    /// The statements that people are shown, each with where it comes from. A proof is replayed
    /// for its unifiers, which takes about as long as its check.
    ///
    /// ```
    /// use refute::{Problem, Prover};
    ///
    /// let solution = Prover::new().prove(&Problem::parse("cnf(all, axiom, p(X)). cnf(one, axiom, ~p(a)).")?)?;
    /// let steps = solution.evidence().unwrap().explain();
    /// assert_eq!((steps[1].input(), steps[1].justification()), (Some("one"), Some("axiom one")));
    /// assert_eq!(steps[1].notation(), "¬p(a)");
    /// assert_eq!(steps.last().unwrap().parents().len(), 2);
    /// # Ok::<(), refute::Error>(())
    /// ```
    pub fn explain(&self) -> Vec<Step<'a>> {
        let numbering = Numbering::new(self.steps);
        let explain = |(statement, Renamed { formula, unifier })| Step {
            notation: Notation(&formula).to_string(),
            statement,
            origin: Origin::of(statement),
            justification: text::justification(statement, &numbering, &unifier),
        };
        with_deep_stack(|| {
            self.shown().iter().zip(rename(self.steps, &self.unifiers())).map(explain).collect()
        })
    }

    /// The argument of a proof, as [`Format::Outline`] writes it. Other evidence has none.
    ///
    /// ```
    /// use refute::{Problem, Prover};
    ///
    /// let problem = Problem::parse(
    ///     "fof(all, axiom, ![Who]: (human(Who) => mortal(Who))).
    ///      fof(one, axiom, human(socrates)).
    ///      fof(fate, conjecture, mortal(socrates)).",
    /// )?;
    /// let lines = Prover::new().prove(&problem)?.evidence().unwrap().outline().unwrap();
    /// assert_eq!(lines[0].text(), "∀Who (human(Who) → mortal(Who))");
    /// assert_eq!(lines[2].text(), "Hence mortal(socrates)");
    /// assert_eq!(lines[2].reason(), Some("goal fate; 1, 2"));
    /// # Ok::<(), refute::Error>(())
    /// ```
    pub fn outline(&self) -> Option<Vec<OutlineLine>> {
        let is_proof = matches!(self.kind, Kind::Refutation(_));
        is_proof.then(|| with_deep_stack(|| outline::outline(self.problem, self.steps)))
    }

    /// A file for Lean 4 that states the problem as a theorem, and proves it. It needs only Lean's
    /// core library.
    ///
    /// ```
    /// use refute::{Problem, Prover};
    ///
    /// let problem = Problem::parse("fof(all, axiom, ![X]: p(X)). fof(one, conjecture, p(a)).")?;
    /// let file = Prover::new().prove(&problem)?.evidence().unwrap().lean().unwrap();
    /// assert!(file.contains("(all : ∀ X : ι, p X)\n    : p a :="));
    /// # Ok::<(), refute::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If this is no proof, or has what that library lacks, such as real numbers.
    pub fn lean(&self) -> Result<String, NotExported> {
        match self.kind {
            Kind::Refutation(_) => lean::export(self.problem, self.steps),
            _ => Err(NotExported("the evidence is no proof".to_owned())),
        }
    }

    /// Whole lines of text.
    pub fn render(&self, format: Format) -> String {
        with_deep_stack(|| match (format, self.kind) {
            (Format::Tptp, _) => checking::tptp(self.steps),
            (Format::Outline, _) => {
                self.outline().map_or_else(|| self.render(Format::Text), |it| outline::render(&it))
            }
            (Format::Lean, Kind::Refutation(_)) => {
                self.lean().unwrap_or_else(|it| lean::comment(&it.to_string()))
            }
            (Format::Lean, _) => lean::comment(&self.render(Format::Text)),
            (Format::Text, Kind::Model(model)) => {
                tables::render(model, model.failure(self.problem).as_ref())
            }
            (Format::Text, Kind::Saturation) => text::render_formulas(self.shown()),
            (Format::Text, Kind::Counterexample(values)) if values.is_total() => {
                definitions::render(values)
            }
            (Format::Text, Kind::Counterexample(_)) => text::render_counterexample(self.steps),
            (Format::Text, _) => text::render_proof(self.steps, &self.unifiers()),
            (Format::Json, _) => {
                json::render(self.claim(), self.steps, self.shown().len(), self.unifiers())
            }
            (Format::Dot, _) => dot::render(self.shown()),
        })
    }

    /// Only the checker needs the certificate of a saturation.
    fn shown(&self) -> &'a [AnnotatedFormula] {
        if let Kind::Saturation = self.kind { saturated_set(self.steps) } else { self.steps }
    }

    fn claim(&self) -> json::Claim {
        json::Claim {
            problem: self.name.to_owned(),
            status: self.status.to_string(),
            kind: match self.kind {
                Kind::Refutation(_) => json::Kind::Refutation,
                Kind::Model(_) | Kind::Counterexample(_) => json::Kind::Model,
                Kind::Saturation => json::Kind::Saturation,
            },
            checked: self.is_checked,
            answer: self.answer(),
        }
    }

    /// One for each step. The search records none, so they come from the checker's replay.
    fn unifiers(&self) -> Vec<Unifier> {
        let none = || vec![Unifier::new(); self.steps.len()];
        if !matches!(self.kind, Kind::Refutation(_)) {
            return none();
        }
        refute_checker::unifiers(self.problem, self.steps).unwrap_or_else(|rejection| {
            log::warn!("the unifiers are left out, as the proof cannot be replayed: {rejection}");
            none()
        })
    }
}

pub fn answer_tuple(tuples: &[Vec<Term>]) -> String {
    let spell = |tuple: &Vec<Term>| {
        format!("[{}]", tuple.iter().map(Term::to_string).collect::<Vec<_>>().join(","))
    };
    match tuples {
        [only] => format!("[{}|_]", spell(only)),
        _ => format!("[({})|_]", tuples.iter().map(spell).collect::<Vec<_>>().join("|")),
    }
}
