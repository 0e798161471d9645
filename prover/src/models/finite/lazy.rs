//! Lazy instantiation: the SAT solver gets only instances that one of its models has made false.
//!
//! A cell that no instance mentions is false, or has the first element. Each round completes the
//! solver's model in that way, and adds some of the instances that are false in it, until none is.
//! That pays where clauses have many variables and conditions that seldom hold.

use super::candidate::Candidate;
use super::encoding::Encoding;
use crate::models::tuples::Tuples;
use crate::sat::Answer;

/// A clause with no more instances than this has them all from the start, since rounds cost more.
const FEW_INSTANCES: f64 = 400.0;

/// The most false instances of one clause in a round.
const QUOTA: usize = 64;

pub fn solve(encoding: &mut Encoding) -> Option<Answer> {
    let (problem, cells) = (encoding.problem, encoding.cells.clone());
    let count = |clause: usize| Tuples::count(cells.bounds(&problem.sorts.of_variables[clause]));
    let (narrow, wide): (Vec<_>, Vec<_>) = (0..problem.clauses.len())
        .filter(|&clause| problem.clauses[clause].link.is_none())
        .partition(|&clause| count(clause) <= FEW_INSTANCES);
    narrow.into_iter().try_for_each(|clause| encoding.instantiate(clause, &[]))?;
    let (mut candidate, mut explained) = (Candidate::new(encoding.terms, problem, cells), 0);
    loop {
        explain_cells(encoding, &mut explained)?;
        let answer = encoding.ask_solver();
        if answer != Answer::Satisfiable {
            return Some(answer);
        }
        candidate.update(encoding.mentioned().iter().flat_map(|(_, cell)| {
            let value = cell.clone().find(|&variable| encoding.is_true(variable));
            cell.clone().map(move |variable| (variable, Some(variable) == value))
        }));
        let before = encoding.clause_count;
        for &clause in &wide {
            for elements in candidate.false_instances(clause, QUOTA) {
                encoding.add_instance(clause, &elements);
            }
            encoding.may_go_on()?;
        }
        if encoding.clause_count == before {
            return Some(answer);
        }
    }
}

/// Says of each newly mentioned cell that it has a value, or if it is a link, what it stands for.
fn explain_cells(encoding: &mut Encoding, explained: &mut usize) -> Option<()> {
    while let Some((symbol, cell)) = encoding.mentioned().get(*explained).cloned() {
        *explained += 1;
        encoding.charge_variables(cell.len());
        if encoding.terms.signature.is_function(symbol) {
            encoding.give_value(symbol, cell)?;
        } else if let Some(part) = encoding.problem.parts[symbol.index()] {
            encoding.instantiate(part, &encoding.cells.elements_of(symbol, cell.start))?;
        }
    }
    Some(())
}
