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

/// G[∃ȳ F] becomes ∀x̄ ∃ȳ G'[F], where only ∀, ∧ and ∨ stand above ∃ȳ F, x̄ are bound there and
/// include all its free variables, and G' is G without their quantifiers. A witness of F, if it has
/// one, serves for all values of the other variables. The stated conclusion names x̄ and the first of ȳ.
pub fn shift_quantifiers(parent: &Formula, stated: &Formula) -> Option<Formula> {
    let (front, Formula::Quantified(Kind::Any, first, _)) = stated.under_universals() else {
        return None;
    };
    let mut scope = Vec::new();
    let existential = under_universals_only(parent, *first, &mut scope)?;
    let mut passed = scope.iter().filter(|outer| !front.contains(outer));
    let is_allowed = parent.is_rectified()
        && front.iter().all(|variable| scope.contains(variable))
        && !passed.any(|outer| existential.has_free(*outer));
    is_allowed.then_some(())?;
    let (mut block, mut body) = (Vec::new(), existential);
    while let Formula::Quantified(Kind::Any, variable, rest) = body {
        block.push(*variable);
        body = rest;
    }
    let matrix = without_quantifiers(parent, &front.iter().chain(&block).copied().collect());
    Some(Formula::quantified(Kind::All, &front, Formula::quantified(Kind::Any, &block, matrix)))
}

/// The existential formula that binds the variable, leaving in `scope` the variables around it.
fn under_universals_only<'a>(
    formula: &'a Formula,
    wanted: Variable,
    scope: &mut Vec<Variable>,
) -> Option<&'a Formula> {
    match formula {
        Formula::Quantified(Kind::Any, variable, _) => (*variable == wanted).then_some(formula),
        Formula::Quantified(Kind::All, variable, body) => {
            under_universals_only(body, wanted, scope).inspect(|_| scope.push(*variable))
        }
        Formula::Junction(_, parts) => {
            parts.iter().find_map(|part| under_universals_only(part, wanted, scope))
        }
        Formula::Literal(_) | Formula::Equivalence(_) => None,
    }
}

fn without_quantifiers(formula: &Formula, variables: &FxHashSet<Variable>) -> Formula {
    match formula {
        Formula::Quantified(_, bound, body) if variables.contains(bound) => {
            without_quantifiers(body, variables)
        }
        _ => formula.map_parts(|part| without_quantifiers(part, variables)),
    }
}
