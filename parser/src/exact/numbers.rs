//! The values of TPTP's numerals, operations and relations.

use dashu_ratio::RBig;

use crate::{Number, Operation, Relation, Sort, Term};

/// A division by zero has none that is known.
pub fn evaluate(operation: Operation, arguments: &[RBig]) -> Option<RBig> {
    match arguments {
        [x] => unary(operation, x),
        [x, y] => binary(operation, x, y),
        _ => None,
    }
}

fn unary(operation: Operation, x: &RBig) -> Option<RBig> {
    Some(match operation {
        Operation::Negation => -x,
        Operation::Abs => x.clone().max(-x),
        Operation::ToRat | Operation::ToReal => x.clone(),
        Operation::Floor | Operation::ToInt => x.floor().into(),
        Operation::Ceiling => x.ceil().into(),
        Operation::Truncate => x.trunc().into(),
        // At a tie, the even neighbour is twice the integer that is nearest to half of x.
        Operation::Round if *x.denominator() == 2_u8.into() => {
            ((x / RBig::from(2)).round() * 2_u8).into()
        }
        Operation::Round => x.round().into(),
        _ => return None,
    })
}

fn binary(operation: Operation, x: &RBig, y: &RBig) -> Option<RBig> {
    let exact = || (!y.is_zero()).then(|| x / y);
    let remainder = |quotient| Some(x - y * binary(quotient, x, y)?);
    match operation {
        Operation::Sum => Some(x + y),
        Operation::Difference => Some(x - y),
        Operation::Product => Some(x * y),
        Operation::Quotient => exact(),
        Operation::QuotientE if *y < RBig::ZERO => Some(exact()?.ceil().into()),
        Operation::QuotientE | Operation::QuotientF => Some(exact()?.floor().into()),
        Operation::QuotientT => Some(exact()?.trunc().into()),
        Operation::RemainderE => remainder(Operation::QuotientE),
        Operation::RemainderF => remainder(Operation::QuotientF),
        Operation::RemainderT => remainder(Operation::QuotientT),
        _ => None,
    }
}

/// What it costs to compute with a number, which is quadratic in its length.
pub fn cost(number: &RBig) -> usize {
    let words = number.numerator().as_sign_words().1.len() + number.denominator().as_words().len();
    words * words
}

pub fn holds(relation: Relation, arguments: &[RBig]) -> Option<bool> {
    Some(match (relation, arguments) {
        (Relation::Less, [x, y]) => x < y,
        (Relation::LessEq, [x, y]) => x <= y,
        (Relation::Greater, [x, y]) => x > y,
        (Relation::GreaterEq, [x, y]) => x >= y,
        (Relation::IsInt, [x]) => x.is_int(),
        (Relation::IsRat, [_]) => true,
        _ => return None,
    })
}

/// There is none for a numeral that is too long.
pub fn value_of(number: &Number) -> Option<RBig> {
    match number.as_str().parse::<i64>() {
        Ok(small) => Some(small.into()),
        Err(_) => number.fraction()?.parse().ok(),
    }
}

/// The number as a term of the sort, unless it is too long. A `$real` may be a quotient.
pub fn numeral(value: &RBig, sort: &Sort) -> Option<Term> {
    let (numerator, denominator) = (value.numerator(), value.denominator());
    let numeral =
        |text: String| Number::parse(&text).filter(|it| it.fraction().is_some()).map(Term::Number);
    match sort {
        Sort::Rational => numeral(format!("{numerator}/{denominator}")),
        Sort::Real if value.is_int() => numeral(format!("{numerator}.0")),
        Sort::Real => {
            let sides =
                vec![numeral(format!("{numerator}.0"))?, numeral(format!("{denominator}.0"))?];
            Some(Term::Operation(Operation::Quotient, sides))
        }
        _ => numeral(value.to_string()),
    }
}
