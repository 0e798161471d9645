//! What a solution answers to the questions of an SMT-LIB script. This is for the `refute` command, and no part of the stable
//! interface.

#![allow(missing_docs)]

// Each module imports only from those listed below it.
mod model;

mod writing;

use refute_parser::smtlib::Printer;
use refute_parser::theory::THEORIES;
use refute_parser::{Problem as Formulas, Word};

use super::evidence::origin::Origin;
use super::input::Problem;
use super::solution::Solution;
pub use model::{model, values};

/// What a `check-sat` asks.
pub fn problem(assertions: Formulas) -> Problem {
    Problem::new(assertions)
}

/// The names of the problem's formulas that the proof uses, each once.
pub fn core(solution: &Solution) -> Vec<&Word> {
    let mut met = std::collections::HashSet::new();
    let leaves =
        solution.proof().into_iter().flat_map(|it| it.steps()).filter_map(|step| match Origin::of(
            step,
        ) {
            Origin::Input { name, file } if file != THEORIES => Some(name),
            _ => None,
        });
    leaves.filter(|&it| met.insert(it)).collect()
}

/// The response to `get-unsat-core`, which leaves out the assertions that have no names.
pub fn named_core(solution: &Solution, printer: &Printer) -> String {
    let names: Vec<_> = core(solution)
        .into_iter()
        .filter(|it| printer.is_named(it))
        .map(|it| printer.symbol(it))
        .collect();
    format!("({})", names.join(" "))
}
