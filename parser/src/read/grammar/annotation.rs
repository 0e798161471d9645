//! Sources, useful information and subroles, which say nothing about a formula's truth.

use super::state::{Grammar, Read};
use crate::number::is_integer;
use crate::read::token::{Flaw, Kind, next_token};
use crate::{GeneralTerm, Language, Word};

impl Grammar<'_> {
    /// The source. The useful information after it is dropped.
    pub(super) fn annotations(&mut self) -> Read<GeneralTerm> {
        self.allows_free_variables = true;
        let source = self.general_term()?;
        if self.cursor.accept(Kind::Comma) {
            if !self.cursor.is_at(Kind::OpenBracket) {
                return Err(self.cursor.expected("a list in `[` and `]`"));
            }
            self.list(Self::general_term)?;
        }
        Ok(source)
    }

    pub(super) fn general_term(&mut self) -> Read<GeneralTerm> {
        let data = match self.cursor.current.kind {
            Kind::OpenBracket => return self.list(Self::general_term).map(GeneralTerm::List),
            Kind::Number => GeneralTerm::Number(self.number()?),
            Kind::DoubleQuoted => GeneralTerm::DistinctObject(self.quoted()),
            Kind::DollarWord => self.formula_data()?,
            _ if self.is_at_variable() => GeneralTerm::Variable(self.occurrence()?),
            _ => self.general_application()?,
        };
        if !self.cursor.is_at(Kind::Colon) {
            return Ok(data);
        }
        Ok(GeneralTerm::Colon(Box::new([data, self.nested(Self::general_term)?])))
    }

    fn general_application(&mut self) -> Read<GeneralTerm> {
        let (head, mut arguments) = (self.symbol("an annotation")?, Vec::new());
        if self.cursor.is_at(Kind::OpenParenthesis) {
            arguments =
                self.nested(|this| this.items(Self::general_term, Kind::CloseParenthesis))?;
        }
        // The name in `file(path, 42)` is a word, as it is in `fof(42, ...)`.
        if let ("file", [_, GeneralTerm::Number(name)]) = (head.as_str(), arguments.as_slice())
            && is_integer(name.as_str())
        {
            arguments[1] = GeneralTerm::Application(Word::bare(name.as_str()), Vec::new());
        }
        Ok(GeneralTerm::Application(head, arguments))
    }

    /// `$fof(...)` and its like. What the tree cannot hold is kept as text.
    fn formula_data(&mut self) -> Read<GeneralTerm> {
        let keyword = self.cursor.spelling();
        let language = Language::named(&keyword[1..]);
        if language.is_none() && keyword != "$fot" {
            return Err(self.not_a_symbol("an annotation"));
        }
        self.cursor.advance();
        if !self.cursor.is_at(Kind::OpenParenthesis) {
            return Err(self.cursor.expected("`(`"));
        }
        if keyword != "$thf"
            && let Some(tree) = self.embedded(language)?
        {
            return Ok(tree);
        }
        self.verbatim(keyword)
    }

    /// A formula, or without a language a term. If it has no tree, nothing is read.
    fn embedded(&mut self, language: Option<Language>) -> Read<Option<GeneralTerm>> {
        let contents = |this: &mut Self| match language {
            Some(language) => Ok(GeneralTerm::Formula(language, this.formula_in(language)?.into())),
            None => {
                this.language = Language::Fof;
                this.term().map(GeneralTerm::Term)
            }
        };
        let is_at_type = |this: &Self| {
            language.is_some_and(Language::is_typed)
                && matches!(this.cursor.current.kind, Kind::Colon | Kind::Arrow | Kind::Star)
        };
        self.attempt(|this| this.parenthesised(contents), is_at_type)
    }

    /// From the current `(` to its `)`, on one line. Only tokens and brackets are checked.
    fn verbatim(&mut self, keyword: &str) -> Read<GeneralTerm> {
        let (mut text, mut closers, cursor) = (keyword.to_owned(), Vec::new(), &mut self.cursor);
        loop {
            let is_in_connective = text.ends_with(['(', '[', '{', '<']);
            match cursor.current.kind {
                Kind::OpenParenthesis => closers.push((Kind::CloseParenthesis, "`)`")),
                Kind::OpenBracket => closers.push((Kind::CloseBracket, "`]`")),
                kind if closers.last().is_some_and(|closer| closer.0 == kind) => _ = closers.pop(),
                Kind::FullStop if is_in_connective => {}
                Kind::Invalid(Flaw::StrayCharacter) if "<{}".contains(cursor.spelling()) => {}
                Kind::CloseParenthesis
                | Kind::CloseBracket
                | Kind::FullStop
                | Kind::Invalid(_)
                | Kind::End => return Err(cursor.expected(closers.last().map_or("", |it| it.1))),
                _ => {}
            }
            text += cursor.spelling();
            if closers.is_empty() {
                cursor.advance();
                return Ok(GeneralTerm::Verbatim(Word::bare(&text)));
            }
            // Here `#` may be an index, so it starts no comment.
            (cursor.previous, cursor.current) =
                (cursor.current, next_token(cursor.text, cursor.current.end));
            if cursor.previous.end < cursor.current.start {
                text.push(' ');
            }
        }
    }
}
