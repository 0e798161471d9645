//! The values of a variable that are most likely to make a clause's comparisons false.
//!
//! Where the comparisons are false, they bound the variable from below and from above, and exclude
//! some points. If any value is left, then one is at a bound or beside an excluded point, or, in a
//! dense sort, halfway between two such. These are the test points of Cooper, and of Loos and
//! Weispfenning. They are exhaustive for a variable that is not [shielded](is_shielded).

use refute_parser::Operation;

use super::polynomial::Polynomial;
use super::rational::Rational;
use crate::logic::{Literal, Sort, Term, TermBank};

/// Whether the variable occurs anywhere but as a summand of a comparison.
pub fn is_shielded(terms: &mut TermBank, literals: &[Literal], variable: Term) -> bool {
    literals.iter().any(|&literal| {
        terms.contains(literal.atom(), variable) && linear_in(terms, literal, variable).is_none()
    })
}

/// The sort, and k and p where the comparison's left side less its right is k · variable + p.
fn linear_in(
    terms: &mut TermBank,
    literal: Literal,
    variable: Term,
) -> Option<(Sort, Rational, Polynomial)> {
    let (sort, sides) =
        terms.as_comparison(literal).filter(|_| terms.contains(literal.atom(), variable))?;
    let (coefficient, rest) = Polynomial::of_difference(terms, sides)?.isolate(terms, variable)?;
    Some((sort, coefficient, rest))
}

/// What the falsity of the comparisons says of the variable. Each bound has whether it is attained.
#[derive(Default)]
struct Bounds {
    lower: Vec<(Polynomial, bool)>,
    upper: Vec<(Polynomial, bool)>,
    excluded: Vec<Polynomial>,
}

/// None if no comparison has the variable as a summand.
pub fn test_points(terms: &mut TermBank, literals: &[Literal], variable: Term) -> Vec<Term> {
    let (mut bounds, mut found_sort) = (Bounds::default(), None);
    for &literal in literals {
        let Some((sort, coefficient, rest)) = linear_in(terms, literal, variable) else { continue };
        found_sort = Some(sort);
        let is_equation = terms.sides(literal).is_some();
        let is_lower = coefficient.is_positive() == literal.is_positive();
        let (point, is_attained) = if terms.signature.is_integer(sort) {
            // k · x + p < 0 is k · x + p + 1 ≤ 0.
            let rest = if is_equation || literal.is_positive() {
                rest
            } else {
                rest.shifted(&Rational::ONE)
            };
            (integer_root(terms, sort, &coefficient, &rest, is_lower && !is_equation), true)
        } else {
            (Some(rest.scaled(&(&Rational::MINUS_ONE / &coefficient))), literal.is_positive())
        };
        let Some(point) = point else { continue };
        match (is_equation, literal.is_positive()) {
            (true, false) => return point.to_term(terms, sort).into_iter().collect(),
            (true, true) => bounds.excluded.push(point),
            _ if is_lower => bounds.lower.push((point, is_attained)),
            _ => bounds.upper.push((point, is_attained)),
        }
    }
    let Some(sort) = found_sort else { return Vec::new() };
    let points = bounds.points(terms.signature.is_integer(sort));
    let mut points: Vec<_> = points.iter().filter_map(|point| point.to_term(terms, sort)).collect();
    points.sort_unstable();
    points.dedup();
    points
}

/// −p / k, rounded.
fn integer_root(
    terms: &mut TermBank,
    sort: Sort,
    coefficient: &Rational,
    rest: &Polynomial,
    rounds_up: bool,
) -> Option<Polynomial> {
    let sign = if coefficient.is_positive() { Rational::MINUS_ONE } else { Rational::ONE };
    let (divisor, mut dividend) = (coefficient.abs(), rest.scaled(&sign));
    if rounds_up {
        dividend = dividend.shifted(&(&divisor - &Rational::ONE));
    }
    if dividend.unknowns().iter().all(|(_, coefficient)| (coefficient / &divisor).is_integer()) {
        let exact = dividend.scaled(&(&Rational::ONE / &divisor));
        return Some(exact.shifted(&(&exact.constant_term().floor() - &exact.constant_term())));
    }
    let arguments = [dividend.to_term(terms, sort)?, terms.numeral(sort, divisor)];
    Some(Polynomial::unknown(terms.operate(Operation::QuotientE, sort, &arguments)))
}

impl Bounds {
    /// They are taken from the side with fewer bounds, if it has any.
    fn points(self, is_integer: bool) -> Vec<Polynomial> {
        let Self { lower, upper, excluded } = self;
        let is_from_below = upper.is_empty() || !lower.is_empty() && lower.len() <= upper.len();
        let (near, far, step) = if is_from_below {
            (lower, upper, Rational::ONE)
        } else {
            (upper, lower, Rational::MINUS_ONE)
        };
        let mut points = Vec::new();
        let open = excluded.iter().map(|point| (point.clone(), false));
        for (point, is_attained) in near.iter().cloned().chain(open) {
            if is_attained {
                points.push(point.clone());
            } else if is_integer || far.is_empty() {
                points.push(point.shifted(&step));
            }
            if !is_integer && !is_attained {
                let halfway = |(other, _): &(Polynomial, bool)| {
                    point.plus(other, &Rational::ONE).scaled(&Rational::HALF)
                };
                points.extend(far.iter().map(halfway));
            }
        }
        points
    }
}
