//! The Herbrand universe: the ground terms, up to a depth that grows.

use crate::input::{InputClause, occurrences};
use crate::logic::Tuples;
use crate::logic::{Sort, Symbol, Term, TermBank};

/// A term, and the equation `t = t` in the index of facts.
const BYTES_PER_TERM: f64 = 600.0;

/// No search gets through even the pairs of more terms than this.
const MOST_TERMS: f64 = 1e7;

pub struct Universe {
    pub depth: u32,
    /// The functions that have arguments.
    functions: Vec<Symbol>,
    /// For each sort, shallow ones first. Levels are built only when a variable must range over them.
    terms: Vec<Vec<Term>>,
    /// For each sort, where the deepest level starts.
    deepest: Vec<usize>,
}

pub fn symbols_in(clauses: &[InputClause], terms: &TermBank) -> Vec<Symbol> {
    let counts = occurrences(clauses, terms);
    terms.signature.symbols().filter(|symbol| counts[symbol.index()] > 0).collect()
}

impl Universe {
    pub fn new(clauses: &[InputClause], terms: &mut TermBank) -> Self {
        let occurring = symbols_in(clauses, terms);
        let signature = &terms.signature;
        // Each number or string needs an element, even if it is in no clause.
        let is_needed = |symbol: &Symbol| {
            signature.is_value(*symbol)
                || signature.is_function(*symbol) && occurring.binary_search(symbol).is_ok()
        };
        let (constants, functions): (Vec<_>, Vec<_>) =
            signature.symbols().filter(is_needed).partition(|&symbol| signature.arity(symbol) == 0);
        let mut by_sort = vec![Vec::new(); signature.sorts().len()];
        for constant in constants {
            by_sort[terms.signature.value_sort(constant).index()].push(terms.apply(constant, &[]));
        }
        for (sort, constants) in terms.signature.sorts().zip(&mut by_sort) {
            if constants.is_empty() {
                let constant = terms.signature.new_constant(sort);
                constants.push(terms.apply(constant, &[]));
            }
        }
        Self { depth: 0, functions, deepest: vec![0; by_sort.len()], terms: by_sort }
    }

    pub fn terms(&self, sort: Sort) -> &[Term] {
        &self.terms[sort.index()]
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
        let known: Vec<_> = self.terms.iter().map(Vec::len).collect();
        let places = |terms: &TermBank, function| -> Vec<_> {
            terms.signature.argument_sorts(function).map(Sort::index).collect()
        };
        let bounds = |terms: &TermBank, function| {
            places(terms, function).into_iter().map(|sort| known[sort])
        };
        let count: f64 =
            self.functions.iter().map(|&each| Tuples::count(bounds(terms, each))).sum();
        if count > MOST_TERMS.min(terms.meter.memory_limit() as f64 / BYTES_PER_TERM) {
            return false;
        }
        for &function in &self.functions {
            let (places, sort) = (places(terms, function), terms.signature.value_sort(function));
            let mut tuples = Tuples::below(bounds(terms, function));
            while let Some(tuple) = tuples.advance().filter(|_| !terms.meter.is_exhausted()) {
                terms.meter.charge(1);
                let chosen = || places.iter().zip(tuple);
                if chosen().any(|(&place, &at)| at >= self.deepest[place]) {
                    let arguments: Vec<_> =
                        chosen().map(|(&place, &at)| self.terms[place][at]).collect();
                    self.terms[sort.index()].push(terms.apply(function, &arguments));
                }
            }
        }
        terms.keep_scratch();
        self.deepest = known;
        true
    }
}
