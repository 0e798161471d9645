//! The values of each type in a standard model: a function type has all functions.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::terms::{bound, conditional, equation, truth};
use crate::Number;
use crate::typed::{Binder, Primitive, Term, Type};

/// The elements of a sort are numbers: all the integers, or those from 0 to below a size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    Finite(usize),
    Integers,
}

#[derive(Clone, Debug, Default)]
pub struct Domains(pub FxHashMap<Type, Domain>);

impl Domains {
    /// How many values the type has, unless they are beyond counting.
    pub fn count(&self, type_: &Type) -> Option<usize> {
        if let Some((domain, range)) = type_.as_function() {
            self.count(range)?.checked_pow(self.count(domain)?.try_into().ok()?)
        } else if let Some(parts) = type_.as_tuple() {
            parts.iter().try_fold(1_usize, |count, part| count.checked_mul(self.count(part)?))
        } else if let Some(Domain::Finite(size)) = self.0.get(type_) {
            Some(*size)
        } else {
            type_.is_boolean().then_some(2)
        }
    }

    /// Whether the values of the type are all the numbers of some kind.
    pub fn is_numeric(&self, type_: &Type) -> bool {
        type_.is_numeric() || self.0.get(type_) == Some(&Domain::Integers)
    }

    /// A closed term for the value at this position, which is below the type's count.
    pub fn constant(&self, type_: &Type, mut position: usize) -> Term {
        let count = |type_| self.count(type_).unwrap_or(1);
        let mut next_digit = |type_| {
            let digit = position % count(type_);
            position /= count(type_);
            self.constant(type_, digit)
        };
        if let Some((domain, range)) = type_.as_function() {
            let mut body = next_digit(range);
            for argument in (1..count(domain)).take_while(|_| count(range) > 1) {
                let is_met = equation(domain, [Term::Variable(0), self.constant(domain, argument)]);
                body = conditional(range, is_met, [next_digit(range), body]);
            }
            bound(Binder::Lambda, domain, body)
        } else if let Some(parts) = type_.as_tuple() {
            Term::Primitive(Primitive::Tuple, type_.clone(), parts.iter().map(next_digit).collect())
        } else if type_.is_boolean() {
            truth(position == 1)
        } else {
            Term::Value(Arc::new((crate::Term::Number(Number::from(position)), type_.clone())))
        }
    }
}
