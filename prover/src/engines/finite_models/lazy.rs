//! Lazy instantiation: the SAT solver gets only instances that one of its models has made false.
//!
//! A cell that no instance mentions is false, or has the first element. Each round completes the
//! solver's model in that way, and adds some of the instances that are false in it, until none is.
//! That pays where clauses have many variables and conditions that seldom hold.

use std::sync::Arc;

use super::candidate::Candidate;
use super::encoding::Encoding;
use crate::ground::sat::Answer;
use crate::logic::{TermBank, Tuples};

/// A clause with no more instances than this has them all from the start, since rounds cost more.
const FEW_INSTANCES: f64 = 400.0;

/// The most false instances of one clause in a round.
const QUOTA: usize = 64;

pub struct Lazy {
    /// The clauses whose instances wait.
    wide: Vec<usize>,
    candidate: Candidate,
    /// How many of the mentioned cells the solver knows the meaning of.
    explained: usize,
}

impl Lazy {
    pub fn new(terms: &TermBank, encoding: &mut Encoding) -> Self {
        let (problem, cells) = (Arc::clone(&encoding.problem), encoding.cells.clone());
        let count =
            |clause: usize| Tuples::count(cells.bounds(&problem.sorts.of_variables[clause]));
        let (narrow, wide): (Vec<_>, Vec<_>) = (0..problem.clauses.len())
            .filter(|&clause| problem.clauses[clause].link.is_none())
            .partition(|&clause| count(clause) <= FEW_INSTANCES);
        narrow.into_iter().try_for_each(|clause| encoding.instantiate(terms, clause, &[]));
        Self { wide, candidate: Candidate::new(&problem, cells), explained: 0 }
    }

    /// Fails if the budget runs out.
    pub fn solve(&mut self, terms: &TermBank, encoding: &mut Encoding) -> Option<Answer> {
        encoding.may_go_on(terms)?;
        loop {
            self.explain_cells(terms, encoding)?;
            let answer = encoding.ask_solver(terms);
            if answer != Answer::Satisfiable {
                return Some(answer);
            }
            self.candidate.update(encoding.mentioned().iter().flat_map(|(_, cell)| {
                let value = cell.clone().find(|&variable| encoding.is_true(variable));
                cell.clone().map(move |variable| (variable, Some(variable) == value))
            }));
            let before = encoding.clause_count;
            for &clause in &self.wide {
                for elements in
                    self.candidate.false_instances((terms, &encoding.problem), clause, QUOTA)
                {
                    encoding.add_instance(terms, clause, &elements);
                }
                encoding.may_go_on(terms)?;
            }
            if encoding.clause_count == before {
                return Some(answer);
            }
        }
    }

    /// Says of each newly mentioned cell that it has a value, or if it is a link, what it stands for.
    fn explain_cells(&mut self, terms: &TermBank, encoding: &mut Encoding) -> Option<()> {
        while let Some((symbol, cell)) = encoding.mentioned().get(self.explained).cloned() {
            self.explained += 1;
            encoding.charge_variables(terms, cell.len());
            if terms.signature.is_function(symbol) {
                encoding.give_value(terms, symbol, cell)?;
            } else if let Some(part) = encoding.problem.parts[symbol.index()] {
                encoding.instantiate(
                    terms,
                    part,
                    &encoding.cells.elements_of(symbol, cell.start),
                )?;
            }
        }
        Some(())
    }
}
