//! Handles to terms.

/// The number of a variable within its clause or formula.
pub type Variable = u32;

/// A variable, or a handle to an application in a [`TermBank`](super::TermBank).
///
/// Applications are shared, so two terms are equal exactly when their handles are. Atoms are
/// terms too, with a predicate symbol at the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub(super) u32);

const VARIABLE_TAG: u32 = 1 << 31;

impl Term {
    /// Fills a slot that holds no term.
    pub const NONE: Self = Self(u32::MAX);

    #[inline]
    pub fn variable(variable: Variable) -> Self {
        Self(variable | VARIABLE_TAG)
    }

    /// Applications are numbered in the order in which they are made.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn is_variable(self) -> bool {
        self.0 & VARIABLE_TAG != 0
    }

    #[inline]
    pub fn as_variable(self) -> Option<Variable> {
        self.is_variable().then_some(self.0 & !VARIABLE_TAG)
    }
}
