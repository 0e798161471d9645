//! The propositional conditions under which a split clause holds.

use smallvec::SmallVec;

/// A propositional variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Proposition(u32);

impl Proposition {
    #[inline]
    pub fn new(variable: u32, positive: bool) -> Self {
        Self(variable << 1 | u32::from(positive))
    }

    #[inline]
    pub fn variable(self) -> usize {
        self.index() >> 1
    }

    /// A different number for each proposition, below twice the number of variables.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub fn negated(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A sorted set of propositions. Without splitting it is always empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assumptions(SmallVec<[Proposition; 4]>);

impl Assumptions {
    pub fn only(proposition: Proposition) -> Self {
        Self(SmallVec::from_slice(&[proposition]))
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub fn include(&mut self, other: &Self) {
        for &proposition in other.iter() {
            if let Err(position) = self.0.binary_search(&proposition) {
                self.0.insert(position, proposition);
            }
        }
    }

    pub fn without<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Proposition> + 'a {
        self.iter().copied().filter(|proposition| other.binary_search(proposition).is_err())
    }
}

impl std::ops::Deref for Assumptions {
    type Target = [Proposition];

    #[inline]
    fn deref(&self) -> &[Proposition] {
        &self.0
    }
}
