//! What a term evaluates to under the present choices.

use std::rc::Rc;

use refute_parser::program::SymbolId;

use super::reasons::{ALWAYS, Reason};
use crate::logic::arithmetic::{Polynomial, Rational};

/// A position among the unknowns.
pub type UnknownId = usize;

/// Its reason is for its form alone. Each part has a reason of its own.
#[derive(Clone)]
pub struct Value {
    pub form: Form,
    pub reason: Reason,
}

#[derive(Clone)]
pub enum Form {
    Truth(bool),
    /// Its value, and its polynomial in the unknowns if it has any. An element of an uninterpreted sort is a number too.
    Number(Rational, Option<Rc<Polynomial>>),
    Built(SymbolId, Rc<[Value]>),
    /// An array, and the index and the element that are stored in it.
    Stored(Rc<[Value; 3]>),
    ConstantArray(Rc<Value>),
    /// A datatype's value or an array that has not been looked at.
    Unknown(UnknownId),
}

impl From<Form> for Value {
    fn from(form: Form) -> Self {
        Self { form, reason: ALWAYS }
    }
}

impl Value {
    pub fn truth(value: bool, reason: Reason) -> Self {
        Self { form: Form::Truth(value), reason }
    }

    pub fn constant(number: Rational) -> Self {
        Form::Number(number, None).into()
    }

    pub fn is_true(&self) -> bool {
        matches!(self.form, Form::Truth(true))
    }

    /// For a number.
    pub fn number(&self) -> Rational {
        if let Form::Number(value, _) = &self.form { value.clone() } else { Rational::ZERO }
    }

    pub fn is_symbolic(&self) -> bool {
        matches!(self.form, Form::Number(_, Some(_)))
    }

    pub fn polynomial(&self) -> Polynomial {
        if let Form::Number(_, Some(polynomial)) = &self.form {
            Polynomial::clone(polynomial)
        } else {
            Polynomial::constant(self.number())
        }
    }
}

/// Values with the same identity are the same, as long as both exist.
#[derive(PartialEq, Eq, Hash)]
pub enum Identity {
    Small(usize),
    Number(Rational),
    Address(*const ()),
}

impl Value {
    pub fn identity(&self) -> (Identity, Reason) {
        let identity = match &self.form {
            Form::Truth(truth) => Identity::Small(usize::from(*truth)),
            Form::Unknown(unknown) => Identity::Small(*unknown),
            Form::Number(number, None) => Identity::Number(number.clone()),
            Form::Number(_, Some(polynomial)) => Identity::Address(Rc::as_ptr(polynomial).cast()),
            Form::Built(_, fields) => Identity::Address(Rc::as_ptr(fields).cast()),
            Form::Stored(parts) => Identity::Address(Rc::as_ptr(parts).cast()),
            Form::ConstantArray(element) => Identity::Address(Rc::as_ptr(element).cast()),
        };
        (identity, self.reason)
    }
}
