//! Cuts a file into statements that are safe to hand to the `tptp` crate.
//!
//! That crate recurses without a bound, and refuses some things that people write. So each
//! statement's depth is checked, and it is copied with those things masked. Masking keeps every
//! offset, so the real spelling of a name is at the same place in the file.

use std::ops::Range;

use super::diagnose::diagnose;
use super::token::{Kind, Token, next_token, significant_token};
use super::vocabulary;
use crate::error::Fault;
use crate::{ErrorKind, Language, MAX_NESTING};

/// An annotated formula or an include, up to its full stop.
pub(super) struct Statement<'a> {
    /// The whole file.
    pub text: &'a str,
    /// The first token, such as `fof`.
    pub keyword: Range<usize>,
    /// The masked copy, which starts at the keyword.
    pub masked: &'a [u8],
    /// The language of each `$fof(...)` and `$cnf(...)` in turn; the copy has `$fof` for both.
    pub embedded_languages: &'a [Language],
}

pub(super) struct Statements<'a> {
    text: &'a str,
    position: usize,
    masked: Vec<u8>,
    embedded_languages: Vec<Language>,
    /// For each open bracket, the depth just inside it.
    brackets: Vec<usize>,
}

impl<'a> Statements<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            position: 0,
            masked: Vec::new(),
            embedded_languages: Vec::new(),
            brackets: Vec::new(),
        }
    }

    pub fn next(&mut self) -> Result<Option<Statement<'_>>, Box<Fault>> {
        let keyword = significant_token(self.text, self.position);
        if keyword.kind == Kind::End {
            return Ok(None);
        }
        vocabulary::check_language(self.text, keyword.span())?;
        self.masked.clear();
        self.embedded_languages.clear();
        self.brackets.clear();
        self.position = keyword.start;
        self.scan()?;
        Ok(Some(Statement {
            text: self.text,
            keyword: keyword.span(),
            masked: &self.masked,
            embedded_languages: &self.embedded_languages,
        }))
    }

    /// Moves past the next full stop, and fills `masked` with the text up to there.
    fn scan(&mut self) -> Result<(), Box<Fault>> {
        let start = self.position;
        let mut position = start;
        let mut depth = 0;
        let mut field = 0;
        loop {
            let token = next_token(self.text, position);
            position = token.end;
            match token.kind {
                Kind::OpenParenthesis | Kind::OpenBracket => {
                    depth += 1;
                    self.brackets.push(depth);
                }
                Kind::CloseParenthesis | Kind::CloseBracket => match self.brackets.pop() {
                    Some(inside) => depth = inside - 1,
                    None => return Err(diagnose(self.text, start)),
                },
                // A quantifier is counted at its colon.
                Kind::Not | Kind::Colon => depth += 1,
                // These end the reach of the negations and quantifiers since the last bracket.
                Kind::Comma | Kind::Connective => {
                    depth = self.brackets.last().copied().unwrap_or(0);
                    field += usize::from(self.brackets.len() == 1);
                }
                Kind::Ignored => self.mask(token.span(), b' '),
                Kind::SingleQuoted | Kind::DoubleQuoted => {
                    self.mask(token.start + 1..token.end - 1, b'x')
                }
                Kind::DollarWord => self.dollar_word(token)?,
                // A subrole, as in `axiom-general`, changes nothing.
                Kind::Hyphen if field == 1 => {
                    let subrole = significant_token(self.text, position);
                    let is_last = significant_token(self.text, subrole.end).kind == Kind::Comma;
                    if subrole.kind == Kind::LowerWord && is_last {
                        position = subrole.end;
                        self.mask(token.start..position, b' ');
                    }
                }
                Kind::FullStop => {
                    self.copy_up_to(position);
                    return Ok(());
                }
                Kind::Invalid(_) | Kind::End => return Err(diagnose(self.text, start)),
                _ => {}
            }
            // The parentheses of the statement itself are not a level.
            if depth > MAX_NESTING + 1 {
                let message =
                    format!("the nesting is deeper than the limit of {MAX_NESTING} levels");
                return Err(Fault::new(ErrorKind::Input, token.span(), message));
            }
        }
    }

    fn dollar_word(&mut self, token: Token) -> Result<(), Box<Fault>> {
        let language = match &self.text[token.span()] {
            "$fof" => Language::Fof,
            "$cnf" => Language::Cnf,
            _ => return vocabulary::check_dollar_word(self.text, token.span()),
        };
        self.embedded_languages.push(language);
        self.copy_up_to(token.start);
        self.masked.extend(b"$fof");
        self.position = token.end;
        Ok(())
    }

    fn mask(&mut self, span: Range<usize>, filler: u8) {
        self.copy_up_to(span.start);
        self.masked.resize(self.masked.len() + span.len(), filler);
        self.position = span.end;
    }

    fn copy_up_to(&mut self, end: usize) {
        self.masked.extend(&self.text.as_bytes()[self.position..end]);
        self.position = end;
    }
}
