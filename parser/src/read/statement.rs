//! Cuts a file into statements that are safe to hand to the `tptp` crate.
//!
//! That crate recurses without a bound, and refuses some things that people write. So each
//! statement's depth is checked, and it is copied with those things masked. Masking keeps every
//! offset, so the real spelling of a name is at the same place in the file.
//!
//! Types are read here and masked too, which leaves a typed formula in the syntax of FOF.

use std::ops::Range;

use super::diagnose::diagnose;
use super::token::{Kind, Token, next_token, significant_token};
use super::{types, vocabulary};
use crate::error::Fault;
use crate::{Declaration, Language, MAX_NESTING, Sort};

/// An annotated formula or an include, up to its full stop.
pub(super) struct Statement<'a> {
    /// The whole file.
    pub text: &'a str,
    /// The first token, such as `fof`.
    pub keyword: Range<usize>,
    /// The masked copy, which starts at the keyword.
    pub masked: &'a [u8],
    /// The language of each embedded formula in turn; the copy has `$fof` for them all.
    pub embedded_languages: &'a [Language],
    /// Each sort of a variable, after the place in the file where that variable starts.
    pub sorts: &'a [(usize, Sort)],
    /// What it declares. The copy has a proposition in its place.
    pub declaration: Option<Declaration>,
}

impl Statement<'_> {
    /// The name, number or string of the formula that has `place` others before it.
    pub fn word_at(&self, place: usize) -> Range<usize> {
        let next = |token: &Token| Some(significant_token(self.text, token.end));
        let mut commas = 0;
        std::iter::successors(Some(significant_token(self.text, self.keyword.start)), next)
            .take_while(|token| token.kind != Kind::FullStop)
            .filter(|token| {
                commas += usize::from(token.kind == Kind::Comma);
                use Kind::{DoubleQuoted, LowerWord, Number, SingleQuoted, UpperWord};
                commas >= 2
                    && matches!(
                        token.kind,
                        LowerWord | UpperWord | SingleQuoted | DoubleQuoted | Number
                    )
            })
            .nth(place)
            .map_or(self.keyword.clone(), Token::span)
    }
}

pub(super) struct Statements<'a> {
    text: &'a str,
    position: usize,
    masked: Vec<u8>,
    embedded_languages: Vec<Language>,
    sorts: Vec<(usize, Sort)>,
    declaration: Option<Declaration>,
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
            sorts: Vec::new(),
            declaration: None,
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
        self.sorts.clear();
        self.brackets.clear();
        self.position = keyword.start;
        self.scan(Language::named(&self.text[keyword.span()]).is_some_and(Language::is_typed))?;
        Ok(Some(Statement {
            text: self.text,
            keyword: keyword.span(),
            masked: &self.masked,
            embedded_languages: &self.embedded_languages,
            sorts: &self.sorts,
            declaration: self.declaration.take(),
        }))
    }

    /// Moves past the next full stop, and fills `masked` with the text up to there.
    fn scan(&mut self, is_typed: bool) -> Result<(), Box<Fault>> {
        let start = self.position;
        let mut position = start;
        let mut depth = 0;
        let mut field = 0;
        let mut is_declaration = false;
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
                Kind::Quantifier
                    if is_typed
                        || self.embedded_languages.last().is_some_and(|it| it.is_typed()) =>
                {
                    position = self.typed_variables(position)?;
                }
                Kind::LowerWord if field == 1 => {
                    is_declaration = is_typed && &self.text[token.span()] == "type";
                }
                Kind::Comma if field == 1 && is_declaration => {
                    field += 1;
                    position = self.declare(position)?;
                }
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
                return Err(Fault::too_deep(token.span()));
            }
        }
    }

    /// Masks the sorts in the list of variables at `position`. Returns the end of the list, or
    /// `position` itself if the list is malformed.
    fn typed_variables(&mut self, position: usize) -> Result<usize, Box<Fault>> {
        let (mut separator, mut masks) = (significant_token(self.text, position), Vec::new());
        while separator.kind == if masks.is_empty() { Kind::OpenBracket } else { Kind::Comma } {
            let variable = significant_token(self.text, separator.end);
            if variable.kind != Kind::UpperWord {
                break;
            }
            masks.push(separator.end..variable.start);
            separator = significant_token(self.text, variable.end);
            if separator.kind == Kind::Colon {
                let (sort, end) = types::sort(self.text, separator.end)?;
                self.sorts.push((variable.start, sort));
                separator = significant_token(self.text, end);
            }
            masks.push(variable.end..separator.start);
        }
        if masks.is_empty() || separator.kind != Kind::CloseBracket {
            return Ok(position);
        }
        self.mask(position..masks[0].start - 1, b' ');
        masks.into_iter().for_each(|span| self.mask(span, b' '));
        Ok(separator.end)
    }

    /// Masks the declaration at `position`, and returns its end.
    fn declare(&mut self, position: usize) -> Result<usize, Box<Fault>> {
        let (declaration, end) = types::declaration(self.text, position)?;
        self.declaration = Some(declaration);
        self.mask(position..end - 1, b' ');
        self.mask(end - 1..end, b'p');
        Ok(end)
    }

    fn dollar_word(&mut self, token: Token) -> Result<(), Box<Fault>> {
        let Some(language) = Language::named(&self.text[token.start + 1..token.end]) else {
            return vocabulary::check_dollar_word(self.text, token.span());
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
