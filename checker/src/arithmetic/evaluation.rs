//! The values of TPTP's operations.

use dashu_ratio::RBig;
use refute_parser::Operation;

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
