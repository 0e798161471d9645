//! Terms and formulas of the simply typed λ-calculus.

use std::sync::Arc;

use super::Type;
use crate::{Operation, Quantifier, Relation, Word};

/// Terms are equal if they are written alike, the names of their variables included.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// Counts the bindings between it and its own: a de Bruijn index.
    Variable(usize),
    Symbol(Arc<Symbol>),
    /// A number or a string.
    Value(Arc<(crate::Term, Type)>),
    Application(Arc<[Term; 2]>),
    Abstraction(Arc<Abstraction>),
    /// Always with all its operands. The type is that of the last, or for a tuple its own.
    Primitive(Primitive, Type, Arc<[Term]>),
}

/// A symbol at one instance of its type.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    pub name: Word,
    pub type_arguments: Vec<Type>,
    pub type_: Type,
}

#[derive(Debug, PartialEq)]
pub struct Abstraction {
    pub binder: Binder,
    pub name: Word,
    pub domain: Type,
    pub body: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binder {
    Quantifier(Quantifier),
    Lambda,
    Choice,
    Description,
}

/// `$true` is an empty `And`, and `$false` an empty `Or`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    Not,
    And,
    Or,
    Implies,
    Equivalent,
    Equal,
    Distinct,
    Conditional,
    Tuple,
    /// The component of a tuple at this position.
    Projection(usize),
    Operation(Operation),
    Relation(Relation),
}

/// A closed formula, with its quantifiers over types moved to the front.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    /// Absent if there are no type variables.
    pub type_quantifier: Option<Quantifier>,
    pub type_variables: usize,
    pub body: Term,
}

impl Formula {
    #[must_use]
    pub fn negated(self) -> Self {
        let type_quantifier = self.type_quantifier.map(|it| match it {
            Quantifier::Forall => Quantifier::Exists,
            Quantifier::Exists => Quantifier::Forall,
        });
        Self { type_quantifier, body: Term::connective(Primitive::Not, [self.body]), ..self }
    }
}

impl Term {
    pub fn connective(primitive: Primitive, operands: impl Into<Arc<[Self]>>) -> Self {
        Self::Primitive(primitive, Type::boolean(), operands.into())
    }

    pub fn bind(binder: Binder, name: Word, domain: Type, body: Self) -> Self {
        Self::Abstraction(Arc::new(Abstraction { binder, name, domain, body }))
    }

    pub fn applied(self, argument: Self) -> Self {
        Self::Application(Arc::new([self, argument]))
    }

    /// What is applied, and to which arguments.
    pub fn spine(&self) -> (&Self, Vec<&Self>) {
        let (mut head, mut arguments) = (self, Vec::new());
        while let Self::Application(parts) = head {
            arguments.push(&parts[1]);
            head = &parts[0];
        }
        arguments.reverse();
        (head, arguments)
    }

    /// Its own annotations, without those of its parts.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        let (own, arguments) = match self {
            Self::Symbol(symbol) => (Some(&symbol.type_), &symbol.type_arguments[..]),
            Self::Abstraction(abstraction) => (Some(&abstraction.domain), &[][..]),
            Self::Primitive(_, type_, _) => (Some(type_), &[][..]),
            Self::Value(value) => (Some(&value.1), &[][..]),
            Self::Variable(_) | Self::Application(_) => (None, &[][..]),
        };
        arguments.iter().chain(own)
    }

    pub(crate) fn with_types(&self, change: &impl Fn(&Type) -> Type) -> Self {
        self.rebuilt(0, &|_, _| None, change)
    }

    /// A copy with each type changed. `replace` sees each part, with the number of variables that are
    /// bound around it.
    pub(crate) fn rebuilt(
        &self,
        depth: usize,
        replace: &impl Fn(&Self, usize) -> Option<Self>,
        change: &impl Fn(&Type) -> Type,
    ) -> Self {
        let part = |part: &Self| part.rebuilt(depth, replace, change);
        replace(self, depth).unwrap_or_else(|| match self {
            Self::Variable(_) | Self::Value(_) => self.clone(),
            Self::Symbol(symbol) => Self::Symbol(Arc::new(Symbol {
                name: symbol.name.clone(),
                type_arguments: symbol.type_arguments.iter().map(change).collect(),
                type_: change(&symbol.type_),
            })),
            Self::Application(parts) => Self::Application(Arc::new(parts.each_ref().map(part))),
            Self::Abstraction(it) => {
                let body = it.body.rebuilt(depth + 1, replace, change);
                Self::bind(it.binder, it.name.clone(), change(&it.domain), body)
            }
            Self::Primitive(primitive, type_, operands) => {
                Self::Primitive(*primitive, change(type_), operands.iter().map(part).collect())
            }
        })
    }

    /// Visits every subterm, this one first.
    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        match self {
            Self::Application(parts) => parts.iter().for_each(|part| part.for_each(visit)),
            Self::Abstraction(abstraction) => abstraction.body.for_each(visit),
            Self::Primitive(_, _, parts) => parts.iter().for_each(|part| part.for_each(visit)),
            _ => {}
        }
    }
}
