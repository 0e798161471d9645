//! First-order terms, among which formulas are those of the sort of truth values.

use dashu_ratio::RBig;

use crate::{Operation, Quantifier, Word};

/// Positions in a [`Vocabulary`](super::Vocabulary).
pub type SortId = usize;
pub type SymbolId = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// Counts the variables that are bound outside its own.
    Variable(usize),
    Number(RBig, SortId),
    Apply(Head, Vec<Term>),
    /// A value, and a body in which a further variable has it.
    Let(Box<[Term; 2]>),
    Quantified(Quantifier, Word, SortId, Box<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Head {
    Symbol(SymbolId),
    /// Whether this constructor has built the operand.
    Is(SymbolId),
    /// An argument of this constructor, which is known to have built the operand.
    Field(SymbolId, usize),
    Not,
    And,
    Or,
    /// With the sort of the operands, as have the next three.
    Equal(SortId),
    Less(SortId),
    IsInteger(SortId),
    Operation(Operation, SortId),
    Conditional,
}

impl Term {
    pub fn truth(value: bool) -> Self {
        Self::Apply(if value { Head::And } else { Head::Or }, Vec::new())
    }

    #[must_use]
    pub fn negated(self) -> Self {
        Self::Apply(Head::Not, vec![self])
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Apply(_, parts) => parts,
            Self::Let(parts) => &parts[..],
            Self::Quantified(.., body) => std::slice::from_ref(body),
            Self::Variable(_) | Self::Number(..) => &[],
        }
    }

    pub fn any(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    /// Whether they differ at most in the names of their variables.
    pub fn is_variant_of(&self, other: &Self) -> bool {
        let has_same_top = match (self, other) {
            (Self::Apply(one, _), Self::Apply(other, _)) => one == other,
            (Self::Let(_), Self::Let(_)) => true,
            (
                Self::Quantified(sign, _, sort, _),
                Self::Quantified(other_sign, _, other_sort, _),
            ) => (sign, sort) == (other_sign, other_sort),
            _ => self == other,
        };
        let (parts, others) = (self.parts(), other.parts());
        has_same_top
            && parts.len() == others.len()
            && parts.iter().zip(others).all(|(one, other)| one.is_variant_of(other))
    }

    /// Puts the values for the outermost variables, in a place where `depth` variables are bound. It fails if one that
    /// occurs has none. The values must bind no variable.
    pub fn substituted(&self, values: &[Option<Self>], depth: usize) -> Option<Self> {
        let part = |part: &Self| part.substituted(values, depth);
        Some(match self {
            Self::Variable(level) => match values.get(*level) {
                Some(value) => value.clone()?,
                None => Self::Variable(level - values.len() + depth),
            },
            Self::Number(..) => self.clone(),
            Self::Apply(head, parts) => {
                Self::Apply(*head, parts.iter().map(part).collect::<Option<_>>()?)
            }
            Self::Let(parts) => Self::Let(Box::new([part(&parts[0])?, part(&parts[1])?])),
            Self::Quantified(sign, name, sort, body) => {
                Self::Quantified(*sign, name.clone(), *sort, Box::new(part(body)?))
            }
        })
    }
}
