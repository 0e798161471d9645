//! The axioms of equality, as clauses to instantiate like any other.
//!
//! ```text
//! x ≠ y ∨ y ≠ z ∨ x = z        x ≠ y ∨ f(…x…) = f(…y…)        x ≠ y ∨ ¬p(…x…) ∨ p(…y…)
//! ```
//!
//! Symmetry and reflexivity need none: `s = t` and `t = s` are one atom, and `t = t` is true.

use super::universe::symbols_in;
use crate::evidence::{Derivation, Rule};
use crate::input::InputClause;
use crate::logic::{Lineage, Literal, Literals, Sort, Term, TermBank};

/// Adds the axioms for every sort if there is an equation, and returns whether there is.
pub fn add(
    clauses: &mut Vec<InputClause>,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> bool {
    let symbols = symbols_in(clauses, terms);
    if !symbols.iter().any(|&symbol| terms.signature.is_equality(symbol)) {
        return false;
    }
    let [x, y, z] = [0, 1, 2].map(Term::variable);
    let sorts = terms.signature.sorts();
    let transitivity = |sort: Sort| {
        let literals = [(false, [x, y]), (false, [y, z]), (true, [x, z])];
        literals.map(|(sign, sides)| terms.equation(sign, sort, sides)).to_vec()
    };
    let mut axioms: Vec<_> = sorts.map(transitivity).collect();
    for symbol in symbols {
        let arity =
            if terms.signature.is_equality(symbol) { 0 } else { terms.signature.arity(symbol) };
        for position in 0..arity {
            let differ = terms.equation(false, terms.signature.sort_at(symbol, position), [x, y]);
            let [with_x, with_y] = [x, y].map(|variable| {
                let mut arguments: Vec<_> = (2..).take(arity).map(Term::variable).collect();
                arguments[position] = variable;
                terms.apply(symbol, &arguments)
            });
            axioms.push(if terms.signature.is_function(symbol) {
                vec![differ, terms.equation(true, terms.sort(with_x), [with_x, with_y])]
            } else {
                vec![differ, Literal::new(false, with_x), Literal::new(true, with_y)]
            });
        }
    }
    clauses.extend(axioms.into_iter().map(|literals| InputClause {
        step: derivation.add_clause(Rule::EqualityAxiom, &[], &literals),
        literals: Literals::from_vec(literals),
        lineage: Lineage::input(false),
    }));
    true
}
