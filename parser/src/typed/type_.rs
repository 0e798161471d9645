//! Simple types, with type variables.

use std::sync::Arc;

use crate::{Defined, Expression, Infix, Sort, Word};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// Numbered in the order of binding, within one formula or declaration.
    Variable(usize),
    Compound(Constructor, Arc<[Type]>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constructor {
    Boolean,
    /// A named one may take arguments.
    Sort(Sort),
    Function,
    Tuple,
}

impl Type {
    pub fn boolean() -> Self {
        Self::Compound(Constructor::Boolean, Arc::default())
    }

    pub fn sort(sort: Sort) -> Self {
        Self::Compound(Constructor::Sort(sort), Arc::default())
    }

    pub fn function(domain: Self, range: Self) -> Self {
        Self::Compound(Constructor::Function, [domain, range].into())
    }

    /// The type of a function that takes the arguments one after another.
    pub fn curried(arguments: impl DoubleEndedIterator<Item = Self>, range: Self) -> Self {
        arguments.rfold(range, |range, domain| Self::function(domain, range))
    }

    pub fn is_boolean(&self) -> bool {
        matches!(self, Self::Compound(Constructor::Boolean, _))
    }

    pub fn is_numeric(&self) -> bool {
        self.as_sort().is_some_and(Sort::is_numeric)
    }

    /// The types of its components, and of theirs, if it is a tuple. Otherwise itself.
    pub fn components(&self) -> Vec<&Self> {
        self.as_tuple()
            .map_or_else(|| vec![self], |parts| parts.iter().flat_map(Self::components).collect())
    }

    /// Its domain and its range.
    pub fn as_function(&self) -> Option<(&Self, &Self)> {
        match self {
            Self::Compound(Constructor::Function, parts) => Some((parts.first()?, parts.last()?)),
            _ => None,
        }
    }

    /// The types of its components.
    pub fn as_tuple(&self) -> Option<&[Self]> {
        match self {
            Self::Compound(Constructor::Tuple, parts) => Some(parts),
            _ => None,
        }
    }

    pub fn as_sort(&self) -> Option<&Sort> {
        match self {
            Self::Compound(Constructor::Sort(sort), parts) if parts.is_empty() => Some(sort),
            _ => None,
        }
    }

    /// The domains of a curried function, and its final range.
    pub fn uncurried(&self) -> (Vec<&Self>, &Self) {
        let (mut domains, mut range) = (Vec::new(), self);
        while let Some((domain, rest)) = range.as_function() {
            domains.push(domain);
            range = rest;
        }
        (domains, range)
    }

    /// As TF0 has it. What is no sort is left out.
    pub(crate) fn first_order(&self) -> crate::Type {
        let (domains, range) = self.uncurried();
        let arguments = domains.into_iter().filter_map(Self::as_sort).cloned().collect();
        match range.as_sort() {
            Some(value) => crate::Type::Function(arguments, value.clone()),
            None => crate::Type::Predicate(arguments),
        }
    }

    /// As it is written, where `apply` gives a constructor its arguments, if it has any.
    pub fn spell(&self, apply: &impl Fn(Expression, Vec<Expression>) -> Expression) -> Expression {
        let (constructor, parts) = match self {
            Self::Variable(number) => {
                return Expression::Variable(Word::new(&format!("T{number}")));
            }
            Self::Compound(constructor, parts) => {
                (constructor, parts.iter().map(|it| it.spell(apply)).collect())
            }
        };
        match constructor {
            Constructor::Boolean => Expression::Defined(Defined::Boolean),
            Constructor::Sort(sort) => apply(sort.clone().into(), parts),
            Constructor::Function => Expression::Infix(Infix::Arrow, parts),
            Constructor::Tuple => Expression::Tuple(parts),
        }
    }

    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        if let Self::Compound(_, parts) = self {
            parts.iter().for_each(|part| part.for_each(visit));
        }
    }

    pub(crate) fn substituted(&self, values: &impl Fn(usize) -> Self) -> Self {
        match self {
            Self::Variable(number) => values(*number),
            Self::Compound(_, parts) if parts.is_empty() => self.clone(),
            Self::Compound(constructor, parts) => {
                let parts = parts.iter().map(|part| part.substituted(values));
                Self::Compound(constructor.clone(), parts.collect())
            }
        }
    }
}
