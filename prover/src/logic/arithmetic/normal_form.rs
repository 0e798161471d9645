//! The normal form of literals. Terms are evaluated and multiplied out, and what stands on both
//! sides of a comparison is cancelled.
//!
//! An inequality becomes p < q or its negation, with coefficients that are positive and have no
//! common factor. Over the integers the constant is rounded, and p < q and q < p + 1 become one atom
//! with opposite signs.

use refute_parser::Relation;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::polynomial::Polynomial;
use super::rational::Rational;
use crate::logic::{Literal, Literals, Sort, Term, TermBank};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Normal {
    Truth(bool),
    Literal(Literal),
}

/// What becomes of an equation between numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum Equations {
    /// It keeps its sides, which a congruence closure knows.
    Kept,
    /// It is solved for a variable if it is negative, so that the variable can be eliminated, and
    /// otherwise for its largest unknown, so that it can rewrite.
    Solved,
}

/// The literals that are not false, each once. There are none if the clause is true. This fails, as
/// all here do, if a polynomial or a number is too large.
pub fn normalise_clause(
    terms: &mut TermBank,
    literals: &[Literal],
    equations: Equations,
) -> Option<Option<Literals>> {
    /// Beyond this, a table is quicker than a search through the clause.
    const SHORT: usize = 32;
    let (mut result, mut further) = (Literals::new(), FxHashSet::default());
    for &literal in literals {
        let has = |it| result.iter().take(SHORT).any(|&old| old == it) || further.contains(&it);
        match normalise_literal(terms, literal, equations)? {
            Normal::Truth(true) => return Some(None),
            Normal::Literal(literal) if has(literal.negated()) => return Some(None),
            Normal::Literal(literal) if !has(literal) => {
                further.extend((result.len() >= SHORT).then_some(literal));
                result.push(literal);
            }
            _ => {}
        }
    }
    Some(Some(result))
}

pub fn normalise_literal(
    terms: &mut TermBank,
    literal: Literal,
    equations: Equations,
) -> Option<Normal> {
    let asserted = match terms.as_comparison(literal) {
        Some((sort, sides)) if terms.sides(literal).is_none() => {
            let difference = Polynomial::of_difference(terms, sides)?;
            less_than_zero(terms, sort, &difference)?
        }
        Some((sort, sides)) => {
            let difference = Polynomial::of_difference(terms, sides)?;
            match (truth_of_equation(terms, sort, &difference), equations) {
                (Some(truth), _) => Normal::Truth(truth),
                (_, Equations::Solved) => solved(terms, sort, &difference, literal.is_negative())?,
                (_, Equations::Kept) => other_atom(terms, literal.atom())?,
            }
        }
        None => other_atom(terms, literal.atom())?,
    };
    Some(match asserted {
        _ if literal.is_positive() => asserted,
        Normal::Truth(truth) => Normal::Truth(!truth),
        Normal::Literal(literal) => Normal::Literal(literal.negated()),
    })
}

fn other_atom(terms: &mut TermBank, atom: Term) -> Option<Normal> {
    let literal = Literal::new(true, Polynomial::normalise(terms, atom)?);
    if terms.sides(literal).is_some_and(|[left, right]| left == right) {
        return Some(Normal::Truth(true));
    }
    let Some((relation, sort)) = terms.as_relation(literal.atom()) else {
        return Some(Normal::Literal(literal));
    };
    let is_real = *terms.signature.sort_name(sort) == refute_parser::Sort::Real;
    Some(match (relation, terms.as_number(terms.arguments(literal.atom())[0])) {
        (Relation::IsInt, Some(value)) => Normal::Truth(value.is_integer()),
        (Relation::IsInt, None) if terms.signature.is_integer(sort) => Normal::Truth(true),
        (Relation::IsRat, value) if value.is_some() || !is_real => Normal::Truth(true),
        _ => Normal::Literal(literal),
    })
}

fn less_than_zero(terms: &mut TermBank, sort: Sort, polynomial: &Polynomial) -> Option<Normal> {
    let Some((_, leading)) = polynomial.unknowns().first() else {
        return Some(Normal::Truth(polynomial.constant_term().is_negative()));
    };
    let mut primitive = polynomial.scaled(&(&Rational::ONE / &polynomial.content()));
    let is_turned = terms.signature.is_integer(sort) && leading.is_negative();
    if terms.signature.is_integer(sort) {
        let constant = primitive.constant_term();
        primitive = primitive.shifted(&(&constant.floor() - &constant));
    }
    if is_turned {
        primitive = primitive.shifted(&Rational::ONE).scaled(&Rational::MINUS_ONE);
    }
    let [left, right] = primitive.sides().map(|side| side.to_term(terms, sort));
    let literal = terms.less(sort, left?, right?);
    Some(Normal::Literal(if is_turned { literal.negated() } else { literal }))
}

fn truth_of_equation(terms: &TermBank, sort: Sort, difference: &Polynomial) -> Option<bool> {
    match difference.as_constant() {
        Some(value) => Some(value.is_zero()),
        None if !terms.signature.is_integer(sort) => None,
        None => {
            (!(&difference.constant_term() / &difference.content()).is_integer()).then_some(false)
        }
    }
}

fn solved(
    terms: &mut TermBank,
    sort: Sort,
    difference: &Polynomial,
    is_denied: bool,
) -> Option<Normal> {
    let leading = &difference.unknowns()[0].1;
    let scale = if leading.is_negative() { &Rational::MINUS_ONE } else { &Rational::ONE };
    let primitive = difference.scaled(&(scale / &difference.content()));
    let is_integer = terms.signature.is_integer(sort);
    let candidates = primitive.unknowns().iter().filter_map(|(monomial, coefficient)| {
        let [unknown] = monomial[..] else { return None };
        (coefficient.is_unit() || !is_integer).then_some(unknown)
    });
    let mut candidates: SmallVec<[Term; 8]> = candidates.collect();
    candidates.sort_by_key(|&unknown| (unknown.is_variable() == is_denied, terms.size(unknown)));
    let best =
        candidates.into_iter().rev().find_map(|it| Some((it, primitive.isolate(terms, it)?)));
    let sides = match best {
        Some((unknown, (coefficient, rest))) => {
            [unknown, rest.scaled(&(&Rational::MINUS_ONE / &coefficient)).to_term(terms, sort)?]
        }
        None => {
            let [left, right] = primitive.sides().map(|side| side.to_term(terms, sort));
            [left?, right?]
        }
    };
    Some(Normal::Literal(terms.equation(true, sort, sides)))
}
