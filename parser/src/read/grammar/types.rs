//! The types of TF0: the sort of a variable, and declarations.

use super::state::{Grammar, Read};
use crate::error::Fault;
use crate::read::advice::unsupported;
use crate::read::leniency::Leniency;
use crate::read::token::{Kind, Token};
use crate::read::vocabulary::BEYOND_TF0;
use crate::{Declaration, ErrorKind, Sort, Type};

/// A type as it is written, with the token that makes it what it is.
struct Written(Token, Form);

enum Form {
    Sort(Sort),
    Boolean,
    Kind,
    Product(Vec<Sort>),
    Mapping(Type),
}

impl Written {
    fn into_sort(self) -> Read<Sort> {
        match self.1 {
            Form::Sort(sort) => Ok(sort),
            _ => Err(unsupported(self.0, BEYOND_TF0)),
        }
    }

    fn into_sorts(self) -> Read<Vec<Sort>> {
        match self.1 {
            Form::Product(sorts) => Ok(sorts),
            _ => Ok(vec![self.into_sort()?]),
        }
    }

    /// The type of a symbol that gives this.
    fn taking(self, arguments: Vec<Sort>) -> Read<Type> {
        match self.1 {
            Form::Boolean => Ok(Type::Predicate(arguments)),
            Form::Kind if arguments.is_empty() => Ok(Type::Sort),
            Form::Mapping(meaning) if arguments.is_empty() => Ok(meaning),
            _ => Ok(Type::Function(arguments, self.into_sort()?)),
        }
    }
}

impl Grammar<'_> {
    pub(super) fn sort(&mut self) -> Read<Sort> {
        self.factor()?.into_sort()
    }

    pub(super) fn declaration(&mut self) -> Read<Declaration> {
        let first = self.cursor.current;
        let name = match first.kind {
            Kind::OpenParenthesis => return self.parenthesised(Self::declaration),
            Kind::DoubleQuoted => self.quoted(),
            _ => self.symbol("the name to declare")?,
        };
        self.cursor.expect(Kind::Colon, "`:` and a type")?;
        let meaning = match (first.kind, self.mapping()?.taking(Vec::new())?) {
            (Kind::DoubleQuoted, Type::Function(arguments, sort)) if arguments.is_empty() => {
                Type::DistinctObject(sort)
            }
            (Kind::DoubleQuoted, meaning) => {
                let cause = format!("a string is an element of a sort, and cannot be `{meaning}`");
                return Err(Fault::new(ErrorKind::Type, first.span(), cause));
            }
            (_, meaning) => meaning,
        };
        Ok(Declaration::new(name, meaning))
    }

    fn mapping(&mut self) -> Read<Written> {
        let domain = self.product()?;
        let arrow = self.cursor.current;
        if !self.cursor.accept(Kind::Arrow) {
            return Ok(domain);
        }
        let meaning = self.product()?.taking(domain.into_sorts()?)?;
        if self.cursor.is_at(Kind::Arrow) {
            return Err(unsupported(self.cursor.current, BEYOND_TF0));
        }
        Ok(Written(arrow, Form::Mapping(meaning)))
    }

    fn product(&mut self) -> Read<Written> {
        let first = self.factor()?;
        let star = self.cursor.current;
        if !self.cursor.is_at(Kind::Star) {
            return Ok(first);
        }
        let mut sorts = first.into_sorts()?;
        while self.cursor.accept(Kind::Star) {
            sorts.push(self.factor()?.into_sort()?);
        }
        Ok(Written(star, Form::Product(sorts)))
    }

    fn factor(&mut self) -> Read<Written> {
        let token = self.cursor.current;
        let form = match (token.kind, self.cursor.spelling()) {
            (Kind::OpenParenthesis, _) => return self.parenthesised(Self::mapping),
            (Kind::OpenBracket, _) => return Err(unsupported(token, BEYOND_TF0)),
            (Kind::Quantifier(_) | Kind::UpperWord, _) => {
                return Err(unsupported(token, BEYOND_TF0));
            }
            (_, "$i" | "$iType") => Form::Sort(Sort::Individual),
            (_, "$int") => Form::Sort(Sort::Integer),
            (_, "$rat") => Form::Sort(Sort::Rational),
            (_, "$real") => Form::Sort(Sort::Real),
            (_, "$o" | "$oType") => Form::Boolean,
            (_, "$tType") => Form::Kind,
            _ => {
                let name = self.symbol("a type")?;
                if self.cursor.accept(Kind::OpenParenthesis) {
                    if !self.cursor.is_at(Kind::CloseParenthesis) {
                        return Err(unsupported(token, BEYOND_TF0));
                    }
                    self.tolerate(Leniency::EmptyArguments);
                    self.cursor.advance();
                }
                return Ok(Written(token, Form::Sort(Sort::Named(name))));
            }
        };
        self.cursor.advance();
        Ok(Written(token, form))
    }
}
