//! Tables for the Skolem symbols, where the checker could not find witnesses by trying elements.
//!
//! To evaluate a formula with hundreds of quantifiers in a row, such as a quantified Boolean formula,
//! is as hard as to find its model. With the witnesses, only the clauses need to be evaluated.

use refute_parser::{Formula, Problem};

use crate::evidence::Derivation;
use crate::logic::TermBank;

/// The most variables in a row of quantifiers that is left to the checker.
const LONGEST_PREFIX: usize = 100;

pub struct Witnesses {
    /// It leads from the problem to the clauses.
    pub derivation: Derivation,
    /// The symbols that those steps introduce are among the first so many.
    pub symbol_count: usize,
}

impl Witnesses {
    pub fn new(terms: &TermBank, derivation: Derivation) -> Self {
        Self { derivation, symbol_count: terms.signature.len() }
    }

    pub fn are_needed(problem: &Problem) -> bool {
        problem.formulas().iter().any(|input| has_long_prefix(&input.formula, 0))
    }
}

fn has_long_prefix(formula: &Formula, before: usize) -> bool {
    use Formula::{And, Binary, Not, Or, Quantified};
    match formula {
        _ if before > LONGEST_PREFIX => true,
        Quantified(_, binders, body) => has_long_prefix(body, before + binders.len()),
        Not(body) => has_long_prefix(body, before),
        And(parts) | Or(parts) => parts.iter().any(|part| has_long_prefix(part, 0)),
        Binary(_, sides) => sides.iter().any(|side| has_long_prefix(side, 0)),
        _ => false,
    }
}
