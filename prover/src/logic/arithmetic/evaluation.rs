//! What TPTP's operations give on numbers.

use refute_parser::Operation;

use super::rational::Rational;

/// There is no value for a division by zero, which TPTP leaves open.
pub fn evaluate(operation: Operation, arguments: &[Rational]) -> Option<Rational> {
    use Operation::*;
    Some(match (operation, arguments) {
        (Negation, [x]) => -x,
        (Floor | ToInt, [x]) => x.floor(),
        (Ceiling, [x]) => x.ceiling(),
        (Truncate, [x]) => x.truncate(),
        (Round, [x]) => x.round(),
        (Abs, [x]) => x.abs(),
        (ToRat | ToReal, [x]) => x.clone(),
        (Sum, [x, y]) => x + y,
        (Difference, [x, y]) => x - y,
        (Product, [x, y]) => x * y,
        (_, [_, y]) if y.is_zero() => return None,
        (Quotient, [x, y]) => x / y,
        (QuotientE, [x, y]) if y.is_negative() => (x / y).ceiling(),
        (QuotientE | QuotientF, [x, y]) => (x / y).floor(),
        (QuotientT, [x, y]) => (x / y).truncate(),
        (RemainderE, [x, y]) => x - &(y * &evaluate(QuotientE, arguments)?),
        (RemainderT, [x, y]) => x - &(y * &evaluate(QuotientT, arguments)?),
        (RemainderF, [x, y]) => x - &(y * &evaluate(QuotientF, arguments)?),
        _ => return None,
    })
}
