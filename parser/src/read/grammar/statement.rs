//! Annotated formulas and includes.

use std::ops::Range;

use super::state::{Grammar, Read};
use crate::error::Fault;
use crate::number::is_integer;
use crate::read::advice::{blame, unsupported};
use crate::read::cursor::Cursor;
use crate::read::include::{Include, Mention};
use crate::read::token::Kind;
use crate::read::vocabulary;
use crate::{AnnotatedFormula, ErrorKind, Formula, GeneralTerm, Language, Role, Subrole, Word};

pub(in crate::read) enum Statement {
    Formula(AnnotatedFormula, Position),
    Include(Include),
}

/// Where an annotated formula stands in its text.
pub(in crate::read) struct Position {
    pub keyword: Range<usize>,
    formula: usize,
}

impl Position {
    /// The name, number or string of the formula that has `place` others before it.
    pub fn of_word(&self, text: &str, place: usize) -> Range<usize> {
        let mut cursor = Cursor::at(text, self.formula);
        let tokens = std::iter::repeat_with(|| {
            cursor.advance();
            cursor.previous
        });
        tokens
            .take_while(|token| !matches!(token.kind, Kind::FullStop | Kind::End))
            .filter(|token| token.kind.is_word_or_value())
            .nth(place)
            .map_or(self.keyword.clone(), |token| token.span())
    }
}

impl Grammar<'_> {
    /// The next statement, unless the text ends.
    pub fn statement(&mut self) -> Read<Option<Statement>> {
        let (keyword, spelling) = (self.cursor.current, self.cursor.spelling());
        self.cursor.deepest = 0;
        self.scope.start_statement();
        let statement = match Language::named(spelling) {
            Some(language) => self.annotated(language)?,
            None if spelling == "include" => Statement::Include(self.include()?),
            None if keyword.kind == Kind::End => return Ok(None),
            None => {
                return Err(vocabulary::other_language(self.cursor.text, keyword).unwrap_or_else(
                    || self.cursor.expected("`fof`, `cnf`, `tff`, `tcf`, `thf` or `include`"),
                ));
            }
        };
        self.close()?;
        self.deferred.take().map_or(Ok(Some(statement)), Err)
    }

    fn close(&mut self) -> Read<()> {
        let last = self.cursor.current;
        self.cursor.expect(Kind::CloseParenthesis, "`)`")?;
        if self.cursor.accept(Kind::FullStop) {
            return Ok(());
        }
        let next = self.cursor.current;
        Err(if next.kind == Kind::CloseParenthesis {
            blame(next, "this `)` closes nothing")
        } else if next.kind == Kind::Comma || next.kind.is_connective() {
            blame(last, "this `)` ends the statement, but more follows in place of a full stop")
        } else {
            blame(last, "a full stop is missing after this `)`")
        })
    }

    fn include(&mut self) -> Read<Include> {
        self.cursor.advance();
        self.cursor.expect(Kind::OpenParenthesis, "`(`")?;
        let file = self.mention(|this| this.symbol("a file name in single quotes"))?;
        let mut selection = None;
        if self.cursor.accept(Kind::Comma) {
            if !self.cursor.accept(Kind::Star) {
                self.cursor.expect(Kind::OpenBracket, "`*`, or formula names in `[` and `]`")?;
                selection = Some(self.items(|this| this.mention(Self::name), Kind::CloseBracket)?);
            }
            if self.cursor.accept(Kind::Comma) {
                let space = self.cursor.current;
                self.name()?;
                self.defer(unsupported(space, "an include into a name space is not supported"));
            }
        }
        Ok(Include { file, selection })
    }

    fn mention(&mut self, name: fn(&mut Self) -> Read<Word>) -> Read<Mention> {
        let token = self.cursor.current;
        let quote = usize::from(token.kind == Kind::SingleQuoted);
        Ok(Mention { name: name(self)?, span: token.start + quote..token.end - quote })
    }

    fn annotated(&mut self, language: Language) -> Read<Statement> {
        let keyword = self.cursor.current.span();
        self.cursor.advance();
        self.cursor.expect(Kind::OpenParenthesis, "`(`")?;
        let name = self.name()?;
        self.cursor.expect(Kind::Comma, "`,` and a role")?;
        let (role, subrole) = self.role(language)?;
        self.cursor.expect(Kind::Comma, "`,` (the form is `name, role, formula`)")?;
        let position = Position { keyword, formula: self.cursor.current.start };
        self.allows_free_variables = language.is_clausal();
        let plain = |this: &mut Self| match role {
            Role::Type if language.is_typed() => {
                Ok(Formula::Declaration(this.declaration()?.into()))
            }
            _ => this.formula_in(language),
        };
        let formula = match language {
            Language::Thf => None,
            Language::Tff => self.attempt(plain, |_| false)?,
            _ => Some(plain(self)?),
        };
        let formula = formula.map_or_else(|| self.extended_formula(language), Ok)?;
        let mut annotated = AnnotatedFormula::new(language, name, role, formula);
        annotated.subrole = subrole.map(Box::new);
        if self.cursor.accept(Kind::Comma) {
            annotated.source = Some(self.annotations()?);
        } else if !self.cursor.is_at(Kind::CloseParenthesis) {
            return Err(self.unfinished(&annotated));
        }
        Ok(Statement::Formula(annotated, position))
    }

    #[cold]
    fn unfinished(&self, annotated: &AnnotatedFormula) -> Box<Fault> {
        let is_typing = self.cursor.is_at(Kind::Colon) && annotated.language.is_typed();
        match &annotated.formula {
            Formula::Declaration(_) => self.cursor.expected("`)`"),
            Formula::Atom(_, arguments) if is_typing && arguments.is_empty() => {
                let cause = "a declaration needs the role `type`";
                Fault::new(ErrorKind::Semantic, self.cursor.current.span(), cause)
            }
            _ => self.cursor.expected("a connective or `)`"),
        }
    }

    fn name(&mut self) -> Read<Word> {
        let spelling = self.cursor.spelling();
        if self.cursor.is_at(Kind::Number) && is_integer(spelling) {
            self.cursor.advance();
            return Ok(Word::bare(spelling));
        }
        self.symbol("a name (a lower-case word, an integer or text in single quotes)")
    }

    fn role(&mut self, language: Language) -> Read<(Role, Option<Subrole>)> {
        let (token, spelling) = (self.cursor.current, self.cursor.spelling());
        self.cursor.expect(Kind::LowerWord, "a role such as `axiom` or `conjecture`")?;
        let role = match vocabulary::role(spelling, token) {
            Ok(role) => role,
            Err(fault) if fault.kind() == ErrorKind::Inappropriate => return Err(fault),
            Err(fault) => {
                self.defer(fault);
                Role::Unknown
            }
        };
        if role == Role::Type && !language.is_typed() {
            let cause = "the role `type` is for declarations, in `tff`, `tcf` and `thf`";
            self.defer(Fault::new(ErrorKind::Semantic, token.span(), cause));
        }
        if !self.cursor.is_at(Kind::Comma) && self.cursor.spelling().starts_with('-') {
            return Ok((role, self.subrole(role)?));
        }
        Ok((role, None))
    }

    fn subrole(&mut self, role: Role) -> Read<Option<Subrole>> {
        // In `axiom-1`, the hyphen was taken for a sign.
        self.cursor.current.end = self.cursor.current.start + 1;
        self.cursor.advance();
        let first = self.cursor.current;
        self.allows_free_variables = true;
        let subrole = self.general_term()?;
        match vocabulary::subrole(&subrole) {
            _ if role != Role::Type => Ok(None),
            None if mentions_datatype(&subrole) => {
                let cause = "codatatypes, and subroles other than `datatype` and `datatype_constructor`, are not supported";
                Err(unsupported(first, cause))
            }
            known => Ok(known),
        }
    }
}

fn mentions_datatype(subrole: &GeneralTerm) -> bool {
    match subrole {
        GeneralTerm::Application(word, _) => vocabulary::declares_datatype(word.as_str()),
        GeneralTerm::List(items) => items.iter().any(mentions_datatype),
        GeneralTerm::Colon(sides) => sides.iter().any(mentions_datatype),
        _ => false,
    }
}
