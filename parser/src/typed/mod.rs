//! What an expression means: a term of the simply typed λ-calculus, with type variables.
//!
//! This is for the prover and the checker, which are released together with the parser. It is no
//! part of the stable interface.

#![allow(missing_docs)]

mod declarations;
mod defined;
mod elaboration;
mod equations;
mod instances;
mod local;
mod scope;
mod signature;
mod terms;
mod type_abstraction;
mod types;
mod universe;

use std::sync::Arc;

pub use signature::Signature;
pub use universe::Universe;

use crate::{AnnotatedFormula, Expression, Operation, Quantifier, Relation, Sort, TypeError, Word};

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
#[derive(Clone, Debug)]
pub struct Formula {
    /// Absent if there are no type variables.
    pub type_quantifier: Option<Quantifier>,
    pub type_variables: usize,
    pub body: Term,
}

/// The meaning of a problem in an extended language.
#[derive(Debug, Default)]
pub struct Problem {
    pub signature: Signature,
    /// By position in the problem. A declaration has none.
    pub formulas: Vec<Option<Formula>>,
}

impl Problem {
    pub(crate) fn of(inputs: &[AnnotatedFormula]) -> Result<Self, TypeError> {
        let mut problem = Self::default();
        inputs.iter().try_for_each(|input| problem.admit(input))?;
        Ok(problem)
    }

    pub(crate) fn admit(&mut self, input: &AnnotatedFormula) -> Result<(), TypeError> {
        self.signature.admit(input).map(|formula| self.formulas.push(formula))
    }

    /// The conjunction of all the conjectures among the `inputs` that it was made from. There is none
    /// if some have universal type variables and others existential ones.
    pub fn goal(&self, inputs: &[AnnotatedFormula]) -> Option<Formula> {
        let (mut type_quantifier, mut type_variables, mut parts) = (None, 0, Vec::new());
        let conjectures = inputs.iter().zip(&self.formulas).filter(|it| it.0.role.is_conjecture());
        for part in conjectures.filter_map(|it| it.1.as_ref()) {
            if let Some(own) = part.type_quantifier {
                (*type_quantifier.get_or_insert(own) == own).then_some(())?;
            }
            let apart = |type_: &Type| type_.substituted(&|it| Type::Variable(type_variables + it));
            parts.push(if type_variables == 0 {
                part.body.clone()
            } else {
                part.body.with_types(&apart)
            });
            type_variables += part.type_variables;
        }
        let body = <[_; 1]>::try_from(parts)
            .map_or_else(|all| Term::connective(Primitive::And, all), |[only]| only);
        Some(Formula { type_quantifier, type_variables, body })
    }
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

impl crate::Problem {
    /// The conjunction of all the conjectures.
    #[doc(hidden)]
    pub fn goal(&self) -> Expression {
        let conjectures = self.formulas().iter().filter(|input| input.role.is_conjecture());
        let parts = conjectures.map(|input| crate::Formula::Extended(input.expression().into()));
        crate::Formula::And(parts.collect()).into()
    }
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

    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        if let Self::Compound(_, parts) = self {
            parts.iter().for_each(|part| part.for_each(visit));
        }
    }

    fn substituted(&self, values: &impl Fn(usize) -> Self) -> Self {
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

    fn with_types(&self, change: &impl Fn(&Type) -> Type) -> Self {
        self.rebuilt(0, &|_, _| None, change)
    }

    /// A copy with each type changed. `replace` sees each part, with the number of variables that are
    /// bound around it.
    fn rebuilt(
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
