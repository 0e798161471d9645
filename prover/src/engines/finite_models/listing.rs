//! All the models with given sizes of their domains, up to [isomorphism](super::isomorphism).
//!
//! The encoding is faithful: each cell has one value, and no sort is smaller than its domain. Its models
//! are then the problem's, once the symbols that clausification has added are left out.

use super::cells::Cells;
use super::cost::Cost;
use super::flat_problem::FlatProblem;
use super::isomorphism::Reading;
use crate::evidence::{Model, interpretation};
use crate::ground::sat::{Answer, Solver};
use crate::logic::{Proposition, Symbol, TermBank, Tuples};

/// An exchange of two elements is compared on this many variables from the start. Later ones say little.
const LONGEST_COMPARISON: usize = 600;

/// Why the models of some sizes are not all known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortage {
    Work,
    Memory,
}

pub struct Listing {
    reading: Reading,
    solver: Solver,
}

fn literal(variable: usize, is_true: bool) -> Proposition {
    Proposition::new(variable as u32, is_true)
}

impl Listing {
    /// `shown` are the symbols that tell models apart. The `values` are constants that are different elements,
    /// and every renaming keeps them. The sizes must have room for them.
    pub fn new(
        terms: &TermBank,
        problem: &FlatProblem,
        sizes: &[usize],
        (shown, values): (&[Symbol], &[Symbol]),
    ) -> Result<Self, Shortage> {
        let (signature, mut cells) = (&terms.signature, Cells::new(&problem.sorts, sizes));
        let cost = Cost::of_encoding(problem, &cells, signature, false);
        if !cost.fits_in_memory(&terms.meter) || !Model::is_printable(terms, sizes, 0) {
            return Err(Shortage::Memory);
        }
        cells.number(signature);
        let (mut solver, mut fixed) = (Solver::without_proof(), vec![0; sizes.len()]);
        (0..cells.count()).for_each(|_| _ = solver.new_variable(false));
        for &value in values {
            let element = &mut fixed[cells.sorts.of_value(value)];
            solver.add_clause(&[literal(cells.variable(value, [*element]), true)]);
            *element += 1;
        }
        let mut this = Self { reading: Reading::new(cells, signature, shown, fixed), solver };
        this.encode(terms, problem)?;
        this.prefer_least(terms);
        Ok(this)
    }

    fn encode(&mut self, terms: &TermBank, problem: &FlatProblem) -> Result<(), Shortage> {
        let (cells, mut instance) = (&self.reading.cells, Vec::new());
        let mut add = |clause: &[Proposition]| {
            terms.meter.charge(Cost::of_clause(clause.len()).work as usize);
            self.solver.add_clause(clause);
            if terms.meter.is_exhausted() { Err(Shortage::Work) } else { Ok(()) }
        };
        for cell in problem.functions.iter().flat_map(|&it| cells.of_function(it)) {
            add(&cell.clone().map(|it| literal(it, true)).collect::<Vec<_>>())?;
            for later in cell.clone() {
                (cell.start..later)
                    .try_for_each(|it| add(&[literal(it, false), literal(later, false)]))?;
            }
        }
        for (clause, sorts) in problem.clauses.iter().zip(&problem.sorts.of_variables) {
            let mut tuples = Tuples::below(cells.bounds(sorts));
            while let Some(elements) = tuples.advance() {
                if cells.instantiate(&terms.signature, clause, elements, &mut instance) {
                    add(&instance)?;
                }
            }
        }
        Ok(())
    }

    /// Rules out most models that an exchange of two elements makes smaller.
    fn prefer_least(&mut self, terms: &TermBank) {
        for exchange in self.reading.transpositions().take_while(|_| !terms.meter.is_exhausted()) {
            let mut is_tied = self.solver.new_variable(true);
            self.solver.add_clause(&[is_tied]);
            for [own, image] in self.reading.comparison(exchange).take(LONGEST_COMPARISON) {
                terms.meter.charge(30);
                let (was_tied, [own, image]) =
                    (is_tied.negated(), [literal(own, false), literal(image, true)]);
                is_tied = self.solver.new_variable(false);
                self.solver.add_clause(&[was_tied, own, image]);
                self.solver.add_clause(&[was_tied, own, is_tied]);
                self.solver.add_clause(&[was_tied, image, is_tied]);
            }
        }
    }

    /// Another model, if there is one. It need not be least unless `must_be_least`.
    pub fn next(
        &mut self,
        terms: &TermBank,
        must_be_least: bool,
    ) -> Result<Option<Model>, Shortage> {
        let (reading, meter) = (&self.reading, &terms.meter);
        loop {
            match self.solver.solve(meter) {
                Answer::Satisfiable => {}
                Answer::Unsatisfiable => return Ok(None),
                _ => {
                    return Err(if meter.is_exhausted() {
                        Shortage::Work
                    } else {
                        Shortage::Memory
                    });
                }
            }
            let model: Vec<_> = (0..reading.cells.count())
                .map(|it| self.solver.is_true(literal(it, true)))
                .collect();
            if let Some(objection) =
                must_be_least.then(|| reading.objection(&model, meter)).flatten()
            {
                self.solver.add_clause(&objection);
                continue;
            } else if meter.is_exhausted() {
                return Err(Shortage::Work);
            }
            self.solver.add_clause(&reading.denial(&model));
            let cell = |symbol, arguments: &[usize]| {
                let first = reading.cells.variable(symbol, arguments.iter().copied().chain([0]));
                match terms.signature.is_function(symbol) {
                    true => model[first..].iter().position(|&it| it).unwrap_or(0),
                    false => usize::from(model[first]),
                }
            };
            return Ok(Some(interpretation::model(
                &terms.signature,
                &reading.cells.sizes,
                (0, Vec::new()),
                cell,
            )));
        }
    }
}
