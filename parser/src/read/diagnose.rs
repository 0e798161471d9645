//! Finds the place and the cause of a syntax error.
//!
//! The `tptp` crate backtracks out of a bad argument list or operand and forgets why, so its
//! errors point at the wrong token. A refused statement is therefore walked once more, with one
//! token of lookahead, up to the first token that cannot continue it.

use super::token::{Flaw, Kind, Token, significant_token};
use super::types;
use crate::error::{Fault, abbreviate};
use crate::number::is_integer;
use crate::{ErrorKind, Language, Number};

type Checked = Result<(), Box<Fault>>;

/// The first error in the statement at `start`, whose depth up to that error has been checked.
#[cold]
pub(super) fn diagnose(text: &str, start: usize) -> Box<Fault> {
    let keyword = significant_token(text, start);
    let mut walk = Walk { text, previous: None, current: keyword, is_typed: false };
    let fault = walk.statement().err();
    fault.unwrap_or_else(|| blame(keyword, "this statement is not valid TPTP"))
}

/// What a formula may consist of.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Any,
    Clause,
    /// What stands under the negation of a literal.
    Atom,
}

struct Walk<'a> {
    text: &'a str,
    previous: Option<Token>,
    current: Token,
    is_typed: bool,
}

impl<'a> Walk<'a> {
    fn statement(&mut self) -> Checked {
        match Language::named(self.spelling()) {
            Some(language) => self.annotated(language)?,
            None if self.spelling() == "include" => self.include()?,
            None => return Err(self.expected("`fof`, `cnf`, `tff`, `tcf` or `include`")),
        }
        let last = self.current;
        self.expect(Kind::CloseParenthesis, "`)`")?;
        match self.current.kind {
            Kind::FullStop => Ok(()),
            Kind::CloseParenthesis => Err(blame(self.current, "this `)` closes nothing")),
            Kind::Connective | Kind::Comma => Err(blame(
                last,
                "this `)` ends the statement, but more follows in place of a full stop",
            )),
            _ => Err(blame(last, "a full stop is missing after this `)`")),
        }
    }

    fn include(&mut self) -> Checked {
        self.advance();
        self.expect(Kind::OpenParenthesis, "`(`")?;
        self.expect(Kind::SingleQuoted, "a file name in single quotes")?;
        if self.accept(Kind::Comma) {
            self.expect(Kind::OpenBracket, "a list of formula names in `[` and `]`")?;
            self.items(Self::name, Kind::CloseBracket)?;
        }
        Ok(())
    }

    fn annotated(&mut self, language: Language) -> Checked {
        self.advance();
        self.expect(Kind::OpenParenthesis, "`(`")?;
        self.name()?;
        self.expect(Kind::Comma, "`,` and a role")?;
        let is_declaration = language.is_typed() && self.spelling() == "type";
        self.expect(Kind::LowerWord, "a role such as `axiom` or `conjecture`")?;
        if self.accept(Kind::Hyphen) {
            self.expect(Kind::LowerWord, "a subrole")?;
        }
        self.expect(Kind::Comma, "`,` (the form is `name, role, formula`)")?;
        if is_declaration {
            self.skip_to(types::declaration(self.text, self.current.start)?.1);
        } else {
            self.formula_in(language)?;
        }
        if self.accept(Kind::Comma) {
            self.general_term()?;
            if self.accept(Kind::Comma) {
                self.general_list()?;
            }
        } else if self.current.kind != Kind::CloseParenthesis {
            return Err(self.expected("a connective or `)`"));
        }
        Ok(())
    }

    fn name(&mut self) -> Checked {
        match self.current.kind {
            Kind::LowerWord | Kind::SingleQuoted => {}
            Kind::Number if is_integer(self.spelling()) => {}
            _ => {
                return Err(self
                    .expected("a name (a lower-case word, an integer or text in single quotes)"));
            }
        }
        self.advance();
        Ok(())
    }

    fn formula_in(&mut self, language: Language) -> Checked {
        self.is_typed = language.is_typed();
        match language {
            Language::Fof | Language::Tff => self.formula(Shape::Any),
            Language::Cnf => self.formula(Shape::Clause),
            Language::Tcf => self.typed_clause(),
        }
    }

    fn typed_clause(&mut self) -> Checked {
        let mut first = self.current;
        while first.kind == Kind::OpenParenthesis {
            first = significant_token(self.text, first.end);
        }
        if &self.text[first.span()] != "!" {
            self.formula(Shape::Clause)
        } else if self.accept(Kind::OpenParenthesis) {
            let mut depth = 1;
            while self.accept(Kind::OpenParenthesis) {
                depth += 1;
            }
            self.typed_clause()?;
            (0..depth).try_for_each(|_| self.expect(Kind::CloseParenthesis, "`)`"))
        } else {
            self.quantifier()?;
            self.unit(Shape::Clause)?;
            if self.current.kind == Kind::Connective {
                return Err(blame(self.current, "a quantified clause needs parentheses"));
            }
            Ok(())
        }
    }

    fn formula(&mut self, shape: Shape) -> Checked {
        self.unit(shape)?;
        let first = self.spelling();
        let mut is_chained = false;
        while self.current.kind == Kind::Connective {
            let next = self.spelling();
            if shape == Shape::Atom || (shape == Shape::Clause && next != "|") {
                return Err(self.not_a_clause());
            }
            if next != first {
                let message =
                    format!("`{first}` and `{next}` have no precedence: parentheses are needed");
                return Err(blame(self.current, message));
            }
            if is_chained && !matches!(next, "&" | "|") {
                let message = format!("`{next}` is not associative: parentheses are needed");
                return Err(blame(self.current, message));
            }
            is_chained = true;
            self.advance();
            self.unit(shape)?;
        }
        Ok(())
    }

    fn unit(&mut self, shape: Shape) -> Checked {
        match (self.current.kind, shape) {
            (Kind::Not, Shape::Atom) | (Kind::Quantifier, Shape::Clause | Shape::Atom) => {
                Err(self.not_a_clause())
            }
            (Kind::Not, _) => {
                self.advance();
                self.unit(if shape == Shape::Any { shape } else { Shape::Atom })
            }
            (Kind::Quantifier, _) => {
                self.quantifier()?;
                self.unit(shape)
            }
            (Kind::OpenParenthesis, _) => {
                self.advance();
                self.formula(shape)?;
                self.expect(Kind::CloseParenthesis, "a connective or `)`")
            }
            _ => self.atom(),
        }
    }

    fn quantifier(&mut self) -> Checked {
        self.advance();
        self.expect(Kind::OpenBracket, "variables in `[` and `]`")?;
        self.items(Self::binder, Kind::CloseBracket)?;
        self.expect(Kind::Colon, "`:` after the variables")
    }

    fn binder(&mut self) -> Checked {
        self.expect(Kind::UpperWord, "a variable, which starts with a capital letter")?;
        if self.is_typed && self.accept(Kind::Colon) {
            self.skip_to(types::sort(self.text, self.current.start)?.1);
        } else if self.current.kind == Kind::Colon {
            return Err(blame(
                self.current,
                "expected `,` or `]`: variables have no types in `fof`; use `tff`",
            ));
        }
        Ok(())
    }

    fn atom(&mut self) -> Checked {
        let first = self.current;
        match (first.kind, self.spelling()) {
            (_, "$true" | "$false") => self.advance(),
            (_, "$distinct") => {
                self.advance();
                self.expect(Kind::OpenParenthesis, "the arguments of `$distinct`")?;
                self.items(Self::term, Kind::CloseParenthesis)?;
            }
            (Kind::LowerWord | Kind::SingleQuoted, _) => {
                self.term()?;
                if self.accept(Kind::Equality) {
                    self.term()?;
                }
            }
            (Kind::UpperWord | Kind::Number | Kind::DoubleQuoted, spelling) => {
                self.term()?;
                if matches!(self.current.kind, Kind::Hyphen | Kind::Invalid(_) | Kind::End) {
                    return Err(self.expected("`=` or `!=`"));
                } else if !self.accept(Kind::Equality) {
                    let message = format!(
                        "`{}` is a term, not a formula: a predicate starts with a lower-case letter",
                        abbreviate(spelling)
                    );
                    return Err(blame(first, message));
                }
                self.term()?;
            }
            _ => return Err(self.expected("a formula")),
        }
        Ok(())
    }

    fn term(&mut self) -> Checked {
        self.data("a term", Self::term)
    }

    /// What terms and annotations have in common.
    fn data(&mut self, description: &str, argument: fn(&mut Self) -> Checked) -> Checked {
        let (first, spelling) = (self.current, self.spelling());
        match first.kind {
            Kind::LowerWord | Kind::SingleQuoted => {
                self.advance();
                if self.accept(Kind::OpenParenthesis) {
                    self.items(argument, Kind::CloseParenthesis)?;
                }
            }
            Kind::UpperWord => {
                self.advance();
                if self.current.kind == Kind::OpenParenthesis {
                    let message = format!(
                        "`{}` is a variable and takes no arguments: start a symbol with a \
                         lower-case letter, or put it in single quotes",
                        abbreviate(spelling)
                    );
                    return Err(blame(first, message));
                }
            }
            Kind::Number if Number::parse(spelling).is_none() => {
                let message = format!(
                    "`{}` is not a valid number; as a symbol it needs single quotes",
                    abbreviate(spelling)
                );
                return Err(blame(first, message));
            }
            Kind::Number | Kind::DoubleQuoted => self.advance(),
            _ => return Err(self.expected(description)),
        }
        Ok(())
    }

    fn general_term(&mut self) -> Checked {
        match (self.spelling(), self.spelling().strip_prefix('$').and_then(Language::named)) {
            ("[", _) => return self.general_list(),
            (_, Some(language)) => self.embedded(|walk| walk.formula_in(language))?,
            ("$fot", _) => self.embedded(Self::term)?,
            _ => self.data("an annotation", Self::general_term)?,
        }
        if self.accept(Kind::Colon) {
            self.general_term()?;
        }
        Ok(())
    }

    fn general_list(&mut self) -> Checked {
        self.expect(Kind::OpenBracket, "a list in `[` and `]`")?;
        if self.accept(Kind::CloseBracket) {
            return Ok(());
        }
        self.items(Self::general_term, Kind::CloseBracket)
    }

    fn embedded(&mut self, contents: impl FnOnce(&mut Self) -> Checked) -> Checked {
        self.advance();
        self.expect(Kind::OpenParenthesis, "`(`")?;
        contents(self)?;
        self.expect(Kind::CloseParenthesis, "`)`")
    }

    /// One or more items between commas, and then `close`.
    fn items(&mut self, item: fn(&mut Self) -> Checked, close: Kind) -> Checked {
        item(self)?;
        while self.accept(Kind::Comma) {
            item(self)?;
        }
        match close {
            Kind::CloseBracket => self.expect(close, "`,` or `]`"),
            _ => self.expect(close, "`,` or `)`"),
        }
    }

    fn spelling(&self) -> &'a str {
        &self.text[self.current.span()]
    }

    fn advance(&mut self) {
        self.previous = Some(self.current);
        self.current = significant_token(self.text, self.current.end);
    }

    fn skip_to(&mut self, position: usize) {
        while self.current.start < position {
            self.advance();
        }
    }

    fn accept(&mut self, kind: Kind) -> bool {
        let is_next = self.current.kind == kind;
        if is_next {
            self.advance();
        }
        is_next
    }

    fn expect(&mut self, kind: Kind, description: &str) -> Checked {
        if self.accept(kind) { Ok(()) } else { Err(self.expected(description)) }
    }

    fn not_a_clause(&self) -> Box<Fault> {
        let message = format!(
            "`{}` cannot stand here: a clause is literals joined by `|`; use `fof` for other formulas",
            self.spelling()
        );
        blame(self.current, message)
    }

    fn expected(&self, description: &str) -> Box<Fault> {
        let found = self.spelling();
        let rest = &self.text[self.current.start..];
        let continues_word = self.previous.is_some_and(|previous| {
            matches!(previous.kind, Kind::LowerWord | Kind::UpperWord)
                && previous.end == self.current.start
        });
        let message = match self.current.kind {
            Kind::End => {
                let message = format!("the statement is cut off: expected {description} after this, but the input ends");
                return blame(self.previous.unwrap_or(self.current), message);
            }
            Kind::Invalid(flaw) => describe_flaw(flaw, found),
            _ if rest.starts_with("->") => "`->` is not TPTP: implication is `=>`".into(),
            _ if continues_word && found.starts_with('-') => {
                "a hyphen cannot occur in an unquoted name: use `_`, or put the name in single quotes".into()
            }
            _ => format!("expected {description}, found `{}`", abbreviate(found)),
        };
        blame(self.current, message)
    }
}

fn describe_flaw(flaw: Flaw, found: &str) -> String {
    match flaw {
        Flaw::UnclosedComment => "this comment is never closed by `*/`".into(),
        Flaw::UnclosedQuote => "this quote is not closed on its line".into(),
        Flaw::UnknownEscape => {
            r"a backslash escapes only the quote and itself: write `\\` for a backslash".into()
        }
        Flaw::ControlInQuotes => format!("the control character `{found}` cannot occur in quotes"),
        Flaw::StrayCharacter => {
            let advice = match found {
                "\x1b" => ": remove the terminal colour codes",
                "¬" => ": negation is `~`",
                "∧" | "^" => ": conjunction is `&`",
                "∨" => ": disjunction is `|`",
                "→" | "⇒" => ": implication is `=>`",
                "↔" | "⇔" => ": equivalence is `<=>`",
                "≠" => ": inequality is `!=`",
                "∀" => ": the universal quantifier is `![X]:`",
                "∃" => ": the existential quantifier is `?[X]:`",
                "‘" | "’" | "“" | "”" => ": use straight quotes",
                _ if found.starts_with(char::is_alphabetic) => ": put the name in single quotes",
                _ => "",
            };
            format!("unexpected character `{}`{advice}", found.escape_debug())
        }
    }
}

fn blame(token: Token, message: impl Into<String>) -> Box<Fault> {
    Fault::new(ErrorKind::Syntax, token.span(), message)
}
