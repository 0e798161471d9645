//! Short ways to build terms and formulas.

use crate::{Binder, Connective, Formula, Quantifier, Term, Word};

impl Term {
    /// A variable. Its name must start with a capital letter.
    pub fn variable(name: &str) -> Self {
        Self::Variable(Word::new(name))
    }

    /// A constant, under any name.
    pub fn constant(name: &str) -> Self {
        Self::apply(name, [])
    }

    /// `function(arguments)`
    pub fn apply(function: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Application(Word::new(function), arguments.into_iter().collect())
    }

    /// `self = other`
    pub fn equals(self, other: Self) -> Formula {
        Formula::Equal(Box::new([self, other]))
    }
}

impl Formula {
    /// `predicate(arguments)`
    pub fn atom(predicate: &str, arguments: impl IntoIterator<Item = Term>) -> Self {
        Self::Atom(Word::new(predicate), arguments.into_iter().collect())
    }

    /// `self => other`
    #[must_use]
    pub fn implies(self, other: Self) -> Self {
        Self::Binary(Connective::Implies, Box::new([self, other]))
    }

    /// `![variables]: body`
    pub fn forall(variables: impl IntoIterator<Item = impl Into<Binder>>, body: Self) -> Self {
        Self::Quantified(
            Quantifier::Forall,
            variables.into_iter().map(Into::into).collect(),
            Box::new(body),
        )
    }

    /// `?[variables]: body`
    pub fn exists(variables: impl IntoIterator<Item = impl Into<Binder>>, body: Self) -> Self {
        Self::Quantified(
            Quantifier::Exists,
            variables.into_iter().map(Into::into).collect(),
            Box::new(body),
        )
    }
}

impl std::ops::Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}

impl From<&str> for Binder {
    fn from(name: &str) -> Self {
        Self::new(Word::new(name))
    }
}
