//! The types of many-sorted logic, and their declarations.

use std::fmt::{self, Display, Formatter};

use crate::Word;

/// A set of individuals, which is never empty. Different sorts share none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sort {
    /// `$i`, the sort of all that is not declared otherwise.
    Individual,
    /// A declared sort.
    Named(Word),
    /// `$int`
    Integer,
    /// `$rat`
    Rational,
    /// `$real`
    Real,
}

impl Sort {
    /// Whether it is `$int`, `$rat` or `$real`.
    pub fn is_numeric(&self) -> bool {
        matches!(self, Self::Integer | Self::Rational | Self::Real)
    }
}

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// `$tType`: the name is a sort.
    Sort,
    /// `(a * b) > c`, or a constant's `c`.
    Function(Vec<Sort>, Sort),
    /// `(a * b) > $o`, or a proposition's `$o`.
    Predicate(Vec<Sort>),
    /// The `c` of `"text": c`: the name is that of a string, which is an element of this sort.
    DistinctObject(Sort),
}

impl Type {
    /// The sorts of the arguments.
    pub fn arguments(&self) -> &[Sort] {
        match self {
            Self::Sort | Self::DistinctObject(_) => &[],
            Self::Function(arguments, _) | Self::Predicate(arguments) => arguments,
        }
    }

    /// The sort of a function's value, or of a string.
    pub fn value(&self) -> Option<&Sort> {
        match self {
            Self::Function(_, value) | Self::DistinctObject(value) => Some(value),
            _ => None,
        }
    }

    /// Whether it is the type of a function or a predicate. Sorts and strings have names of their own.
    pub fn is_of_symbol(&self) -> bool {
        matches!(self, Self::Function(..) | Self::Predicate(_))
    }
}

/// `name: type`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Declaration {
    /// The sort, symbol or string that is declared.
    pub name: Word,
    /// Its type.
    pub meaning: Type,
}

impl Declaration {
    /// Gives `name` the type `meaning`.
    pub fn new(name: Word, meaning: Type) -> Self {
        Self { name, meaning }
    }
}

impl Display for Sort {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Individual => out.write_str("$i"),
            Self::Named(name) => name.fmt(out),
            Self::Integer => out.write_str("$int"),
            Self::Rational => out.write_str("$rat"),
            Self::Real => out.write_str("$real"),
        }
    }
}
