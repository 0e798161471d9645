//! Saturations. A set of clauses has a model if it lacks the empty clause, and every inference
//! from it, under an admissible ordering and selection, is redundant.
//!
//! That model must also give one of the problem. So the problem's formulas start as *obligations*,
//! each step of the certificate trades some for others that are no easier to satisfy, and the set
//! must imply those that are left.

mod certificate;
mod clauses;
mod closed_world;
mod formulas;
mod inferences;
mod mends;
mod ordering;
mod redundancy;
mod removals;
mod selection;
#[cfg(test)]
mod tests;

use refute_parser::{AnnotatedFormula, Problem};

use crate::logic::fuel::{Fuel, Work, first};
use crate::logic::names::Names;
use crate::logic::term::{Clause, Literal};
use crate::rejection::{Rejection, at, whole};
use certificate::Calculus;
pub use certificate::Certificate;
use formulas::Obligations;
use inferences::Inferences;
pub use mends::{Meaning, Mend};
use ordering::Ordering;
use redundancy::Redundancy;
pub use redundancy::is_tautology;
use removals::OpenClauses;
use selection::Member;

pub fn check(
    problem: &Problem,
    evidence: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<(), Rejection> {
    let certificate = &Certificate::read(evidence)?;
    let mut names = Names::of(problem).map_err(whole)?;
    names.least_whole_distinct = certificate.least_whole_distinct;
    let open = open_clauses(problem, certificate, &mut names, fuel)?;

    let read = |&clause| clauses::read(clause, &mut names).map_err(at(clause));
    let set: Vec<Clause> = certificate.clauses.iter().map(read).collect::<Result<_, _>>()?;
    if names.has_met_numbers() {
        return Err(Rejection::new(None, "a saturation shows nothing about arithmetic"));
    }
    let ordering = match certificate.calculus {
        Calculus::Superposition(statement) => {
            Ordering::read(statement, &set, &mut names).map_err(at(statement))?
        }
        Calculus::ClosedWorld => Ordering::default(),
    };
    let redundancy = Redundancy::new(&set, &ordering, &names, fuel).map_err(whole)?;
    for (origin, clause) in open.into_clauses() {
        fuel.refill().map_err(whole)?;
        if !redundancy.implies(&clause) {
            let clause = names.spell_clause(&clauses::renumbered(&clause));
            let reason = format!("the set does not imply {clause}, which comes from {origin}");
            return Err(Rejection::new(None, reason));
        }
    }
    let fault = match certificate.calculus {
        Calculus::Superposition(_) => {
            let members = selection::members(certificate, &set, &ordering, fuel)?;
            first_new_conclusion(&members, &ordering, &redundancy, &names, fuel)
        }
        Calculus::ClosedWorld => closed_world::first_false_clause(&set, &names, fuel),
    };
    match fault.map_err(whole)? {
        Some((position, reason)) => Err(at(certificate.clauses[position])(reason)),
        None => Ok(()),
    }
}

/// What is left of the problem after the certificate's steps. If it has a model, so has the problem.
pub fn open_clauses<'a>(
    problem: &'a Problem,
    certificate: &Certificate<'a>,
    names: &mut Names,
    fuel: &Fuel,
) -> Result<OpenClauses<'a>, Rejection> {
    // The problem is translated first, so that the evidence cannot give its symbols other types.
    let mut obligations = Obligations::new(problem, names, fuel).map_err(whole)?;
    let own_symbols = obligations.symbol_count();
    if certificate.keeps_meanings {
        obligations.freeze();
        if let Some(step) = certificate.removals.first() {
            return Err(Rejection::new(Some(step), "a model's steps may remove nothing"));
        }
    }
    for &step in &certificate.declarations {
        step.declaration().map_or(Ok(()), |it| obligations.declare(it)).map_err(at(step))?;
    }
    for &step in &certificate.clausification {
        obligations.take_step(step).map_err(at(step))?;
    }
    let mends = std::mem::take(&mut obligations.mends);
    let mut open = OpenClauses::new(obligations.into_formulas(), fuel).map_err(whole)?;
    (open.mends, open.own_symbols) = (mends, own_symbols);
    if problem.has_arithmetic() {
        open.assume_arithmetic();
    }
    for &step in &certificate.removals {
        open.take_step(step, names, fuel).map_err(at(step))?;
    }
    open.unfold(fuel).map_err(whole)?;
    Ok(open)
}

/// The main premise of the first inference that is not redundant, and what it gives.
fn first_new_conclusion(
    members: &[Member],
    ordering: &Ordering,
    redundancy: &Redundancy,
    names: &Names,
    fuel: &Fuel,
) -> Work<Option<(usize, String)>> {
    let inferences = Inferences::new(members, ordering, names, fuel)?;
    let is_new = |conclusion: &[Literal]| fuel.refill().map(|()| !redundancy.covers(conclusion));
    first(members.iter().enumerate(), |(position, member)| {
        Ok(inferences.find(member, &is_new)?.map(|conclusion| {
            let conclusion = names.spell_clause(&clauses::renumbered(&conclusion));
            (position, format!("it gives {conclusion}, which is not redundant"))
        }))
    })
}
