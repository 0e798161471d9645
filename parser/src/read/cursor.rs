//! A place in the text, with one token of lookahead, and how deeply that place is nested.

use super::advice;
use super::token::{Kind, Token, common_token, line_end, next_token};
use crate::MAX_NESTING;
use crate::error::Fault;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub previous: Token,
    pub current: Token,
    pub depth: usize,
    /// The greatest depth in the expression that is being read.
    pub deepest: usize,
}

impl<'a> Cursor<'a> {
    pub fn at(text: &'a str, position: usize) -> Self {
        let nothing = Token { kind: Kind::End, start: position, end: position };
        let mut cursor = Self { text, previous: nothing, current: nothing, depth: 0, deepest: 0 };
        cursor.advance();
        cursor
    }

    #[inline]
    pub fn spelling(&self) -> &'a str {
        &self.text[self.current.span()]
    }

    #[inline(always)]
    pub fn is_at(&self, kind: Kind) -> bool {
        self.current.kind == kind
    }

    #[inline(never)]
    pub fn advance(&mut self) {
        self.previous = self.current;
        match common_token(self.text.as_bytes(), self.current.end) {
            Some(token) => self.current = token,
            None => self.advance_past_comments(),
        }
    }

    /// E writes comments with `#`. Inside a statement, `#[X` is TPTP's choice binder.
    #[inline(never)]
    fn advance_past_comments(&mut self) {
        self.current = next_token(self.text, self.current.end);
        let is_in_statement = !matches!(self.previous.kind, Kind::FullStop | Kind::End);
        while self.is_at(Kind::Hash) {
            let end = line_end(self.text, self.current.start);
            if is_in_statement && may_list_variables(&self.text[self.current.end..end]) {
                return;
            }
            self.current = next_token(self.text, end);
        }
    }

    #[inline(always)]
    pub fn accept(&mut self, kind: Kind) -> bool {
        let is_next = self.is_at(kind);
        if is_next {
            self.advance();
        }
        is_next
    }

    /// If the text goes on with `sign`, which is several tokens, makes that the current one.
    pub fn accept_joined(&mut self, sign: &str) -> bool {
        let is_next = self.text[self.current.start..].starts_with(sign);
        if is_next {
            self.current.end = self.current.start + sign.len();
        }
        is_next
    }

    /// The kind of the token after the current one.
    pub fn peek(&self) -> Kind {
        next_token(self.text, self.current.end).kind
    }

    #[inline(always)]
    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Result<(), Box<Fault>> {
        if self.accept(kind) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    #[cold]
    pub fn expected(&self, wanted: &str) -> Box<Fault> {
        advice::unexpected(self.text, self.previous, self.current, wanted)
    }

    /// Goes one level deeper, at the current token.
    #[inline]
    pub fn descend(&mut self) -> Result<(), Box<Fault>> {
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        self.check_depth()
    }

    #[inline]
    pub fn ascend(&mut self) {
        self.depth -= 1;
    }

    /// Counts parentheses that are not written, around a part of the expression so far.
    pub fn imply_parentheses(&mut self) -> Result<(), Box<Fault>> {
        self.deepest += 1;
        self.check_depth()
    }

    #[inline]
    fn check_depth(&self) -> Result<(), Box<Fault>> {
        if self.deepest > MAX_NESTING { Err(Fault::too_deep(self.current.span())) } else { Ok(()) }
    }
}

/// Whether the rest of a line could go on to `[X`. A comment in between leaves that open.
fn may_list_variables(line: &str) -> bool {
    let line = line.trim_start();
    let Some(inside) = line.strip_prefix('[') else { return line.starts_with("/*") };
    matches!(inside.trim_start().as_bytes(), [] | [b'A'..=b'Z' | b'%' | b'/', ..])
}
