//! The cells that the clauses of a [lazy](super::lazy) encoding have mentioned so far. Only they have
//! variables in the SAT solver, which would otherwise spend its time deciding all the others.

use std::ops::Range;

use super::cells::Cells;
use crate::ground::sat::Solver;
use crate::logic::{Proposition, Signature, Symbol};

const UNMENTIONED: u32 = u32::MAX;

pub struct Mentions {
    /// The solver's variable for each variable of the cells.
    numbers: Vec<u32>,
    /// Each cell's symbol and variables, in the order of their first mention.
    pub cells: Vec<(Symbol, Range<usize>)>,
}

impl Mentions {
    /// The variables of the sorts' assumptions keep their numbers.
    pub fn new(cells: &Cells, solver: &mut Solver) -> Self {
        let mut numbers = vec![UNMENTIONED; cells.count()];
        numbers[..cells.sizes.len()].fill_with(|| solver.new_variable(false).variable() as u32);
        Self { numbers, cells: Vec::new() }
    }

    pub fn get(&self, literal: Proposition) -> Option<Proposition> {
        let number = self.numbers[literal.variable()];
        (number != UNMENTIONED).then(|| Proposition::new(number, literal.is_positive()))
    }

    /// The solver's literal. A new cell starts as it was taken to be: false, or the first element.
    pub fn mention(
        &mut self,
        literal: Proposition,
        cells: &Cells,
        signature: &Signature,
        solver: &mut Solver,
    ) -> Proposition {
        self.get(literal).unwrap_or_else(|| {
            let (symbol, cell) = cells.around(signature, literal.variable());
            for variable in cell.clone() {
                let first = signature.is_function(symbol) && variable == cell.start;
                self.numbers[variable] = solver.new_variable(first).variable() as u32;
            }
            self.cells.push((symbol, cell));
            Proposition::new(self.numbers[literal.variable()], literal.is_positive())
        })
    }
}
