//! Miniscoping: quantifiers move inwards, so that Skolem terms get fewer arguments.
//!
//! ```text
//! ∀x (F ∧ G)  becomes  ∀x F ∧ ∀x G          ∃x (F ∨ G)  becomes  ∃x F ∨ ∃x G
//! ∀x (F ∨ G)  becomes  ∀x F ∨ G             ∃x (F ∧ G)  becomes  ∃x F ∧ G       x not in G
//! Qx G        becomes  G                    Qx Qy F     becomes  Qy Qx F        x not in G
//! ```
//!
//! Inner quantifiers move first. The formula must be free of equivalences.

use crate::logic::{Formula, Junction, Quantifier, TermBank, Variable};

/// It takes cubic time in a row of quantifiers, and over a matrix that joins them all it gains nothing.
const LONGEST_PREFIX: usize = 200;

/// Quantifiers that bind nothing do not count, since they are dropped at once.
pub fn is_worthwhile(terms: &TermBank, formula: &Formula) -> bool {
    let (mut matrix, mut prefix) = (formula, 0);
    while let Formula::Quantified(_, _, body) = matrix {
        (matrix, prefix) = (body, prefix + 1);
    }
    prefix < LONGEST_PREFIX || matrix.free_variables(terms).len() < LONGEST_PREFIX
}

pub fn miniscope(terms: &TermBank, formula: &Formula) -> Formula {
    match formula {
        Formula::Quantified(quantifier, variable, body) => {
            push_if_used(terms, *quantifier, *variable, miniscope(terms, body))
        }
        _ => formula.map_parts(|part| miniscope(terms, part)),
    }
}

fn push_if_used(
    terms: &TermBank,
    quantifier: Quantifier,
    variable: Variable,
    body: Formula,
) -> Formula {
    if body.mentions(terms, variable) { push(terms, quantifier, variable, body) } else { body }
}

fn push(terms: &TermBank, quantifier: Quantifier, variable: Variable, body: Formula) -> Formula {
    match body {
        Formula::Quantified(inner, other, mut rest) if inner == quantifier => {
            *rest = push(terms, quantifier, variable, *rest);
            Formula::Quantified(inner, other, rest)
        }
        Formula::Junction(junction, parts)
            if (junction == Junction::And) == (quantifier == Quantifier::Forall) =>
        {
            Formula::junction(
                junction,
                parts.into_iter().map(|part| push_if_used(terms, quantifier, variable, part)),
            )
        }
        Formula::Junction(junction, parts) => {
            let (inside, outside): (Vec<_>, Vec<_>) =
                parts.into_iter().partition(|part| part.mentions(terms, variable));
            let scope = match <[Formula; 1]>::try_from(inside) {
                Ok([only]) => push(terms, quantifier, variable, only),
                Err(inside) => {
                    Formula::quantified(quantifier, variable, Formula::Junction(junction, inside))
                }
            };
            Formula::junction(junction, outside.into_iter().chain([scope]))
        }
        _ => Formula::quantified(quantifier, variable, body),
    }
}
