//! Sorts the statements of a saturation by their sources. None of them is trusted.

use refute_parser::{AnnotatedFormula, Formula, GeneralTerm, Role, Word};

use crate::logic::names::Names;
use crate::logic::term::Symbol;
use crate::rejection::{Rejection, Verdict, at, require};
use crate::source::{self, application, count, word};

/// How the set is said to have a model.
#[derive(Clone, Copy)]
pub enum Calculus<'a> {
    /// It is saturated, under the ordering that this statement gives.
    Superposition(&'a AnnotatedFormula),
    /// It is true where its facts are true, and no other atom is.
    ClosedWorld,
}

pub struct Certificate<'a> {
    pub declarations: Vec<&'a AnnotatedFormula>,
    pub clauses: Vec<&'a AnnotatedFormula>,
    /// The steps on formulas.
    pub clausification: Vec<&'a AnnotatedFormula>,
    /// The steps on the clauses that those leave.
    pub removals: Vec<&'a AnnotatedFormula>,
    pub calculus: Calculus<'a>,
    pub selections: Vec<&'a AnnotatedFormula>,
    /// In a counter-example, the values that symbols have in the clauses, before they are mended.
    pub interim: Vec<&'a AnnotatedFormula>,
    pub least_whole_distinct: Option<usize>,
    /// Whether the problem's own symbols must keep the meanings that they have in the clauses' model.
    pub keeps_meanings: bool,
}

impl<'a> Certificate<'a> {
    pub fn read(evidence: &'a [AnnotatedFormula]) -> Result<Self, Rejection> {
        let calculus = |step| match source::introduction(step)? {
            ("ordering", _) => Some(Calculus::Superposition(step)),
            ("closed_world", _) => Some(Calculus::ClosedWorld),
            _ => None,
        };
        let calculus = match evidence.iter().filter_map(calculus).collect::<Vec<_>>()[..] {
            [only] => only,
            [] => {
                let reason = "the saturation does not give its ordering, so it cannot be checked";
                return Err(Rejection::new(None, reason).inconclusive_if(true));
            }
            _ => return Err(Rejection::new(None, "the saturation gives several orderings")),
        };
        Self::by(calculus, evidence)?.without_interim()
    }

    /// That of a counter-example has tables in the place of clauses.
    pub fn of_counterexample(evidence: &'a [AnnotatedFormula]) -> Result<Self, Rejection> {
        Self::by(Calculus::ClosedWorld, evidence)
    }

    /// So has that of a finite model, and they must be a model of the problem as they stand.
    pub fn of_model(evidence: &'a [AnnotatedFormula]) -> Result<Self, Rejection> {
        Self { keeps_meanings: true, ..Self::of_counterexample(evidence)? }.without_interim()
    }

    fn without_interim(self) -> Result<Self, Rejection> {
        match self.interim.first() {
            Some(step) => Err(at(step)("only a counter-example has interim values")),
            None => Ok(self),
        }
    }

    fn by(calculus: Calculus<'a>, evidence: &'a [AnnotatedFormula]) -> Result<Self, Rejection> {
        let mut certificate = Self {
            declarations: Vec::new(),
            clauses: Vec::new(),
            clausification: Vec::new(),
            removals: Vec::new(),
            calculus,
            selections: Vec::new(),
            interim: Vec::new(),
            least_whole_distinct: None,
            keeps_meanings: false,
        };
        evidence.iter().try_for_each(|step| certificate.file(step).map_err(at(step)))?;
        Ok(certificate)
    }

    fn file(&mut self, step: &'a AnnotatedFormula) -> Verdict<()> {
        // A reader would take either for a part of the model, and neither is checked as one.
        let is_table = step.role == Role::Interpretation;
        require(!is_table || step.source.is_none(), "an interpretation has a source")?;
        let introduction = source::introduction(step);
        if let Some(("ordering" | "closed_world" | "selection" | "whole_distinct", _)) =
            introduction
        {
            require(step.formula == Formula::True, "its formula is not $true")?;
        }
        match introduction {
            _ if step.declaration().is_some() => self.declarations.push(step),
            _ if step.source.is_none() => self.clauses.push(step),
            Some(("ordering" | "closed_world", _)) => {}
            Some(("selection", _)) => self.selections.push(step),
            Some(("interim", _)) => self.interim.push(step),
            Some(("whole_distinct", [least])) => self.least_whole_distinct = count(least),
            Some(("pure_predicate" | "predicate_elimination" | "unfolding", _)) => {
                self.removals.push(step);
            }
            _ => self.clausification.push(step),
        }
        Ok(())
    }
}

/// The symbol in `function(name, arity, …)` or `predicate(name, arity, …)`, if some formula has
/// it, and what follows.
pub fn symbol<'a>(
    term: &'a GeneralTerm,
    names: &Names,
) -> Verdict<(Option<Symbol>, &'a [GeneralTerm])> {
    let parts = || -> Option<(&Word, usize, bool, _)> {
        let (kind @ ("function" | "predicate"), [name, arity, rest @ ..]) = application(term)?
        else {
            return None;
        };
        Some((word(name)?, count(arity)?, kind == "predicate", rest))
    };
    let (name, arity, is_predicate, rest) = parts()
        .ok_or("a symbol is not given as function(name, arity) or predicate(name, arity)")?;
    Ok((names.known_symbol(name, arity, is_predicate), rest))
}
