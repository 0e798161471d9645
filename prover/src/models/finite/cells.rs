//! The numbering of the SAT solver's variables: one for each cell of a predicate, and one for each
//! value of each cell of a function. Those of the sorts' assumptions come before them all.

use super::sorts::{Sort, Sorts};
use crate::logic::{Signature, Symbol};

#[derive(Clone)]
pub struct Cells<'a> {
    pub sorts: &'a Sorts,
    pub sizes: &'a [usize],
    /// The first variable of each symbol, and then the number of variables.
    offsets: Vec<usize>,
}

impl<'a> Cells<'a> {
    /// With no numbers yet, since the tables may be too large to count in a machine word.
    pub fn new(sorts: &'a Sorts, sizes: &'a [usize]) -> Self {
        Self { sorts, sizes, offsets: Vec::new() }
    }

    /// Numbers the variables, and returns how many there are.
    pub fn number(&mut self, signature: &Signature) -> usize {
        let mut count = self.sizes.len();
        for symbol in signature.symbols() {
            self.offsets.push(count);
            count += self.bounds(self.sorts.of_symbol(symbol)).product::<usize>();
        }
        self.offsets.push(count);
        count
    }

    pub fn bounds(&self, sorts: &'a [Sort]) -> impl Iterator<Item = usize> + use<'a> {
        let sizes = self.sizes;
        sorts.iter().map(|&sort| sizes[sort])
    }

    pub fn variables_of(&self, symbol: Symbol) -> std::ops::Range<usize> {
        self.offsets[symbol.index()]..self.offsets[symbol.index() + 1]
    }

    /// The variables for the values of one cell follow each other.
    #[inline]
    pub fn variable(&self, symbol: Symbol, elements: impl IntoIterator<Item = usize>) -> usize {
        let places = self.bounds(self.sorts.of_symbol(symbol)).zip(elements);
        self.offsets[symbol.index()]
            + places.fold(0, |index, (size, element)| index * size + element)
    }
}
