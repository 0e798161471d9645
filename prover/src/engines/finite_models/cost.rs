//! What an encoding costs in memory and in work, so that none is begun that cannot be finished.

use std::ops::AddAssign;

use super::cells::Cells;
use super::flat_problem::FlatProblem;
use crate::logic::Tuples;
use crate::logic::{Meter, Signature};

/// The program itself counts against a memory limit too.
const BYTES_OF_PROGRAM: f64 = (20 << 20) as f64;

/// The solver addresses its clauses with 32 bits.
const MOST_BYTES: f64 = (1_u64 << 34) as f64;

/// Floats, since they may be astronomical. The solver's bytes leave room for its vectors to double,
/// and for what it learns.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub bytes: f64,
    pub work: f64,
}

impl Cost {
    /// That of a variable in the solver.
    pub const VARIABLE: Self = Self { bytes: 200.0, work: 10.0 };

    /// That of a variable in the tables of a lazy encoding, mentioned or not.
    pub const TABLE_ENTRY: Self = Self { bytes: 9.0, work: 0.125 };

    #[inline]
    pub fn of_clause(length: usize) -> Self {
        Self { bytes: 40.0 + 8.0 * length as f64, work: 4.0 + 2.0 * length as f64 }
    }

    pub fn times(self, count: f64) -> Self {
        Self { bytes: self.bytes * count, work: self.work * count }
    }

    /// The most bytes and the least work of all the instances, or if it is lazy, of its tables.
    pub fn of_encoding(
        problem: &FlatProblem,
        cells: &Cells,
        signature: &Signature,
        is_lazy: bool,
    ) -> Self {
        let variables = |symbol| Tuples::count(cells.bounds(cells.sorts.of_symbol(symbol)));
        let all = signature.symbols().map(variables).sum();
        if is_lazy {
            return Self::TABLE_ENTRY.times(all);
        }
        let mut cost = Self::VARIABLE.times(all);
        for &function in problem.functions.iter().filter(|it| problem.is_concluded[it.index()]) {
            let rivals = cells.sizes[cells.sorts.of_value(function)] / 2;
            cost.bytes += Self::of_clause(2).bytes * rivals as f64 * variables(function);
        }
        for (flat, sorts) in problem.clauses.iter().zip(&cells.sorts.of_variables) {
            let mut each = Self::of_clause(flat.literals.len());
            // An equation makes some instances true, and those are not stored.
            let has_equation = flat.literals.iter().any(|it| signature.is_equality(it.symbol));
            each.work = 1.0 + if has_equation { 0.0 } else { each.work };
            cost += each.times(Tuples::count(cells.bounds(sorts)));
        }
        cost
    }

    pub fn fits_in_memory(self, meter: &Meter) -> bool {
        let limit = meter.memory_limit() as f64;
        self.bytes <= MOST_BYTES.min((limit - BYTES_OF_PROGRAM).max(limit / 2.0) * 0.8)
    }

    pub fn fits_in_budget(self, meter: &Meter) -> bool {
        self.work <= meter.work_left() as f64
    }
}

impl AddAssign for Cost {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.bytes += other.bytes;
        self.work += other.work;
    }
}
