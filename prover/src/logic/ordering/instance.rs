//! A term under a substitution, looked at without being built.

use crate::logic::{Term, TermBank};

/// Its `term` is a variable only if the whole instance is that variable.
#[derive(Clone, Copy)]
pub struct Instance<'a> {
    pub term: Term,
    /// Indexed by variable, or empty once there is nothing left to substitute.
    substitution: &'a [Term],
}

impl<'a> Instance<'a> {
    #[inline]
    pub fn plain(term: Term) -> Self {
        Self { term, substitution: &[] }
    }

    #[inline]
    pub fn new(terms: &TermBank, term: Term, substitution: &'a [Term]) -> Self {
        match term.as_variable() {
            _ if substitution.is_empty() => Self::plain(term),
            Some(variable) => Self::plain(substitution[variable as usize]),
            None if terms.is_ground(term) => Self::plain(term),
            None => Self { term, substitution },
        }
    }

    #[inline]
    pub fn is_plain(self) -> bool {
        self.substitution.is_empty()
    }

    #[inline]
    pub fn arguments(self, terms: &'a TermBank) -> impl Iterator<Item = Self> {
        terms.arguments(self.term).iter().map(move |&argument| self.part(terms, argument))
    }

    /// A subterm, under the same substitution.
    #[inline]
    pub fn part(self, terms: &TermBank, subterm: Term) -> Self {
        Self::new(terms, subterm, self.substitution)
    }

    #[inline]
    pub fn weight(self, terms: &TermBank) -> u64 {
        let mut weight = u64::from(terms.weights(self.term).ordering);
        if !self.is_plain() {
            // Each variable weighs 1.
            terms.for_each_variable(self.term, &mut |variable| {
                weight +=
                    u64::from(terms.weights(self.substitution[variable as usize]).ordering) - 1;
            });
        }
        weight
    }

    pub fn equals(self, terms: &'a TermBank, other: Term) -> bool {
        if self.is_plain() {
            return self.term == other;
        }
        !other.is_variable()
            && terms.symbol(self.term) == terms.symbol(other)
            && self.arguments(terms).zip(terms.arguments(other)).all(|(s, &t)| s.equals(terms, t))
    }
}
