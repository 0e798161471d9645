//! The functions and predicates that TPTP defines on numbers. Each takes arguments of one numeric
//! sort, and nothing is coerced.

use std::fmt::{self, Display, Formatter};

use crate::Sort;

/// A function on `$int`, `$rat` or `$real`. A division by zero has some unknown value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Operation {
    /// `$uminus`
    Negation,
    /// `$sum`
    Sum,
    /// `$difference`
    Difference,
    /// `$product`
    Product,
    /// `$quotient`, which is exact. That of two integers is a `$rat`.
    Quotient,
    /// `$quotient_e`, the whole quotient whose remainder is never negative.
    QuotientE,
    /// `$quotient_t`, rounded towards zero.
    QuotientT,
    /// `$quotient_f`, rounded down.
    QuotientF,
    /// `$remainder_e`
    RemainderE,
    /// `$remainder_t`
    RemainderT,
    /// `$remainder_f`
    RemainderF,
    /// `$floor`
    Floor,
    /// `$ceiling`
    Ceiling,
    /// `$truncate`
    Truncate,
    /// `$round`, which takes a tie to the even side.
    Round,
    /// `$abs`
    Abs,
    /// `$to_int`, the floor as an `$int`.
    ToInt,
    /// `$to_rat`, which has some unknown value for an irrational number.
    ToRat,
    /// `$to_real`
    ToReal,
}

/// A predicate on `$int`, `$rat` or `$real`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// `$less`
    Less,
    /// `$lesseq`
    LessEq,
    /// `$greater`
    Greater,
    /// `$greatereq`
    GreaterEq,
    /// `$is_int`
    IsInt,
    /// `$is_rat`
    IsRat,
}

/// Each with its name and its arity, in the order of the variants.
const OPERATIONS: [(Operation, &str, usize); 19] = [
    (Operation::Negation, "$uminus", 1),
    (Operation::Sum, "$sum", 2),
    (Operation::Difference, "$difference", 2),
    (Operation::Product, "$product", 2),
    (Operation::Quotient, "$quotient", 2),
    (Operation::QuotientE, "$quotient_e", 2),
    (Operation::QuotientT, "$quotient_t", 2),
    (Operation::QuotientF, "$quotient_f", 2),
    (Operation::RemainderE, "$remainder_e", 2),
    (Operation::RemainderT, "$remainder_t", 2),
    (Operation::RemainderF, "$remainder_f", 2),
    (Operation::Floor, "$floor", 1),
    (Operation::Ceiling, "$ceiling", 1),
    (Operation::Truncate, "$truncate", 1),
    (Operation::Round, "$round", 1),
    (Operation::Abs, "$abs", 1),
    (Operation::ToInt, "$to_int", 1),
    (Operation::ToRat, "$to_rat", 1),
    (Operation::ToReal, "$to_real", 1),
];

const RELATIONS: [(Relation, &str, usize); 6] = [
    (Relation::Less, "$less", 2),
    (Relation::LessEq, "$lesseq", 2),
    (Relation::Greater, "$greater", 2),
    (Relation::GreaterEq, "$greatereq", 2),
    (Relation::IsInt, "$is_int", 1),
    (Relation::IsRat, "$is_rat", 1),
];

impl Operation {
    pub(crate) fn named(name: &str) -> Option<Self> {
        OPERATIONS.iter().find(|entry| entry.1 == name).map(|entry| entry.0)
    }

    /// How many arguments it takes.
    pub fn arity(self) -> usize {
        OPERATIONS[self as usize].2
    }

    /// The sort of its value, given that of its arguments.
    pub fn result(self, arguments: &Sort) -> Sort {
        match (self, arguments) {
            (Self::ToInt, _) => Sort::Integer,
            (Self::ToRat, _) | (Self::Quotient, Sort::Integer) => Sort::Rational,
            (Self::ToReal, _) => Sort::Real,
            _ => arguments.clone(),
        }
    }
}

impl Relation {
    pub(crate) fn named(name: &str) -> Option<Self> {
        RELATIONS.iter().find(|entry| entry.1 == name).map(|entry| entry.0)
    }

    /// How many arguments it takes.
    pub fn arity(self) -> usize {
        RELATIONS[self as usize].2
    }
}

impl Display for Operation {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(OPERATIONS[*self as usize].1)
    }
}

impl Display for Relation {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(RELATIONS[*self as usize].1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_symbol_is_found_by_the_name_that_it_prints() {
        assert!(OPERATIONS.iter().all(|it| Operation::named(&it.0.to_string()) == Some(it.0)));
        assert!(RELATIONS.iter().all(|it| Relation::named(&it.0.to_string()) == Some(it.0)));
    }
}
