//! Axioms for TPTP's promise that different numbers are unequal, and so are different strings.
//!
//! The search deletes a literal such as `1 = 2` on sight. That proves nearly everything, but only
//! with an axiom for each pair does a saturation show that there is a model.

use super::{ClauseSet, InputClause};
use crate::logic::{Lineage, Literals, TermBank};
use crate::proof::{Derivation, Rule};

/// The axioms are quadratic in the number of values.
const MOST_VALUES: usize = 24;

pub fn axiomatise(set: &mut ClauseSet, terms: &mut TermBank, derivation: &mut Derivation) {
    // Without equations, the Herbrand model keeps all constants apart.
    if !set
        .clauses
        .iter()
        .flat_map(|clause| &clause.literals)
        .any(|&literal| terms.sides(literal).is_some())
    {
        return;
    }
    let is_value = |&symbol: &_| terms.signature.is_value(symbol);
    let values: Vec<_> = terms.signature.symbols().filter(is_value).collect();
    if values.len() > MOST_VALUES {
        set.is_incomplete = true;
        return;
    }
    for (position, &second) in values.iter().enumerate() {
        for &first in &values[..position] {
            if terms.signature.are_distinct_values(first, second) {
                let sides = [first, second].map(|value| terms.apply(value, &[]));
                let sort = terms.signature.value_sort(first);
                let literals = Literals::from_slice(&[terms.equation(false, sort, sides)]);
                let step = derivation.add_clause(Rule::DistinctValues, &[], &literals);
                set.clauses.push(InputClause { literals, step, lineage: Lineage::input(false) });
            } else {
                // TPTP does not say whether a string can equal a number, so we claim neither.
                set.is_incomplete = true;
            }
        }
    }
}
