//! The steps of clausification that need more than a comparison of normal forms.

use rustc_hash::FxHashSet;

use super::formula::{Formula, Kind};
use super::term::{Literal, Variable};

/// Whether the clause follows from the formula by distribution: with the clause's variables as
/// constants and its literals false, the instance of the formula at those constants is false.
pub fn distributes_to(formula: &Formula, clause: &[Literal]) -> bool {
    evaluate(formula, &clause.iter().collect()) == Some(false)
}

/// The truth value of the formula, where the false literals settle it.
fn evaluate(formula: &Formula, false_literals: &FxHashSet<&Literal>) -> Option<bool> {
    let value = |part| evaluate(part, false_literals);
    match formula {
        Formula::Literal(literal) if false_literals.contains(literal) => Some(false),
        Formula::Literal(literal) => false_literals.contains(&literal.negated()).then_some(true),
        Formula::Junction(kind, parts) => {
            let deciding = *kind == Kind::Any;
            let mut result = Some(!deciding);
            for part in parts {
                match value(part) {
                    Some(truth) if truth == deciding => return Some(deciding),
                    Some(_) => {}
                    None => result = None,
                }
            }
            result
        }
        Formula::Equivalence(sides) => Some(value(&sides[0])? == value(&sides[1])?),
        // One instance can falsify a universal formula, or verify an existential one.
        Formula::Quantified(kind, _, body) => {
            value(body).filter(|&truth| truth == (*kind == Kind::Any))
        }
    }
}

/// An equivalent formula with each quantifier moved as far in as it goes, inner ones first.
pub fn miniscope(formula: &Formula) -> Formula {
    match formula {
        Formula::Quantified(kind, variable, body) => {
            push_if_used(*kind, *variable, miniscope(body))
        }
        _ => formula.map_parts(miniscope),
    }
}

fn push_if_used(kind: Kind, variable: Variable, body: Formula) -> Formula {
    if body.has_free(variable) { push(kind, variable, body) } else { body }
}

/// The variable is free in the body.
fn push(kind: Kind, variable: Variable, body: Formula) -> Formula {
    match body {
        Formula::Quantified(inner, other, rest) if inner == kind => {
            Formula::Quantified(inner, other, Box::new(push(kind, variable, *rest)))
        }
        Formula::Junction(inner, parts) if inner == kind => Formula::junction(
            inner,
            parts.into_iter().map(|part| push_if_used(kind, variable, part)),
        ),
        Formula::Junction(inner, parts) => {
            let (inside, mut outside): (Vec<_>, Vec<_>) =
                parts.into_iter().partition(|part| part.has_free(variable));
            outside.push(match <[Formula; 1]>::try_from(inside) {
                Ok([only]) => push(kind, variable, only),
                Err(inside) => {
                    Formula::Quantified(kind, variable, Box::new(Formula::Junction(inner, inside)))
                }
            });
            Formula::junction(inner, outside)
        }
        _ => Formula::Quantified(kind, variable, Box::new(body)),
    }
}
