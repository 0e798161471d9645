//! What a type variable ranges over. That depends on the problem's language: `$o` is no type of
//! values in TF1, and a function type is none in TX1.

use super::{Binder, Constructor, Primitive, Term, Type};
use crate::{AnnotatedFormula, Language};

/// The types that are built from `$i`, the declared constructors, and whichever of these are set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Universe {
    has_booleans: bool,
    has_functions: bool,
    has_tuples: bool,
    has_empty_tuple: bool,
    has_numbers: bool,
}

impl super::Problem {
    /// That of the declarations, and of those of the `inputs` that it was made from which count.
    pub fn universe(
        &self,
        inputs: &[AnnotatedFormula],
        counts: impl Fn(&AnnotatedFormula) -> bool,
    ) -> Universe {
        let mut universe = Universe::default();
        for declared in self.signature.symbols.values().flatten() {
            let (domains, range) = declared.symbol.type_.uncurried();
            domains.into_iter().for_each(|domain| universe.add(domain));
            if !range.is_boolean() {
                universe.add(range);
            }
        }
        for (input, formula) in inputs.iter().zip(&self.formulas).filter(|it| counts(it.0)) {
            universe.has_functions |= input.language == Language::Thf;
            formula.iter().for_each(|it| it.body.for_each(&mut |part| universe.notice(part)));
        }
        universe.has_booleans |= universe.has_functions || universe.has_tuples;
        universe
    }
}

impl Universe {
    /// Grows until it has the type.
    pub fn add(&mut self, type_: &Type) {
        type_.for_each(&mut |part| {
            if let Type::Compound(constructor, parts) = part {
                *self = self.with(constructor, parts.len());
            }
        });
    }

    /// Whether it has the constructor, at this number of arguments.
    pub fn allows(self, constructor: &Constructor, arity: usize) -> bool {
        self.with(constructor, arity) == self
    }

    pub fn contains(self, type_: &Type) -> bool {
        let mut grown = self;
        grown.add(type_);
        grown == self
    }

    fn with(mut self, constructor: &Constructor, arity: usize) -> Self {
        match constructor {
            Constructor::Boolean => self.has_booleans = true,
            Constructor::Function => self.has_functions = true,
            Constructor::Tuple => {
                self.has_tuples = true;
                self.has_empty_tuple |= arity == 0;
            }
            Constructor::Sort(sort) => self.has_numbers |= sort.is_numeric(),
        }
        self
    }

    fn notice(&mut self, term: &Term) {
        match term {
            // Outside THF, a λ is a `$let`. That and `$ite` belong to TX1, where `$o` is a sort.
            Term::Abstraction(it) if it.binder == Binder::Lambda => {
                self.has_booleans = true;
                it.domain.as_function().is_none().then(|| self.add(&it.domain));
            }
            Term::Primitive(Primitive::Conditional, type_, _) => {
                self.has_booleans = true;
                self.add(type_);
            }
            Term::Primitive(
                Primitive::Not
                | Primitive::And
                | Primitive::Or
                | Primitive::Implies
                | Primitive::Equivalent,
                ..,
            ) => {}
            Term::Symbol(symbol) => symbol.type_arguments.iter().for_each(|it| self.add(it)),
            _ => term.types().for_each(|type_| self.add(type_)),
        }
    }
}
