//! What is to be proved: a whole problem, or a query against loaded axioms.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use refute_parser::{
    AnnotatedFormula, Expression, Formula, Reader, Role, Term, Word, with_deep_stack,
};
use refute_prover::{PreparedInput, Refusal, Strategy};

use super::checking;

/// Why a problem was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text cannot be read. The error has the kind, the file, the line and the column.
    #[error(transparent)]
    Input(#[from] refute_parser::Error),
    /// A formula that a program built has a variable with this name, which TPTP does not allow.
    #[error(
        "{0} cannot name a variable: start it with a capital letter, and use only letters, digits and _"
    )]
    VariableName(Word),
    /// The problem is beyond the prover or the strategy, or a query does not fit the axioms' types.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// A strategy names a network that cannot be read.
    #[error("{}: cannot read the network: {cause}", file.display())]
    #[non_exhaustive]
    Network {
        /// Where it was looked for.
        file: PathBuf,
        /// Why, for people.
        cause: String,
    },
    /// The system refused a thread.
    #[error(transparent)]
    System(#[from] std::io::Error),
}

/// Axioms and conjectures that are known to be well formed.
#[derive(Clone, Debug)]
pub struct Problem(pub(super) PreparedInput);

impl Problem {
    pub(super) fn new(problem: refute_parser::Problem) -> Self {
        Self(PreparedInput::new(problem))
    }
    /// Reads a TPTP file, or SMT-LIB if its name ends in `.smt2`. An include is looked for beside it, and then in the working folder.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read_with(path, &Reader::new())
    }

    /// Reads a TPTP file with a reader that may know [other folders](Reader::include_dir).
    pub fn read_with(path: impl AsRef<Path>, reader: &Reader) -> Result<Self, Error> {
        Self::read_all([path], reader)
    }

    /// Reads several TPTP files as one problem.
    pub fn read_all(
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
        reader: &Reader,
    ) -> Result<Self, Error> {
        Ok(Self::new(reader.read_files(paths)?))
    }

    /// Reads the bytes of a TPTP file. Errors and proofs give `name` as the file.
    pub fn parse_with(name: &str, bytes: &[u8], reader: &Reader) -> Result<Self, Error> {
        Ok(Self::new(reader.read_bytes(name, bytes)?))
    }

    /// The problem, followed by the formulas in the bytes of a TPTP file, which may use its
    /// declarations. It is copied only if it has a clone. Its index and its clauses serve the longer problem too.
    pub fn extended(self, name: &str, bytes: &[u8], reader: &Reader) -> Result<Self, Error> {
        let more = reader.clone().without_type_check().read_bytes(name, bytes)?;
        let whole = self.0.followed_by(more.into_formulas());
        if let Some(error) = whole.problem().type_error() {
            return Err(Refusal::IllTyped(error.clone()).into());
        }
        Ok(Self(whole))
    }

    /// Indexes the formulas now, and not when a proof first needs that. Processes that are forked
    /// afterwards share the index.
    #[doc(hidden)]
    pub fn index(&self) {
        self.0.index();
    }

    /// Reads TPTP text, which may not include files.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with("text", text.as_bytes(), &Reader::new().without_includes())
    }

    /// Reads a script of SMT-LIB 2.6. The problem is what it has asserted at its first `check-sat`.
    ///
    /// ```
    /// use refute::{Problem, Prover, Status};
    ///
    /// let problem = Problem::parse_smtlib(
    ///     "(declare-datatype Nat ((zero) (succ (pred Nat))))
    ///      (define-fun-rec add ((x Nat) (y Nat)) Nat (match x ((zero y) ((succ n) (succ (add n y))))))
    ///      (assert (not (forall ((x Nat) (y Nat)) (= (add x y) (add y x)))))",
    /// )?;
    /// assert_eq!(Prover::new().prove(&problem)?.status(), Status::Unsatisfiable);
    /// # Ok::<(), refute::Error>(())
    /// ```
    pub fn parse_smtlib(text: &str) -> Result<Self, Error> {
        Self::parse_with("text", text.as_bytes(), &Reader::new().with_smtlib())
    }

    /// Takes formulas that a program has built. The line in an error is the formula's position.
    ///
    /// ```
    /// use refute::syntax::{AnnotatedFormula, Formula, Language, Role, Term, Word};
    /// use refute::{Problem, Prover, Status};
    ///
    /// let drinks = |who: &str| Formula::atom("drinks", [Term::variable(who)]);
    /// let claim = Formula::forall(["X"], drinks("X").implies(Formula::forall(["Y"], drinks("Y"))));
    /// let goal = AnnotatedFormula::new(Language::Fof, Word::new("all"), Role::Conjecture, claim);
    /// let solution = Prover::new().with_strategy("finite-model".parse()?).prove(&Problem::from_formulas(&[goal])?)?;
    /// assert_eq!(solution.status(), Status::CounterSatisfiable);
    /// assert_eq!(solution.model().unwrap().domains()[0].elements().len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_formulas(formulas: &[AnnotatedFormula]) -> Result<Self, Error> {
        Self::parse(&spell(formulas)?)
    }

    /// The formulas, with those of included files.
    pub fn formulas(&self) -> &[AnnotatedFormula] {
        self.0.problem().formulas()
    }

    /// What is legal in the problem, but likely a slip.
    pub fn warnings(&self) -> &[String] {
        self.0.problem().warnings()
    }

    /// Whether some formula is a conjecture or a question.
    pub fn has_conjecture(&self) -> bool {
        self.0.problem().has_conjecture()
    }

    /// If there are several conjectures, the problem of proving their disjunction, as the prover E
    /// takes them. All but the last become negated conjectures.
    pub fn with_any_conjecture(&self) -> Option<Self> {
        let is_goal =
            |input: &AnnotatedFormula| input.role.is_conjecture() && !input.language.is_clausal();
        self.formulas().iter().filter(|input| is_goal(input)).nth(1)?;
        let mut formulas = with_deep_stack(|| self.formulas().to_vec());
        for goal in formulas.iter_mut().rev().filter(|input| is_goal(input)).skip(1) {
            goal.role = Role::NegatedConjecture;
            goal.formula = !std::mem::replace(&mut goal.formula, Formula::True);
        }
        Some(Self::new(refute_parser::Problem::new(formulas)))
    }

    /// The clauses that the strategy would start from. They have a model exactly if the axioms and
    /// the negated conjecture do.
    pub fn clausify(&self, strategy: &Strategy) -> Result<Self, Error> {
        Ok(Self::new(refute_parser::Problem::new(refute_prover::clausify(
            self.0.problem(),
            strategy,
        )?)))
    }
}

/// The formulas as TPTP, so that the reader can judge them as it does any others.
fn spell(formulas: &[AnnotatedFormula]) -> Result<String, Error> {
    with_deep_stack(|| {
        let mut variables = Vec::new();
        for AnnotatedFormula { formula, .. } in formulas {
            formula.for_each(&mut |part| match part {
                Formula::Quantified(_, binders, _) => {
                    variables.extend(binders.iter().map(|binder| &binder.name));
                }
                Formula::Extended(expression) => expression.for_each(&mut |part| match part {
                    Expression::Variable(name) => variables.push(name),
                    Expression::Binding(_, bound, _) => {
                        variables.extend(bound.iter().map(|it| &it.0))
                    }
                    _ => {}
                }),
                _ => {}
            });
            formula.for_each_term(&mut |term| {
                if let Term::Variable(name) = term {
                    variables.push(name);
                }
            });
        }
        if let Some(name) = variables.into_iter().find(|name| !name.is_variable()) {
            return Err(Error::VariableName(name.clone()));
        }
        let mut unsourced = formulas.to_vec();
        unsourced.iter_mut().for_each(|input| input.source = None);
        Ok(checking::tptp(&unsourced))
    })
}

/// Formulas that are read and indexed once, and then asked many conjectures.
///
/// A query is first tried briefly with the axioms that are nearest to it, in time that hardly
/// depends on the others. Only then are all the axioms used. The first query that needs their index,
/// or their clauses, makes those for the later ones.
///
/// ```
/// use refute::{Axioms, Problem, Prover, Query, Status};
///
/// let axioms = Axioms::new(Problem::parse("fof(a, axiom, rain => wet). fof(b, axiom, rain).")?);
/// let prover = Prover::new();
/// let ask = |text| prover.ask(&axioms, &Query::parse(text)?).map(|solution| solution.status());
/// assert_eq!(ask("fof(q, conjecture, wet).")?, Status::Theorem);
/// assert_eq!(ask("fof(q, conjecture, snow).")?, Status::CounterSatisfiable);
/// # Ok::<(), refute::Error>(())
/// ```
pub struct Axioms(pub(super) PreparedInput);

impl Axioms {
    /// Takes the problem's formulas.
    pub fn new(problem: Problem) -> Self {
        let formulas = Arc::clone(problem.0.problem());
        // It may be an extension, of which only the start would be indexed.
        drop(problem);
        Self(PreparedInput::new(Arc::unwrap_or_clone(formulas)))
    }
}

impl fmt::Debug for Axioms {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Axioms").finish_non_exhaustive()
    }
}

/// A conjecture for some [`Axioms`], with any hypotheses and declarations of its own. Its types are
/// checked when it is asked.
#[derive(Clone, Debug)]
pub struct Query(pub(super) refute_parser::Problem);

impl Query {
    /// Reads TPTP text, which may not include files.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let reader = Reader::new().without_includes().without_type_check();
        Ok(Self(reader.read_bytes("query", text.as_bytes())?))
    }

    /// Takes formulas that a program has built, as [`Problem::from_formulas`] does.
    pub fn from_formulas(formulas: &[AnnotatedFormula]) -> Result<Self, Error> {
        Self::parse(&spell(formulas)?)
    }
}
