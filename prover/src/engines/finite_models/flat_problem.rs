//! All that the model finder knows of a problem before it tries any size.

use std::sync::Arc;

use super::clause_splitting;
use super::flattening::{self, FlatClause};
use super::sorts::Sorts;
use crate::input::InputClause;
use crate::logic::{Signature, Symbol, TermBank};

pub struct FlatProblem {
    pub clauses: Vec<FlatClause>,
    pub sorts: Arc<Sorts>,
    /// Those with few arguments and many occurrences first.
    pub functions: Vec<Symbol>,
    /// For each symbol, whether it is a function that some positive literal gives a value. Any other
    /// function may have several values in a cell, as each of them will do.
    pub is_concluded: Vec<bool>,
    /// For each symbol that is a link, the position of its part among the clauses.
    pub parts: Vec<Option<usize>>,
}

impl FlatProblem {
    pub fn new(clauses: &[InputClause], terms: &mut TermBank) -> Self {
        Self::with_sorts(clauses, terms, Sorts::infer)
    }

    /// With the sorts as they are declared, so that every model can be found.
    pub fn faithful(clauses: &[InputClause], terms: &mut TermBank) -> Self {
        Self::with_sorts(clauses, terms, Sorts::declared)
    }

    fn with_sorts(
        clauses: &[InputClause],
        terms: &mut TermBank,
        sorts: fn(&[FlatClause], &Signature) -> Sorts,
    ) -> Self {
        let flat = flattening::flatten(clauses, terms);
        let mut clauses = clause_splitting::split(flat, terms);
        // The solver simplifies each clause by the units that it has already.
        clauses.sort_by_key(|clause| clause.variable_count);

        let signature = &terms.signature;
        let mut occurrences = vec![0_i64; signature.len()];
        let mut is_concluded = vec![false; signature.len()];
        for literal in clauses.iter().flat_map(|clause| &clause.literals) {
            occurrences[literal.symbol.index()] += 1;
            is_concluded[literal.symbol.index()] |=
                literal.positive && signature.is_function(literal.symbol);
        }
        let mut functions: Vec<_> =
            signature.symbols().filter(|&symbol| signature.is_function(symbol)).collect();
        functions.sort_by_key(|&symbol| (signature.arity(symbol), -occurrences[symbol.index()]));
        let mut parts = vec![None; signature.len()];
        for (position, clause) in clauses.iter().enumerate() {
            clause.link.inspect(|link| parts[link.index()] = Some(position));
        }
        Self { sorts: sorts(&clauses, signature).into(), clauses, functions, is_concluded, parts }
    }
}
