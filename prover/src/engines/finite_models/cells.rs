//! The numbering of the SAT solver's variables: one for each cell of a predicate, and one for each
//! value of each cell of a function. Those of the sorts' assumptions come before them all.

use std::ops::Range;
use std::sync::Arc;

use super::flattening::FlatClause;
use super::sorts::{Sort, Sorts};
use crate::logic::{Proposition, Signature, Symbol};

#[derive(Clone)]
pub struct Cells {
    pub sorts: Arc<Sorts>,
    pub sizes: Vec<usize>,
    /// The first variable of each symbol, and then the number of variables.
    offsets: Vec<usize>,
}

impl Cells {
    /// With no numbers yet, since the tables may be too large to count in a machine word.
    pub fn new(sorts: &Arc<Sorts>, sizes: &[usize]) -> Self {
        Self { sorts: Arc::clone(sorts), sizes: sizes.to_vec(), offsets: Vec::new() }
    }

    pub fn number(&mut self, signature: &Signature) {
        let mut count = self.sizes.len();
        for symbol in signature.symbols() {
            self.offsets.push(count);
            count += self.bounds(self.sorts.of_symbol(symbol)).product::<usize>();
        }
        self.offsets.push(count);
    }

    /// How many variables have been numbered.
    pub fn count(&self) -> usize {
        self.offsets.last().copied().unwrap_or(0)
    }

    pub fn bounds(&self, sorts: &[Sort]) -> impl Iterator<Item = usize> {
        sorts.iter().map(|&sort| self.sizes[sort])
    }

    pub fn variables_of(&self, symbol: Symbol) -> Range<usize> {
        self.offsets[symbol.index()]..self.offsets[symbol.index() + 1]
    }

    /// The variables of each of a function's cells.
    pub fn of_function(&self, function: Symbol) -> impl Iterator<Item = Range<usize>> + use<> {
        let size = self.sizes[self.sorts.of_value(function)];
        self.variables_of(function).step_by(size).map(move |first| first..first + size)
    }

    /// The symbol of a variable, and all the variables of its cell.
    pub fn around(&self, signature: &Signature, variable: usize) -> (Symbol, Range<usize>) {
        let symbol = Symbol(self.offsets.partition_point(|&offset| offset <= variable) as u32 - 1);
        let size =
            if signature.is_function(symbol) { self.sizes[self.sorts.of_value(symbol)] } else { 1 };
        let first = variable - (variable - self.offsets[symbol.index()]) % size;
        (symbol, first..first + size)
    }

    /// Writes the clause's instance for these elements. Fails if an equation makes it true.
    #[inline]
    pub fn instantiate(
        &self,
        signature: &Signature,
        clause: &FlatClause,
        elements: &[usize],
        instance: &mut Vec<Proposition>,
    ) -> bool {
        instance.clear();
        for literal in &clause.literals {
            let mut arguments = literal.arguments.iter().map(|&variable| elements[variable]);
            if !signature.is_equality(literal.symbol) {
                let variable = self.variable(literal.symbol, arguments);
                instance.push(Proposition::new(variable as u32, literal.positive));
            } else if arguments.next() == arguments.next() {
                return false;
            }
        }
        true
    }

    /// The inverse of [`variable`](Self::variable).
    pub fn elements_of(&self, symbol: Symbol, variable: usize) -> Vec<usize> {
        let mut index = variable - self.offsets[symbol.index()];
        let mut elements: Vec<_> = self.bounds(self.sorts.of_symbol(symbol)).collect();
        for place in elements.iter_mut().rev() {
            (index, *place) = (index / *place, index % *place);
        }
        elements
    }

    /// The variables for the values of one cell follow each other.
    #[inline]
    pub fn variable(&self, symbol: Symbol, elements: impl IntoIterator<Item = usize>) -> usize {
        let places = self.bounds(self.sorts.of_symbol(symbol)).zip(elements);
        self.offsets[symbol.index()]
            + places.fold(0, |index, (size, element)| index * size + element)
    }
}
