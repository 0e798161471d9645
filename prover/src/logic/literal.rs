//! Literals: an atom or equation with a sign, in 32 bits.

use super::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal(u32);

impl Literal {
    #[inline]
    pub fn new(positive: bool, atom: Term) -> Self {
        Self(atom.0 << 1 | u32::from(positive))
    }

    #[inline]
    pub fn atom(self) -> Term {
        Term(self.0 >> 1)
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub fn is_negative(self) -> bool {
        !self.is_positive()
    }

    #[inline]
    pub fn negated(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The literal of the same sign over another atom.
    #[inline]
    pub fn with_atom(self, atom: Term) -> Self {
        Self::new(self.is_positive(), atom)
    }
}
