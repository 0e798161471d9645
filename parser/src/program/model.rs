//! A model by evaluation. The problem's own rules stand, and the statements give what those leave open:
//!
//! ```text
//! tff(format, interpretation, $true, introduced(tautology, [evaluation(1)], [])).
//! tff(domain1, interpretation, (![X: colour]: (X = red | X = blue)) & $distinct(red, blue)).
//! tff(value2, interpretation, 'Xs' = cons(red, nil)).
//! tff(value3, interpretation, head(nil) = blue).
//! ```
//!
//! The rules terminate and those of the problem do not overlap, so they define functions, with any value where no rule applies.
//! Each other formula is then evaluated, and may ask for no such value.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::definitions::{Definitions, Rule};
use super::evaluation::Evaluator;
use super::term::Term;
use super::termination::first_doubtful;
use super::vocabulary::{SymbolKind, Vocabulary};
use crate::exact::{Claim, Claims, Obstacle, finite_domain, integer_domain};
use crate::{AnnotatedFormula, GeneralTerm, Problem, Role, Word, typed};

pub const EVALUATION_VERSION: usize = 1;

const BEYOND: Obstacle = Obstacle::Beyond("a part that is not first-order");

type Spend<'a> = &'a mut dyn FnMut(usize) -> bool;

/// Why a model is refused.
pub enum Fault {
    /// The statement at this position, for this reason.
    Statement(usize, String),
    /// The problem's formula at this position. With no obstacle, it has the wrong truth value.
    Formula(usize, Option<Obstacle>),
    /// The rules of this function are not shown to terminate.
    Endless(Word),
    Whole(Obstacle),
}

/// The argument of `evaluation(…)` in the statement's source.
fn version(statement: &AnnotatedFormula) -> Option<&GeneralTerm> {
    let GeneralTerm::Application(_, source) = statement.source.as_ref()? else { return None };
    let GeneralTerm::List(details) = source.get(1)? else { return None };
    let GeneralTerm::Application(kind, arguments) = details.first()? else { return None };
    arguments.first().filter(|_| kind.as_str() == "evaluation")
}

/// Whether the statement is the first of such a model.
pub fn is_evaluation(statement: &AnnotatedFormula) -> bool {
    version(statement).is_some()
}

/// A problem as rules, and the claims that are left to be evaluated.
pub struct Reading {
    pub vocabulary: Vocabulary,
    pub definitions: Definitions,
    pub claims: Vec<(Claim, Term)>,
}

impl Reading {
    /// The rules are shown to terminate.
    pub fn new(problem: &Problem, spend: Spend) -> Result<Self, Fault> {
        let reading = Self::with_vocabulary(problem, vocabulary(problem)?, spend)?;
        reading.require_termination(spend).map(|()| reading)
    }

    fn with_vocabulary(
        problem: &Problem,
        mut vocabulary: Vocabulary,
        spend: Spend,
    ) -> Result<Self, Fault> {
        let (inputs, typed) =
            (problem.formulas(), problem.typed().map_err(|_| Fault::Whole(BEYOND))?);
        // A model gives a value to a symbol that no formula has, too.
        typed.signature.symbols().into_iter().for_each(|it| _ = vocabulary.symbol(it));
        let mut claims = Vec::new();
        for claim in Claims::new(inputs, typed, &|_| true).claims {
            let is_plain =
                typed.formulas[claim.position].as_ref().is_some_and(|it| it.type_variables == 0);
            let term = vocabulary
                .translate(&claim.term)
                .filter(|_| is_plain)
                .ok_or(Fault::Formula(claim.position, Some(BEYOND)))?;
            claims.push((claim, term));
        }
        // A formula with no variable can be evaluated. It is a rule only beside those that cannot, or if it says so.
        let (mut definitions, mut defined) = (Definitions::default(), FxHashSet::default());
        for wants_variables in [true, false] {
            claims.retain(|(claim, term)| {
                let has_variables = term.any(&mut |it| matches!(it, Term::Quantified(..)));
                let is_due = !claim.is_denial
                    && claim.witnesses.is_empty()
                    && has_variables == wants_variables;
                let Some(rules) = is_due.then(|| Rule::read(term, &vocabulary)).flatten() else {
                    return true;
                };
                let is_meant = has_variables || inputs[claim.position].role == Role::Definition;
                let functions: Vec<_> = rules.iter().map(|it| it.function).collect();
                let fits = |it: &usize| {
                    vocabulary.symbols[*it].kind == SymbolKind::Function
                        && (is_meant || defined.contains(it))
                };
                let is_taken = functions.iter().all(fits)
                    && definitions.push_if_apart(rules, &vocabulary, spend);
                defined.extend(functions.into_iter().filter(|_| is_taken));
                !is_taken
            });
        }
        Ok(Self { vocabulary, definitions, claims })
    }

    fn require_termination(&self, spend: Spend) -> Result<(), Fault> {
        match first_doubtful(&self.definitions, &self.vocabulary, spend).map_err(Fault::Whole)? {
            Some(function) => {
                Err(Fault::Endless(self.vocabulary.symbols[function].source.name.clone()))
            }
            None => Ok(()),
        }
    }

    /// Whether each axiom is true, and some conjecture false if there are any. It gives the denial of that one.
    pub fn verify(&self, evaluator: &mut Evaluator) -> Result<Option<&Claim>, Fault> {
        let mut truth =
            |(claim, term): &(Claim, Term)| match evaluator.is_true(term, &mut Vec::new()) {
                Ok(true) => Ok(()),
                other => Err(Fault::Formula(claim.position, other.err())),
            };
        let (denials, axioms): (Vec<_>, Vec<_>) = self.claims.iter().partition(|it| it.0.is_denial);
        axioms.into_iter().try_for_each(&mut truth)?;
        let mut verdict = Ok(None);
        for denial in denials {
            verdict = truth(denial).map(|()| Some(&denial.0));
            if verdict.is_ok() {
                break;
            }
        }
        verdict
    }
}

fn vocabulary(problem: &Problem) -> Result<Vocabulary, Fault> {
    problem.theories().ok().and_then(Vocabulary::new).ok_or(Fault::Whole(BEYOND))
}

/// The statements of a model, as domains and rules.
pub struct Model {
    pub vocabulary: Vocabulary,
    /// The problem's, and what the statements declare.
    pub signature: typed::Signature,
    /// Each with its position among the statements.
    formulas: Vec<(usize, Term)>,
}

impl Model {
    pub fn read(problem: &Problem, statements: &[AnnotatedFormula]) -> Result<Self, Fault> {
        let mut signature = problem.typed().map_err(|_| Fault::Whole(BEYOND))?.signature.closed();
        let (mut vocabulary, mut others) = (vocabulary(problem)?, Vec::new());
        for (position, statement) in statements.iter().enumerate() {
            let refuse = |reason: &str| Fault::Statement(position, reason.to_owned());
            let Some(formula) = signature.admit(statement).map_err(|it| refuse(&it.to_string()))?
            else {
                continue;
            };
            (statement.role == Role::Interpretation && formula.type_variables == 0)
                .then_some(())
                .ok_or_else(|| refuse("it is no interpretation"))?;
            match domain(&formula.body) {
                Some((type_, constructors)) => {
                    let unfit = || refuse("its sort or one of its elements has a meaning already");
                    vocabulary.construct(type_, constructors.into_iter()).ok_or_else(unfit)?;
                }
                None => others.push((position, formula.body)),
            }
        }
        let translate = |(position, formula): (usize, typed::Term)| {
            Ok((
                position,
                vocabulary
                    .translate(&formula)
                    .ok_or(Fault::Statement(position, "it is not first-order".to_owned()))?,
            ))
        };
        let formulas = others.into_iter().map(translate).collect::<Result<_, _>>()?;
        Ok(Self { vocabulary, signature, formulas })
    }

    /// Checks that the statements, with the problem's own rules, make a model of it.
    pub fn check(
        problem: &Problem,
        statements: &[AnnotatedFormula],
        spend: Spend,
    ) -> Result<(), Fault> {
        if statements.first().and_then(version)
            != Some(&GeneralTerm::Number(EVALUATION_VERSION.into()))
        {
            return Err(Fault::Statement(
                0,
                format!("it does not have version {EVALUATION_VERSION} of the format"),
            ));
        }
        let Self { vocabulary, formulas, .. } = Self::read(problem, statements)?;
        let mut reading = Reading::with_vocabulary(problem, vocabulary, spend)?;
        let mut closed = Vec::new();
        for (position, formula) in formulas {
            let refuse = |reason: &str| Fault::Statement(position, reason.to_owned());
            let rules = Rule::read(&formula, &reading.vocabulary)
                .ok_or_else(|| refuse("it is neither a domain nor a rule"))?;
            let is_function =
                |it: &Rule| reading.vocabulary.symbols[it.function].kind == SymbolKind::Function;
            if !formula.any(&mut |it| matches!(it, Term::Quantified(..))) {
                reading.definitions.push(rules);
                closed.push((position, formula));
            } else if !(rules.iter().all(is_function)
                && reading.definitions.push_if_apart(rules, &reading.vocabulary, spend))
            {
                return Err(refuse("it gives values to what may have some already"));
            }
        }
        reading.require_termination(spend)?;
        let mut evaluator = Evaluator::new(&reading.vocabulary, &reading.definitions, None, spend);
        for (position, formula) in closed {
            if !evaluator.is_true(&formula, &mut Vec::new()).map_err(Fault::Whole)? {
                return Err(Fault::Statement(
                    position,
                    "it gives a value to what has another".to_owned(),
                ));
            }
        }
        reading.verify(&mut evaluator).map(drop)
    }

    /// The rules of a model that has been accepted, in any format, and then those of the problem.
    pub fn into_rules(
        self,
        problem: &Problem,
        spend: Spend,
    ) -> Result<(Vocabulary, Definitions), Fault> {
        let Reading { vocabulary, definitions: own, .. } =
            Reading::with_vocabulary(problem, self.vocabulary, spend)?;
        let mut definitions = Definitions::default();
        self.formulas
            .iter()
            .filter_map(|it| Rule::read(&it.1, &vocabulary))
            .for_each(|rules| definitions.push(rules));
        (0..vocabulary.symbols.len())
            .for_each(|function| definitions.push(own.of(function).to_vec()));
        Ok((vocabulary, definitions))
    }
}

/// A sort with finitely many elements has those as its constructors. One that is the integers has the function from them.
fn domain(formula: &typed::Term) -> Option<(&typed::Type, Vec<&Arc<typed::Symbol>>)> {
    if let Some((sort, promotion)) = integer_domain(formula) {
        return Some((sort, vec![promotion]));
    }
    let (sort, elements) = finite_domain(formula)?;
    let constants = elements
        .into_iter()
        .map(|it| if let typed::Term::Symbol(symbol) = it { Some(symbol) } else { None });
    Some((sort, constants.collect::<Option<_>>()?))
}
