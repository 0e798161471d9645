//! The rule `arithmetic`: a clause follows from another if it has each literal of that which is not
//! false, up to normal form. It needs no parent if one of its literals is true, or two are opposite.
//!
//! Literals that have the same normal form are equivalent. Variables count as unknowns.

use dashu_ratio::RBig;
use refute_parser::{Relation, Sort};
use rustc_hash::FxHashSet;

use super::polynomial::{Algebra, Polynomial};
use crate::logic::fuel::Fuel;
use crate::logic::names::{Meaning, Names};
use crate::logic::term::{Literal, Symbol};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Atom {
    True,
    IsZero(Polynomial),
    IsNegative(Polynomial),
    /// Over the integers. The first unknown has a positive coefficient.
    IsNotPositive(Polynomial),
    Other(Symbol, Vec<Polynomial>),
}

/// An atom and its sign.
type Normal = (Atom, bool);

pub fn follows(
    stated: &[Literal],
    parent: Option<&[Literal]>,
    names: &Names,
    fuel: &Fuel,
) -> Option<()> {
    let mut algebra = Algebra::new(names, fuel);
    let mut normal_forms = |clause: &[Literal]| -> Option<FxHashSet<Normal>> {
        let signed = |literal: &Literal| {
            normalise(&mut algebra, literal).map(|(atom, sign)| (atom, sign == literal.positive))
        };
        clause.iter().map(signed).collect()
    };
    let mut own = normal_forms(stated)?;
    own.insert((Atom::True, false));
    let is_valid = own.iter().any(|(atom, sign)| own.contains(&(atom.clone(), !sign)));
    (is_valid || normal_forms(parent?)?.is_subset(&own)).then_some(())
}

/// That of the literal's atom.
fn normalise(algebra: &mut Algebra, literal: &Literal) -> Option<Normal> {
    let (names, symbol) = (algebra.names, literal.predicate);
    let relation = match names.meaning(symbol) {
        _ if symbol.is_equality() => return equation(algebra, literal),
        Some(Meaning::Relation(Relation::Less)) => return inequality(algebra, literal),
        Some(Meaning::Relation(relation)) => Some(relation),
        _ => None,
    };
    let arguments = algebra.polynomials(literal.arguments())?;
    let takes = |sort| names.is_sort(names.sorts_of(symbol)[0], &sort);
    Some(match (relation, arguments.first().and_then(Polynomial::value)) {
        (Some(Relation::IsInt), Some(value)) => (Atom::True, value.is_int()),
        (Some(Relation::IsInt), None) if takes(Sort::Integer) => (Atom::True, true),
        (Some(Relation::IsRat), value) if value.is_some() || !takes(Sort::Real) => {
            (Atom::True, true)
        }
        _ => (Atom::Other(symbol, arguments), true),
    })
}

fn leads_negatively(polynomial: &Polynomial) -> bool {
    polynomial.coefficients().next().is_some_and(|first| *first < RBig::ZERO)
}

fn equation(algebra: &mut Algebra, literal: &Literal) -> Option<Normal> {
    let difference = algebra.difference(literal.arguments())?;
    let (_, primitive) = algebra.factorise(&difference)?;
    Some(match primitive.value() {
        Some(value) => (Atom::True, value.is_zero()),
        None if algebra.has_integer_unknowns(&primitive) && !primitive.constant_part().is_int() => {
            (Atom::True, false)
        }
        None if leads_negatively(&primitive) => {
            (Atom::IsZero(algebra.scale(&primitive, &RBig::NEG_ONE)?), true)
        }
        None => (Atom::IsZero(primitive), true),
    })
}

fn inequality(algebra: &mut Algebra, literal: &Literal) -> Option<Normal> {
    let difference = algebra.difference(literal.arguments())?;
    let (_, primitive) = algebra.factorise(&difference)?;
    Some(match primitive.value() {
        Some(value) => (Atom::True, value < RBig::ZERO),
        None if !algebra.has_integer_unknowns(&primitive) => (Atom::IsNegative(primitive), true),
        // p < 0 is the negation of −p ≤ 0.
        None if leads_negatively(&primitive) => {
            let opposite = algebra.scale(&primitive, &RBig::NEG_ONE)?;
            (Atom::IsNotPositive(algebra.tighten(&opposite, false)?), false)
        }
        None => (Atom::IsNotPositive(algebra.tighten(&primitive, true)?), true),
    })
}
