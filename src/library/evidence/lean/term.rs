//! Terms as Lean will see them: shared, with binary connectives, and equal up to the names of bound variables.
//!
//! A bound variable is a de Bruijn index. To go under a binder is to *open* it with a [`Local`].

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;
use std::sync::Arc;

use refute_parser::typed::{self, Binder, Primitive, Symbol, Type};
use refute_parser::{Quantifier, Word};
use rustc_hash::FxBuildHasher;

pub const FORALL: Binder = Binder::Quantifier(Quantifier::Forall);
pub const EXISTS: Binder = Binder::Quantifier(Quantifier::Exists);

#[derive(Clone)]
pub struct Term(Rc<Node>);

struct Node {
    shape: Shape,
    hash: u64,
    /// One more than its greatest index that no binder within it takes.
    reach: usize,
    has_locals: bool,
    size: usize,
}

/// The name that a bound variable was written with. All are equal.
#[derive(Clone, Debug)]
pub struct Hint(pub Word);

impl PartialEq for Hint {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Hint {}

impl Hash for Hint {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Local {
    pub number: usize,
    pub type_: Type,
    pub hint: Hint,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    Bound(usize),
    Local(Local),
    Symbol(Arc<Symbol>),
    /// A number or a string.
    Value(Arc<(refute_parser::Term, Type)>),
    /// Some element of the type.
    Arbitrary(Type),
    /// A function and its argument.
    Apply([Term; 2]),
    Bind(Binder, Hint, Type, Term),
    /// `And` and `Or` have two operands or none, and there is no `Distinct`.
    Primitive(Primitive, Type, Vec<Term>),
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || self.0.hash == other.0.hash && self.0.shape == other.0.shape
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl From<Shape> for Term {
    fn from(shape: Shape) -> Self {
        let inner = shape.parts().iter().map(|it| it.0.reach).max().unwrap_or(0);
        let reach = match shape {
            Shape::Bound(index) => index + 1,
            Shape::Bind(..) => inner.saturating_sub(1),
            _ => inner,
        };
        let has_locals =
            matches!(shape, Shape::Local(_)) || shape.parts().iter().any(|it| it.0.has_locals);
        let size = shape.parts().iter().fold(1, |sum: usize, it| sum.saturating_add(it.0.size));
        Self(Rc::new(Node { hash: FxBuildHasher.hash_one(&shape), shape, reach, has_locals, size }))
    }
}

impl From<&Local> for Term {
    fn from(local: &Local) -> Self {
        Shape::Local(local.clone()).into()
    }
}

impl Shape {
    fn parts(&self) -> &[Term] {
        match self {
            Self::Apply(parts) => parts,
            Self::Bind(.., body) => std::slice::from_ref(body),
            Self::Primitive(_, _, parts) => parts,
            _ => &[],
        }
    }
}

/// The type with these values for its variables.
pub fn instance(type_: &Type, values: &HashMap<usize, Type>) -> Type {
    match type_ {
        Type::Variable(number) => values.get(number).unwrap_or(type_).clone(),
        _ if values.is_empty() => type_.clone(),
        Type::Compound(constructor, parts) => Type::Compound(
            constructor.clone(),
            parts.iter().map(|it| instance(it, values)).collect(),
        ),
    }
}

impl Term {
    /// `types` has values for type variables.
    pub fn of(term: &typed::Term, types: &HashMap<usize, Type>) -> Self {
        let all =
            |parts: &[typed::Term]| parts.iter().map(|it| Self::of(it, types)).collect::<Vec<_>>();
        match term {
            typed::Term::Variable(index) => Shape::Bound(*index),
            typed::Term::Symbol(symbol) if types.is_empty() => Shape::Symbol(Arc::clone(symbol)),
            typed::Term::Symbol(symbol) => Shape::Symbol(Arc::new(Symbol {
                name: symbol.name.clone(),
                type_arguments: symbol
                    .type_arguments
                    .iter()
                    .map(|it| instance(it, types))
                    .collect(),
                type_: instance(&symbol.type_, types),
            })),
            typed::Term::Value(value) => Shape::Value(Arc::clone(value)),
            typed::Term::Application(parts) => {
                Shape::Apply(parts.each_ref().map(|it| Self::of(it, types)))
            }
            typed::Term::Abstraction(it) => Shape::Bind(
                it.binder,
                Hint(it.name.clone()),
                instance(&it.domain, types),
                Self::of(&it.body, types),
            ),
            typed::Term::Primitive(sign @ (Primitive::And | Primitive::Or), _, parts) => {
                return Self::junction(*sign, all(parts));
            }
            typed::Term::Primitive(Primitive::Distinct, type_, parts) => {
                let (parts, type_) = (&all(parts), &instance(type_, types));
                let pairs = (0..parts.len())
                    .flat_map(|at| parts[at + 1..].iter().map(move |it| [&parts[at], it]));
                let apart =
                    |sides: [&Self; 2]| Self::equation(type_, sides.map(Self::clone)).negated();
                return Self::junction(Primitive::And, pairs.map(apart).collect());
            }
            typed::Term::Primitive(sign, type_, parts) => {
                Shape::Primitive(*sign, instance(type_, types), all(parts))
            }
        }
        .into()
    }

    pub fn connective(sign: Primitive, parts: impl Into<Vec<Self>>) -> Self {
        Shape::Primitive(sign, Type::boolean(), parts.into()).into()
    }

    pub fn junction(sign: Primitive, parts: Vec<Self>) -> Self {
        let nested =
            parts.into_iter().rev().reduce(|rest, part| Self::connective(sign, [part, rest]));
        nested.unwrap_or_else(|| Self::connective(sign, []))
    }

    pub fn equation(type_: &Type, sides: [Self; 2]) -> Self {
        Shape::Primitive(Primitive::Equal, type_.clone(), sides.into()).into()
    }

    pub fn negated(&self) -> Self {
        Self::connective(Primitive::Not, [self.clone()])
    }

    pub fn signed(&self, is_positive: bool) -> Self {
        if is_positive { self.clone() } else { self.negated() }
    }

    pub fn applied(&self, argument: Self) -> Self {
        Shape::Apply([self.clone(), argument]).into()
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub fn parts(&self) -> &[Self] {
        self.0.shape.parts()
    }

    /// As a tree.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn fingerprint(&self) -> u64 {
        self.0.hash
    }

    pub fn primitive(&self) -> Option<(Primitive, &[Self])> {
        if let Shape::Primitive(sign, _, parts) = self.shape() {
            Some((*sign, parts))
        } else {
            None
        }
    }

    pub fn sides(&self) -> Option<(&Type, [&Self; 2])> {
        match self.shape() {
            Shape::Primitive(Primitive::Equal, type_, sides) => {
                Some((type_, [&sides[0], &sides[1]]))
            }
            _ => None,
        }
    }

    /// That of a variable or a symbol, and of its applications.
    pub fn type_(&self) -> Option<&Type> {
        match self.shape() {
            Shape::Local(Local { type_, .. }) | Shape::Arbitrary(type_) => Some(type_),
            Shape::Symbol(symbol) => Some(&symbol.type_),
            Shape::Value(value) => Some(&value.1),
            Shape::Apply([function, _]) => Some(function.type_()?.as_function()?.1),
            _ => None,
        }
    }

    /// An equation with its sides swapped.
    pub fn mirrored(&self) -> Option<Self> {
        self.sides()
            .map(|(type_, [left, right])| Self::equation(type_, [right.clone(), left.clone()]))
    }

    /// What is applied, and to which arguments.
    pub fn spine(&self) -> (&Self, Vec<&Self>) {
        let Shape::Apply([function, argument]) = self.shape() else { return (self, Vec::new()) };
        let (head, mut arguments) = function.spine();
        arguments.push(argument);
        (head, arguments)
    }

    pub fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self.shape() {
            Shape::Apply(parts) => Shape::Apply(parts.each_ref().map(change)),
            Shape::Bind(sign, hint, type_, body) => {
                Shape::Bind(*sign, hint.clone(), type_.clone(), change(body))
            }
            Shape::Primitive(sign, type_, parts) => {
                Shape::Primitive(*sign, type_.clone(), parts.iter().map(change).collect())
            }
            _ => return self.clone(),
        }
        .into()
    }

    /// Replaces the outermost parts for which `change` has a term without loose indices.
    pub fn replaced(&self, change: &impl Fn(&Self) -> Option<Self>) -> Self {
        change(self).unwrap_or_else(|| self.map(|part| part.replaced(change)))
    }

    pub fn any<'a>(&'a self, test: &mut impl FnMut(&'a Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    pub fn contains(&self, part: &Self) -> bool {
        self == part
            || (self.0.has_locals || !part.0.has_locals)
                && self.parts().iter().any(|it| it.contains(part))
    }

    /// In the order of their first occurrences.
    pub fn add_locals(&self, locals: &mut Vec<Local>) {
        match self.shape() {
            Shape::Local(local) if !locals.contains(local) => locals.push(local.clone()),
            _ if self.0.has_locals => self.parts().iter().for_each(|it| it.add_locals(locals)),
            _ => {}
        }
    }

    /// The body of a binder, with the value for its variable.
    pub fn opened(&self, value: &Self) -> Self {
        self.parts()[0].with_values(0, std::slice::from_ref(value))
    }

    /// Puts the values for the loose indices, the last for the innermost.
    pub fn with_values(&self, depth: usize, values: &[Self]) -> Self {
        match self.shape() {
            _ if self.0.reach <= depth => self.clone(),
            Shape::Bound(index) => values[values.len() - 1 - (index - depth)].clone(),
            shape => self.map(|it| {
                it.with_values(depth + usize::from(matches!(shape, Shape::Bind(..))), values)
            }),
        }
    }

    /// The inverse of opening a binder for each of the locals.
    pub fn bound(&self, sign: Binder, locals: &[Local]) -> Self {
        let indices = locals.iter().rev().map(|it| it.number).zip(0..).collect();
        let bind =
            |body, it: &Local| Shape::Bind(sign, it.hint.clone(), it.type_.clone(), body).into();
        locals.iter().rfold(self.with_indices(0, &indices), bind)
    }

    fn with_indices(&self, depth: usize, indices: &HashMap<usize, usize>) -> Self {
        match self.shape() {
            _ if !self.0.has_locals => self.clone(),
            Shape::Local(local) => indices
                .get(&local.number)
                .map_or_else(|| self.clone(), |it| Shape::Bound(it + depth).into()),
            shape => self.map(|it| {
                it.with_indices(depth + usize::from(matches!(shape, Shape::Bind(..))), indices)
            }),
        }
    }
}
