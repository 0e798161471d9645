//! Vivification, after Piette, Hamadi and Saïs: propagation shows that a part of a clause is enough.
//!
//! The clause's literals are assumed false, one after another, until that leads to a conflict or makes
//! one of them true. Only the assumptions that were needed stay. Clauses are taken in an order in which
//! each can keep the first assumptions of the one before.

use std::cmp::Reverse;

use super::analysis::{Analysis, antecedents};
use super::assignment::Reason;
use super::clauses::{ClauseRef, Flag};
use super::propagation::{Propagator, Stuck};
use super::trimming::Log;
use crate::logic::{Meter, Proposition};

/// Learnt clauses that join more levels are soon forgotten.
const MOST_GLUE: usize = 6;

/// At level 0, with nothing left to propagate. It stops when the meter reaches `end`.
pub fn vivify(
    state: &mut Propagator,
    analysis: &mut Analysis,
    log: &mut Log,
    (meter, end): (&Meter, u64),
) -> Result<(), Stuck> {
    for (literals, clause) in candidates(state, meter) {
        if meter.work() >= end || meter.is_exhausted() {
            break;
        }
        state.clauses.raise(clause, Flag::Vivified);
        let Some(needed) = needed_literals(state, analysis, &literals, meter) else { continue };
        if needed.len() < literals.len() {
            state.assignment.backtrack(0, |_| {});
            let glue = state.clauses.glue(clause).min(needed.len());
            state.clauses.raise(clause, Flag::Garbage);
            log.push(needed.iter().copied(), None);
            if let Some(Reason::Long(shorter)) = state.add_fact(&needed, glue)? {
                state.clauses.note_use(shorter, glue);
                state.clauses.raise(shorter, Flag::Vivified);
            }
            state.propagate(meter).map_err(|_| Stuck::Refuted)?;
        }
    }
    state.assignment.backtrack(0, |_| {});
    Ok(())
}

/// Each with its literals, the most frequent first.
fn candidates(state: &Propagator, meter: &Meter) -> Vec<(Vec<Proposition>, ClauseRef)> {
    let clauses = &state.clauses;
    let is_wanted = |&it: &ClauseRef| {
        (1..=MOST_GLUE).contains(&clauses.glue(it)) && !clauses.has(it, Flag::Vivified)
    };
    let mut found: Vec<_> =
        clauses.all().filter(is_wanted).map(|it| (clauses.literals(it).to_vec(), it)).collect();
    let mut counts = vec![0_u32; 2 * state.assignment.variable_count()];
    found.iter().flat_map(|it| &it.0).for_each(|literal| counts[literal.index()] += 1);
    let rank = |literal: &Proposition| (Reverse(counts[literal.index()]), *literal);
    for (literals, _) in &mut found {
        meter.charge(4 + 2 * literals.len());
        literals.sort_unstable_by_key(rank);
    }
    found.sort_by(|a, b| a.0.iter().map(rank).cmp(b.0.iter().map(rank)));
    found
}

/// Nothing, if the clause is true already.
fn needed_literals(
    state: &mut Propagator,
    analysis: &mut Analysis,
    literals: &[Proposition],
    meter: &Meter,
) -> Option<Vec<Proposition>> {
    let mut level = 0;
    for &literal in literals {
        let assignment = &mut state.assignment;
        if assignment.decision(level) == Some(literal.negated()) {
            level += 1;
        } else if assignment.is_open(literal) || assignment.level_of(literal) > level {
            assignment.backtrack(level, |_| {});
            assignment.push_level();
            assignment.assign(literal.negated(), Reason::Decision);
            if let Err((false_literal, reason)) = state.propagate(meter) {
                let conflict = [&[false_literal], antecedents(&state.clauses, &reason)].concat();
                let needed = analysis.decisions_behind(state, &conflict, meter);
                state.assignment.backtrack(level, |_| {});
                return Some(needed);
            }
            level += 1;
        } else if assignment.is_true(literal) {
            (assignment.level_of(literal) > 0).then_some(())?;
            let reason = assignment.reason_of(literal);
            let mut needed =
                analysis.decisions_behind(state, antecedents(&state.clauses, &reason), meter);
            needed.push(literal);
            return Some(needed);
        }
    }
    None
}
