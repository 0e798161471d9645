//! The search for a model that a rotation of its elements maps to itself.
//!
//! ```text
//! f(x̄) = y → f(πx̄) = πy          π takes each element to the next, and the last to the first
//! ```
//!
//! One row of a table then gives all the others, so the solver reaches far larger domains. Many
//! algebras have such a symmetry, as x ∘ y = ax + (1 − a)y has modulo n. Constants and predicates are left free.

use super::cells::Cells;
use crate::logic::Tuples;
use crate::logic::{Proposition, Signature, Symbol};

/// Shows `add` each clause. π leaves the first `fixed` elements of each sort in their places.
pub fn impose(
    cells: &Cells,
    signature: &Signature,
    functions: &[Symbol],
    fixed: usize,
    add: &mut impl FnMut(&[Proposition]),
) {
    let rotate = |(&element, size): (&usize, usize)| match element {
        _ if element < fixed => element,
        _ if element + 1 == size => fixed,
        _ => element + 1,
    };
    for &function in functions.iter().filter(|&&function| signature.arity(function) > 0) {
        let bounds = || cells.bounds(cells.sorts.of_symbol(function));
        let mut tuples = Tuples::below(bounds());
        while let Some(elements) = tuples.advance() {
            let cell = cells.variable(function, elements.iter().copied());
            let image = cells.variable(function, elements.iter().zip(bounds()).map(rotate));
            add(&[Proposition::new(cell as u32, false), Proposition::new(image as u32, true)]);
        }
    }
}
