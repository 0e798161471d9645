//! Eager instantiation: the SAT solver gets every instance before it starts.

use std::sync::Arc;

use super::encoding::Encoding;
use crate::ground::sat::Answer;
use crate::logic::{TermBank, Tuples};

/// How far the instances have come.
pub struct Eager {
    clause: usize,
    tuples: Option<Tuples>,
}

impl Eager {
    pub fn new(terms: &TermBank, encoding: &mut Encoding) -> Self {
        Arc::clone(&encoding.problem).functions.iter().try_for_each(|&function| {
            encoding
                .cells
                .of_function(function)
                .try_for_each(|cell| encoding.give_value(terms, function, cell))
        });
        Self { clause: 0, tuples: None }
    }

    /// Fails if the budget runs out.
    pub fn solve(&mut self, terms: &TermBank, encoding: &mut Encoding) -> Option<Answer> {
        encoding.may_go_on(terms)?;
        while self.clause < encoding.problem.clauses.len() {
            let tuples = self.tuples.get_or_insert_with(|| encoding.tuples(self.clause, &[]));
            while let Some(elements) = tuples.advance() {
                encoding.add_instance(terms, self.clause, elements);
                encoding.may_go_on(terms)?;
                if terms.meter.is_paused() {
                    return Some(Answer::Suspended);
                }
            }
            (self.clause, self.tuples) = (self.clause + 1, None);
        }
        Some(encoding.ask_solver(terms))
    }
}
