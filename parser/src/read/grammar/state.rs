//! What the rules of the grammar share.

use std::ops::Range;

use crate::error::Fault;
use crate::read::cursor::Cursor;
use crate::read::leniency::{Leniency, Renaming};
use crate::read::scope::Scope;
use crate::read::token::Kind;
use crate::read::words::Words;
use crate::{ErrorKind, Formula, Language, Term};

pub(super) type Read<T> = Result<T, Box<Fault>>;

/// Reads the statements of one text.
pub(in crate::read) struct Grammar<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) has_vampire_precedence: bool,
    /// That of the formula that is being read.
    pub(super) language: Language,
    /// Whether it is read as an expression.
    pub(super) is_extended: bool,
    pub(super) allows_free_variables: bool,
    pub(super) scope: Scope<'a>,
    pub(super) words: Words,
    pub(super) renaming: Option<Renaming<'a>>,
    /// A fault of meaning, which counts only if the statement's syntax turns out right.
    pub(super) deferred: Option<Box<Fault>>,
    /// The items of the lists that are open, so that each list is allocated once, at its size.
    pub(super) terms: Vec<Term>,
    pub(super) formulas: Vec<Formula>,
    /// The first place of each kind.
    pub leniencies: Vec<(Leniency, Range<usize>)>,
}

/// In `(a)`, only what follows shows whether `a` is a term or a formula.
pub(super) enum Expression {
    /// With the offset at which it starts.
    Term(Term, usize),
    Formula(Formula),
}

/// What a formula may consist of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Any,
    /// A clause under any number of universal quantifiers.
    TypedClause,
    Clause,
    /// What stands under the negation of a literal.
    Atom,
}

impl<'a> Grammar<'a> {
    pub fn new(text: &'a str, has_vampire_precedence: bool) -> Self {
        Self {
            cursor: Cursor::at(text, 0),
            has_vampire_precedence,
            language: Language::Fof,
            is_extended: false,
            allows_free_variables: false,
            scope: Scope::default(),
            words: Words::for_text(text),
            renaming: None,
            deferred: None,
            terms: Vec::new(),
            formulas: Vec::new(),
            leniencies: Vec::new(),
        }
    }

    /// Notes that the current token is read although it is not TPTP.
    #[cold]
    pub(super) fn tolerate(&mut self, leniency: Leniency) {
        if self.leniencies.iter().all(|(known, _)| *known != leniency) {
            self.leniencies.push((leniency, self.cursor.current.span()));
        }
    }

    /// Keeps the first fault, unless a later one shows that the statement is not supported.
    #[cold]
    pub(super) fn defer(&mut self, fault: Box<Fault>) {
        let is_unsupported = |fault: &Fault| fault.kind() == ErrorKind::Inappropriate;
        if self.deferred.as_ref().is_none_or(|old| is_unsupported(&fault) && !is_unsupported(old)) {
            self.deferred = Some(fault);
        }
    }

    /// What `read` gives, unless it finds something that its rules do not support, or a fault that
    /// `is_excused` allows. Then nothing is read.
    pub(super) fn attempt<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Read<T>,
        is_excused: impl FnOnce(&Self) -> bool,
    ) -> Read<Option<T>> {
        let (start, earlier) = (self.cursor, self.deferred.take());
        let lengths = (self.scope.len(), self.terms.len(), self.formulas.len());
        let result = read(self);
        let is_unsupported = |fault: &Fault| fault.kind() == ErrorKind::Inappropriate;
        let gives_way = self.deferred.as_deref().is_some_and(is_unsupported)
            || result.as_ref().is_err_and(|fault| is_unsupported(fault) || is_excused(self));
        if !gives_way {
            self.deferred = earlier.or(self.deferred.take());
            return result.map(Some);
        }
        (self.cursor, self.deferred) = (start, earlier);
        self.scope.truncate(lengths.0);
        self.terms.truncate(lengths.1);
        self.formulas.truncate(lengths.2);
        Ok(None)
    }

    /// Passes the current token, and reads what it opens one level deeper.
    #[inline(always)]
    pub(super) fn nested<T>(&mut self, contents: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.cursor.descend()?;
        self.cursor.advance();
        let contents = contents(self);
        self.cursor.ascend();
        contents
    }

    /// From the current `(` to its `)`.
    pub(super) fn parenthesised<T>(
        &mut self,
        contents: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        let contents = self.nested(contents)?;
        self.cursor.expect(Kind::CloseParenthesis, "`)`")?;
        Ok(contents)
    }

    /// From the current `[` to its `]`, with any number of items.
    pub(super) fn list<T>(&mut self, item: fn(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        self.nested(|this| match this.cursor.accept(Kind::CloseBracket) {
            true => Ok(Vec::new()),
            false => this.items(item, Kind::CloseBracket),
        })
    }

    /// One or more items between commas, and then `close`.
    pub(super) fn items<T>(&mut self, item: fn(&mut Self) -> Read<T>, close: Kind) -> Read<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.cursor.accept(Kind::Comma) {
            items.push(item(self)?);
        }
        let wanted = if close == Kind::CloseBracket { "`,` or `]`" } else { "`,` or `)`" };
        self.cursor.expect(close, wanted)?;
        Ok(items)
    }
}
