//! Terms, and the words that they are made of.

use super::state::{Expression, Grammar, Read, Shape};
use crate::error::{Fault, abbreviate};
use crate::number::{MAX_DIGITS, is_numeral};
use crate::read::advice::{blame, unsupported};
use crate::read::leniency::{Leniency, Renaming};
use crate::read::token::{Kind, Token};
use crate::read::vocabulary::{self, BEYOND_TF0};
use crate::{ErrorKind, Language, Number, Operation, Term, Word};

impl Grammar<'_> {
    /// The right side of an equation, or an argument outside TFF.
    #[inline(always)]
    pub(super) fn term(&mut self) -> Read<Term> {
        match self.cursor.current.kind {
            Kind::OpenParenthesis | Kind::OpenBracket | Kind::DollarWord => self.rare_term(),
            Kind::Not | Kind::Quantifier(_) if self.language == Language::Tff => {
                Err(unsupported(self.cursor.current, BEYOND_TF0))
            }
            _ => self.plain_term("a term"),
        }
    }

    fn rare_term(&mut self) -> Read<Term> {
        let first = self.cursor.current;
        match (first.kind, self.language) {
            (Kind::OpenBracket, Language::Tff) => Err(unsupported(first, BEYOND_TF0)),
            (_, Language::Tff) => {
                let primary = self.primary(Shape::Any, "a term")?;
                self.as_term(primary, first)
            }
            (Kind::OpenParenthesis, _) => self.parenthesised(Self::term),
            _ => self.operation().unwrap_or_else(|| Err(self.not_a_symbol("a term"))),
        }
    }

    /// The term that starts here, if it is one of arithmetic.
    pub(super) fn operation(&mut self) -> Option<Read<Term>> {
        let operation = Operation::named(self.cursor.spelling());
        let operation = operation.filter(|_| self.language.is_typed())?;
        Some(self.defined_arguments().map(|arguments| Term::Operation(operation, arguments)))
    }

    /// Passes a defined symbol, and reads its arguments.
    pub(super) fn defined_arguments(&mut self) -> Read<Vec<Term>> {
        let symbol = self.cursor.spelling();
        self.cursor.advance();
        if !self.cursor.is_at(Kind::OpenParenthesis) {
            return Err(self.cursor.expected(&format!("the arguments of `{symbol}`")));
        }
        self.nested(|this| this.items(Self::argument, Kind::CloseParenthesis))
    }

    /// The expression, which starts with `first`, in the place of a term.
    #[inline(always)]
    pub(super) fn as_term(&mut self, expression: Expression, first: Token) -> Read<Term> {
        match expression {
            Expression::Term(term, _) => Ok(term),
            Expression::Formula(_) if self.language == Language::Tff => {
                self.defer(unsupported(first, BEYOND_TF0));
                Ok(Term::constant(""))
            }
            Expression::Formula(_) => {
                Err(blame(first, "this is a formula, not a term: formulas are compared by `<=>`"))
            }
        }
    }

    /// A variable, a value, or a symbol with its arguments.
    #[inline(always)]
    pub(super) fn plain_term(&mut self, wanted: &str) -> Read<Term> {
        if self.is_at_variable() {
            return self.occurrence().map(Term::Variable);
        }
        match self.cursor.current.kind {
            Kind::Number => self.number().map(Term::Number),
            Kind::Hyphen if self.cursor.peek() == Kind::Number => self.detached().map(Term::Number),
            Kind::DoubleQuoted => Ok(Term::DistinctObject(self.quoted())),
            _ => {
                let name = self.symbol(wanted)?;
                if !self.cursor.is_at(Kind::OpenParenthesis) {
                    return Ok(Term::Application(name, Vec::new()));
                }
                let start = self.terms.len();
                self.push_arguments()?;
                Ok(Term::Application(name, self.terms.split_off(start)))
            }
        }
    }

    /// From the current `(` to its `)`, onto the stack of terms.
    fn push_arguments(&mut self) -> Read<()> {
        self.cursor.descend()?;
        self.cursor.advance();
        if self.cursor.is_at(Kind::CloseParenthesis) {
            self.tolerate(Leniency::EmptyArguments);
        } else {
            self.push_argument()?;
            while self.cursor.accept(Kind::Comma) {
                self.push_argument()?;
            }
        }
        self.cursor.ascend();
        self.cursor.expect(Kind::CloseParenthesis, "`,` or `)`")
    }

    #[inline(always)]
    fn push_argument(&mut self) -> Read<()> {
        // Most arguments are one word, which this builds in its place: moving it costs as much again.
        let (token, spelling) = (self.cursor.current, self.cursor.spelling());
        let is_alone = matches!(self.cursor.text.as_bytes().get(token.end), Some(b',' | b')'));
        match token.kind {
            Kind::LowerWord if is_alone => {
                self.terms.push(Term::Application(self.words.get(spelling).clone(), Vec::new()));
            }
            Kind::UpperWord if is_alone && self.may_occur(spelling) => {
                self.terms.push(Term::Variable(self.words.get(spelling).clone()));
            }
            _ => return self.push_compound_argument(),
        }
        self.cursor.advance();
        Ok(())
    }

    fn push_compound_argument(&mut self) -> Read<()> {
        let argument = self.argument()?;
        self.terms.push(argument);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn argument(&mut self) -> Read<Term> {
        if self.language == Language::Tff { self.extended_term() } else { self.term() }
    }

    #[inline(always)]
    fn may_occur(&self, variable: &str) -> bool {
        self.allows_free_variables || self.scope.binds(variable)
    }

    /// The syntax of TFF lets any formula be an argument.
    fn extended_term(&mut self) -> Read<Term> {
        let first = self.cursor.current;
        if matches!(first.kind, Kind::Comma | Kind::CloseParenthesis) {
            return Err(self.cursor.expected("a term"));
        }
        let expression = self.expression(Shape::Any)?;
        self.as_term(expression, first)
    }

    #[inline(always)]
    pub(super) fn is_at_variable(&self) -> bool {
        match self.cursor.current.kind {
            Kind::UpperWord => true,
            Kind::WordWithDollar => self.cursor.spelling().starts_with(char::is_uppercase),
            _ => false,
        }
    }

    /// The variable that is the current token.
    #[inline(always)]
    pub(super) fn variable(&mut self) -> Word {
        let name = match self.cursor.current.kind {
            Kind::UpperWord => self.words.get(self.cursor.spelling()).clone(),
            _ => self.renamed_variable(),
        };
        self.cursor.advance();
        name
    }

    #[cold]
    fn renamed_variable(&mut self) -> Word {
        self.tolerate(Leniency::DollarInName);
        let renaming = self.renaming.get_or_insert_with(|| Renaming::of(self.cursor.text));
        renaming.name(self.cursor.spelling())
    }

    /// A variable in the place of a term.
    #[inline(always)]
    pub(super) fn occurrence(&mut self) -> Read<Word> {
        let (token, spelling) = (self.cursor.current, self.cursor.spelling());
        let name = self.variable();
        if self.cursor.is_at(Kind::OpenParenthesis) {
            let message = format!(
                "`{}` is a variable and takes no arguments: start a symbol with a lower-case \
                 letter, or put it in single quotes",
                abbreviate(spelling)
            );
            return Err(blame(token, message));
        }
        if !self.may_occur(spelling) && self.deferred.is_none() {
            self.defer(self.free_variable(token));
        }
        Ok(name)
    }

    #[cold]
    fn free_variable(&self, token: Token) -> Box<Fault> {
        let name = &self.cursor.text[token.span()];
        let advice = if self.scope.has_ended(name) {
            "its quantifier ends before here; put parentheses around all that it should cover"
        } else {
            "bind it with a quantifier, or start it with a lower-case letter if it is a constant"
        };
        let message = format!("the variable `{}` is free: {advice}", abbreviate(name));
        Fault::new(ErrorKind::Semantic, token.span(), message)
    }

    /// The name of a function, a predicate, a sort, a formula or a file.
    #[inline(always)]
    pub(super) fn symbol(&mut self, wanted: &str) -> Read<Word> {
        match self.cursor.current.kind {
            Kind::LowerWord | Kind::BackQuoted => {}
            Kind::SingleQuoted => return Ok(self.quoted()),
            Kind::WordWithDollar if !self.is_at_variable() => self.tolerate(Leniency::DollarInName),
            _ => return Err(self.not_a_symbol(wanted)),
        }
        let spelling = self.cursor.spelling();
        self.cursor.advance();
        Ok(self.words.get(spelling).clone())
    }

    #[cold]
    pub(super) fn not_a_symbol(&self, wanted: &str) -> Box<Fault> {
        vocabulary::other_dollar_word(self.cursor.spelling(), self.cursor.current)
            .unwrap_or_else(|| self.cursor.expected(wanted))
    }

    /// The text in the quotes of the current token.
    pub(super) fn quoted(&mut self) -> Word {
        let spelling = self.cursor.spelling();
        self.cursor.advance();
        Word::unescape(&spelling[1..spelling.len() - 1])
    }

    /// `- 1`, as Why3 writes it.
    #[cold]
    pub(super) fn detached(&mut self) -> Read<Number> {
        self.tolerate(Leniency::DetachedSign);
        self.cursor.advance();
        self.number_spelled(&format!("-{}", self.cursor.spelling()))
    }

    pub(super) fn number(&mut self) -> Read<Number> {
        self.number_spelled(self.cursor.spelling())
    }

    fn number_spelled(&mut self, spelling: &str) -> Read<Number> {
        let token = self.cursor.current;
        self.cursor.advance();
        Number::parse(spelling).ok_or_else(|| {
            if is_numeral(spelling) {
                let message = format!(
                    "a numerator, denominator or exponent exceeds the limit of {MAX_DIGITS} digits"
                );
                return Fault::new(ErrorKind::Input, token.span(), message);
            }
            let message = format!(
                "`{}` is not a valid number; as a symbol it needs single quotes",
                abbreviate(spelling)
            );
            blame(token, message)
        })
    }
}
