//! The state of finding the meaning of one statement, and its faults.

use super::scope::{Local, Scope};
use super::{Constructor, Signature, Term, Type};
use crate::error::abbreviate;
use crate::{ErrorKind, Expression, Language, MAX_NESTING, Quantifier, TypeError, Word};

/// Polymorphic definitions that use each other at two types have exponentially many instances.
pub(super) const MOST_SYMBOLS: usize = 10_000_000;

pub(super) type Checked<T> = Result<T, TypeError>;

pub(super) struct Elaboration<'a> {
    pub signature: &'a mut Signature,
    formula: &'a Word,
    /// Whether a function may be a value, and every name needs a declaration, as in THF.
    pub is_higher_order: bool,
    pub scope: Scope,
    /// The name of each type variable so far.
    pub type_variables: Vec<Word>,
    /// What the names of types that are in scope stand for, innermost last.
    pub type_scope: Vec<(Word, Type)>,
    /// For the instances of polymorphic `$let`.
    pub symbols_left: usize,
    pub type_quantifier: Option<Quantifier>,
    /// How many names, numbers and strings have been passed, by which a fault is located.
    pub passed: usize,
}

/// A term, with what a message about it needs.
pub(super) struct Typed<'e> {
    pub term: Term,
    pub type_: Type,
    pub written: &'e Expression,
    pub place: usize,
}

impl<'a> Elaboration<'a> {
    pub fn new(signature: &'a mut Signature, formula: &'a Word, language: Language) -> Self {
        Self {
            signature,
            formula,
            is_higher_order: language == Language::Thf,
            scope: Scope::default(),
            symbols_left: MOST_SYMBOLS,
            type_variables: Vec::new(),
            type_scope: Vec::new(),
            type_quantifier: None,
            passed: 0,
        }
    }

    /// The place of the next name, number or string.
    pub fn pass(&mut self) -> usize {
        self.passed += 1;
        self.passed - 1
    }

    pub fn bind(&mut self, local: Local) -> Checked<()> {
        self.scope.push(local);
        if self.scope.len() > MAX_NESTING {
            let cause = format!("more variables are in scope than the limit of {MAX_NESTING}");
            return Err(self.error(ErrorKind::Input, self.passed.saturating_sub(1), cause));
        }
        Ok(())
    }

    pub fn error(&self, kind: ErrorKind, place: usize, cause: impl Into<String>) -> TypeError {
        TypeError { kind, place, formula: self.formula.clone(), cause: cause.into() }
    }

    pub fn fault<T>(&self, place: usize, cause: impl Into<String>) -> Checked<T> {
        Err(self.error(ErrorKind::Type, place, cause))
    }

    pub fn unsupported<T>(&self, place: usize, cause: &str) -> Checked<T> {
        Err(self.error(ErrorKind::Inappropriate, place, cause))
    }

    /// The term, if it has the type. `why` ends in a verb that the type can follow.
    pub fn expect(&self, found: Typed, type_: &Type, why: impl Fn() -> String) -> Checked<Term> {
        if found.type_ == *type_ {
            return Ok(found.term);
        }
        let cause = format!("{}, but {} `{}`", self.describe(&found), why(), self.spell(type_));
        self.fault(found.place, cause)
    }

    pub fn describe(&self, found: &Typed) -> String {
        format!("`{}` has type `{}`", quote(found.written), self.spell(&found.type_))
    }

    pub fn spell(&self, type_: &Type) -> String {
        let operand = |part: &Type| match part {
            Type::Compound(Constructor::Function, _) => format!("({})", self.spell(part)),
            _ => self.spell(part),
        };
        let list = |parts: &[Type]| {
            parts.iter().map(|part| self.spell(part)).collect::<Vec<_>>().join(",")
        };
        match type_ {
            Type::Variable(number) => match self.type_variables.get(*number) {
                Some(name) => name.as_str().to_owned(),
                None => format!("T{number}"),
            },
            Type::Compound(Constructor::Boolean, _) => "$o".to_owned(),
            Type::Compound(Constructor::Sort(sort), parts) if parts.is_empty() => sort.to_string(),
            Type::Compound(Constructor::Sort(sort), parts) => format!("{sort}({})", list(parts)),
            Type::Compound(Constructor::Tuple, parts) => format!("[{}]", list(parts)),
            Type::Compound(Constructor::Function, parts) => {
                format!("{} > {}", operand(&parts[0]), self.spell(&parts[1]))
            }
        }
    }
}

/// The start of an expression, for a message.
pub(super) fn quote(expression: &Expression) -> String {
    abbreviate(&expression.to_string())
}
