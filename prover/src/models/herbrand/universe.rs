//! The Herbrand universe: the ground terms, up to a depth that grows.

use std::iter::repeat_n;

use crate::logic::{Symbol, Term, TermBank};
use crate::models::tuples::Tuples;
use crate::preprocess::InputClause;

/// A term, and the equation `t = t` in the index of facts.
const BYTES_PER_TERM: f64 = 600.0;

/// No search gets through even the pairs of more terms than this.
const MOST_TERMS: f64 = 1e7;

pub struct Universe {
    pub depth: u32,
    /// The functions that have arguments.
    functions: Vec<Symbol>,
    /// Shallow ones first. Levels are built only when some variable must range over them.
    terms: Vec<Term>,
    /// Where the deepest level starts.
    deepest: usize,
}

pub fn symbols_in(clauses: &[InputClause], terms: &TermBank) -> Vec<Symbol> {
    let mut occurs = vec![false; terms.signature.len()];
    for literal in clauses.iter().flat_map(|clause| &clause.literals) {
        terms.for_each_subterm(literal.atom(), &mut |term| {
            occurs[terms.symbol(term).index()] = true
        });
    }
    terms.signature.symbols().filter(|symbol| occurs[symbol.index()]).collect()
}

impl Universe {
    pub fn new(clauses: &[InputClause], terms: &mut TermBank) -> Self {
        let occurring = symbols_in(clauses, terms);
        let signature = &mut terms.signature;
        // Each number or string needs an element, even if it is in no clause.
        let is_needed = |symbol: &Symbol| {
            signature.is_value(*symbol)
                || signature.is_function(*symbol) && occurring.binary_search(symbol).is_ok()
        };
        let (mut constants, functions): (Vec<_>, Vec<_>) =
            signature.symbols().filter(is_needed).partition(|&symbol| signature.arity(symbol) == 0);
        if constants.is_empty() {
            constants.push(signature.new_constant());
        }
        let constants = constants.into_iter().map(|constant| terms.apply(constant, &[])).collect();
        Self { depth: 0, functions, terms: constants, deepest: 0 }
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn is_finite(&self) -> bool {
        self.functions.is_empty()
    }

    /// Raises the bound, and if `builds`, adds a level of terms. Fails if that is too large.
    pub fn deepen(&mut self, terms: &mut TermBank, builds: bool) -> bool {
        self.depth += 1;
        if self.depth as usize > refute_parser::MAX_NESTING / 2 {
            return false;
        }
        if !builds {
            return true;
        }
        let known = self.terms.len();
        let bounds = |terms: &TermBank, function| repeat_n(known, terms.signature.arity(function));
        let count: f64 =
            self.functions.iter().map(|&each| Tuples::count(bounds(terms, each))).sum();
        if count > MOST_TERMS.min(terms.meter.memory_limit() as f64 / BYTES_PER_TERM) {
            return false;
        }
        for &function in &self.functions {
            let mut tuples = Tuples::below(bounds(terms, function));
            while let Some(tuple) = tuples.advance().filter(|_| !terms.meter.is_exhausted()) {
                terms.meter.charge(1);
                if tuple.iter().any(|&at| at >= self.deepest) {
                    let arguments: Vec<_> = tuple.iter().map(|&at| self.terms[at]).collect();
                    self.terms.push(terms.apply(function, &arguments));
                }
            }
        }
        terms.keep_scratch();
        self.deepest = known;
        true
    }
}
