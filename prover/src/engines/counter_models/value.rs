//! The value of a term, in terms of what is not known yet.

use std::hash::{Hash, Hasher};
use std::rc::Rc;
use std::sync::Arc;

use refute_parser::typed::Abstraction;

use crate::ground::circuit::{Bit, Circuit, Stop};
use crate::logic::arithmetic::{Polynomial, Rational};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Value {
    Bit(Bit),
    /// For each element of a finite domain, whether it is that one. Those left out at the end are false.
    Element(Rc<[Bit]>),
    Number(Rc<Polynomial>),
    Tuple(Rc<[Value]>),
    Function(Identity<Function>),
}

pub enum Function {
    Closure(Arc<Abstraction>, Environment),
    /// The unknown function with this number, and its first arguments.
    Unknown(usize, Vec<Value>),
}

/// Compared by its address.
pub struct Identity<T>(pub Rc<T>);

impl<T> Clone for Identity<T> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<T> PartialEq for Identity<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for Identity<T> {}

impl<T> Hash for Identity<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Rc::as_ptr(&self.0).hash(state);
    }
}

/// The values of the variables, nearest first.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Environment(pub Option<Identity<(Value, Environment)>>);

impl Environment {
    pub fn with(&self, value: Value) -> Self {
        Self(Some(Identity(Rc::new((value, self.clone())))))
    }

    pub fn with_all(&self, values: impl IntoIterator<Item = Value>) -> Self {
        values.into_iter().fold(self.clone(), |outer, value| outer.with(value))
    }

    pub fn get(&self, index: usize) -> Option<&Value> {
        let mut links = std::iter::successors(self.0.as_ref(), |link| link.0.1.0.as_ref());
        Some(&links.nth(index)?.0.0)
    }
}

impl Value {
    pub fn function(function: Function) -> Self {
        Self::Function(Identity(Rc::new(function)))
    }

    pub fn truth(value: bool) -> Self {
        Self::Bit(Circuit::truth(value))
    }

    pub fn element(position: usize) -> Self {
        Self::Element((0..=position).map(|it| Circuit::truth(it == position)).collect())
    }

    pub fn number(value: Rational) -> Self {
        Self::Number(Rc::new(Polynomial::constant(value)))
    }

    pub fn as_bit(&self) -> Result<Bit, Stop> {
        if let Self::Bit(bit) = self { Ok(*bit) } else { Err(Stop) }
    }

    pub fn as_number(&self) -> Result<&Polynomial, Stop> {
        if let Self::Number(number) = self { Ok(number) } else { Err(Stop) }
    }

    /// Of a tuple.
    pub fn component(&self, position: usize) -> Result<Self, Stop> {
        if let Self::Tuple(parts) = self {
            parts.get(position).cloned().ok_or(Stop)
        } else {
            Err(Stop)
        }
    }

    /// The constants that a bit or an element can be, each with its condition. Any other value is itself.
    pub fn cases(&self) -> Vec<(Bit, Self)> {
        let mut cases = match self {
            Self::Bit(bit) => vec![(bit.negated(), Self::truth(false)), (*bit, Self::truth(true))],
            Self::Element(bits) => {
                let open = bits.iter().enumerate().filter(|it| *it.1 != Circuit::truth(false));
                open.map(|(position, &bit)| (bit, Self::element(position))).collect()
            }
            other => vec![(Circuit::truth(true), other.clone())],
        };
        cases.retain(|it| it.0 != Circuit::truth(false));
        cases
    }
}
