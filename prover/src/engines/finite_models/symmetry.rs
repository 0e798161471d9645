//! Symmetry breaking by the least number heuristic.
//!
//! Elements that nothing has mentioned yet are interchangeable. So, with the cells of the functions
//! in some order, a cell may take a new element only if that is the least one.

use super::cells::Cells;
use crate::logic::{Proposition, Signature, Symbol};

/// The constraints are quadratic in the cells of a sort, and the later ones say little.
const CELLS_BEYOND_SIZE: usize = 30;

#[derive(Clone, Default)]
struct Progress {
    /// The elements below this belong to one constant each, or have been arguments.
    mentioned: usize,
    /// No element from this on can have been an argument or a value.
    reach: usize,
    /// For each cell so far, the variable that gives it the first element.
    cells: Vec<usize>,
}

/// Shows `add` each clause.
pub fn break_symmetries(
    cells: &Cells,
    signature: &Signature,
    functions: &[Symbol],
    add: &mut impl FnMut(&[Proposition]),
) {
    let Cells { sorts, sizes, .. } = cells;
    let mut progress = vec![Progress::default(); sizes.len()];
    let has_own_element = |function: &Symbol| {
        let sort = sorts.of_value(*function);
        signature.is_value(*function)
            || sorts.all[sort].is_free && sizes[sort] == sorts.all[sort].enough
    };
    let (fixed, open): (Vec<_>, Vec<_>) = functions.iter().copied().partition(has_own_element);
    for value in fixed {
        let progress = &mut progress[sorts.of_value(value)];
        let cell = cells.variable(value, [0]);
        (0..sizes[sorts.of_value(value)]).for_each(|element| {
            add(&[Proposition::new((cell + element) as u32, element == progress.mentioned)]);
        });
        progress.mentioned += 1;
        progress.reach += 1;
    }
    // First the constants and f(0, …, 0), then f(1, …, 1), and so on.
    for round in 0..sizes.iter().copied().max().unwrap_or(0) {
        for &function in &open {
            let (sort, places) = (sorts.of_value(function), sorts.of_symbol(function));
            let places = &places[..places.len() - 1];
            let is_new_cell = round == 0 || places.iter().any(|&place| round < sizes[place]);
            let own = &progress[sort];
            if !is_new_cell
                || own.mentioned + 1 >= sizes[sort]
                || own.cells.len() >= sizes[sort] + CELLS_BEYOND_SIZE
            {
                continue;
            }
            let argument = |&place: &usize| round.min(sizes[place] - 1);
            for place in places {
                let other = &mut progress[*place];
                other.mentioned = other.mentioned.max(argument(place) + 1);
                other.reach = other.reach.max(other.mentioned);
            }
            let cell = cells.variable(function, places.iter().map(argument).chain([0]));
            restrict(add, cell, sizes[sort], &mut progress[sort]);
        }
    }
}

fn restrict(
    add: &mut impl FnMut(&[Proposition]),
    cell: usize,
    size: usize,
    progress: &mut Progress,
) {
    let has = |cell: usize, element: usize| Proposition::new((cell + element) as u32, true);
    progress.reach += 1;
    if progress.reach < size {
        add(&(0..progress.reach).map(|element| has(cell, element)).collect::<Vec<_>>());
    }
    for element in progress.mentioned + 1..size {
        let mut clause = vec![has(cell, element).negated()];
        if element < progress.reach {
            clause.extend(progress.cells.iter().map(|&earlier| has(earlier, element - 1)));
        }
        add(&clause);
    }
    progress.cells.push(cell);
}
