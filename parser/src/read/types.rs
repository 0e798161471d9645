//! Reads the types of TF0: the sort of a variable, and declarations. A type of a richer logic is
//! refused by the name of its feature.

use super::token::{Kind, Token, significant_token};
use super::vocabulary;
use crate::error::{Fault, abbreviate};
use crate::{Declaration, ErrorKind, MAX_NESTING, Sort, Type, Word};

type Read<T> = Result<T, Box<Fault>>;

const POLYMORPHISM: &str = "polymorphism (TF1) is not supported";
const BOOLEAN_TERMS: &str = "Boolean terms (`$o` as a sort, from TFX) are not supported";
const TUPLES: &str = "tuples (TFX) are not supported";
const HIGHER_ORDER: &str = "higher-order types (THF) are not supported; a function of two \
    arguments is `(a * b) > c`";

/// The sort at `position`, and where it ends.
pub(super) fn sort(text: &str, position: usize) -> Read<(Sort, usize)> {
    let mut cursor = Cursor::at(text, position);
    Ok((cursor.factor()?.into_sort()?, cursor.passed))
}

/// The declaration at `position`, and where it ends.
pub(super) fn declaration(text: &str, position: usize) -> Read<(Declaration, usize)> {
    let mut cursor = Cursor::at(text, position);
    Ok((cursor.declaration()?, cursor.passed))
}

/// A type as it is written, with the token that makes it what it is.
struct Expression(Token, Form);

enum Form {
    Sort(Sort),
    Boolean,
    Kind,
    Product(Vec<Sort>),
    Mapping(Type),
}

impl Expression {
    fn into_sort(self) -> Read<Sort> {
        let feature = match self.1 {
            Form::Sort(sort) => return Ok(sort),
            Form::Boolean => BOOLEAN_TERMS,
            Form::Kind => POLYMORPHISM,
            Form::Product(_) => TUPLES,
            Form::Mapping(_) => HIGHER_ORDER,
        };
        Err(unsupported(self.0, feature))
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

fn unsupported(token: Token, feature: &str) -> Box<Fault> {
    Fault::new(ErrorKind::Inappropriate, token.span(), feature)
}

struct Cursor<'a> {
    text: &'a str,
    current: Token,
    /// The end of the last token that was taken.
    passed: usize,
    depth: usize,
}

impl<'a> Cursor<'a> {
    fn at(text: &'a str, position: usize) -> Self {
        Self { text, current: significant_token(text, position), passed: position, depth: 0 }
    }

    fn declaration(&mut self) -> Read<Declaration> {
        if self.current.kind == Kind::OpenParenthesis {
            return self.parenthesised(Self::declaration);
        }
        let name = self.word("the name to declare")?;
        if self.text[self.current.start..].starts_with("<<") {
            return Err(unsupported(self.current, "subtypes are not supported"));
        }
        self.expect(":", "`:` and a type")?;
        Ok(Declaration::new(name, self.mapping()?.taking(Vec::new())?))
    }

    fn mapping(&mut self) -> Read<Expression> {
        let domain = self.product()?;
        let arrow = self.current;
        if !self.accept(">") {
            return Ok(domain);
        }
        let meaning = self.product()?.taking(domain.into_sorts()?)?;
        if self.spelling() == ">" {
            return Err(unsupported(self.current, HIGHER_ORDER));
        }
        Ok(Expression(arrow, Form::Mapping(meaning)))
    }

    fn product(&mut self) -> Read<Expression> {
        let first = self.factor()?;
        let star = self.current;
        if self.spelling() != "*" {
            return Ok(first);
        }
        let mut sorts = first.into_sorts()?;
        while self.accept("*") {
            sorts.push(self.factor()?.into_sort()?);
        }
        Ok(Expression(star, Form::Product(sorts)))
    }

    fn factor(&mut self) -> Read<Expression> {
        let token = self.current;
        let form = match (token.kind, self.spelling()) {
            (Kind::OpenParenthesis, _) => return self.parenthesised(Self::mapping),
            (Kind::OpenBracket, _) => return Err(unsupported(token, TUPLES)),
            (Kind::Quantifier | Kind::UpperWord, _) => {
                return Err(unsupported(token, POLYMORPHISM));
            }
            (_, "$i" | "$iType") => Form::Sort(Sort::Individual),
            (_, "$o" | "$oType") => Form::Boolean,
            (_, "$tType") => Form::Kind,
            _ => {
                let name = self.word("a type")?;
                if self.current.kind == Kind::OpenParenthesis {
                    return Err(unsupported(token, POLYMORPHISM));
                }
                return Ok(Expression(token, Form::Sort(Sort::Named(name))));
            }
        };
        self.advance();
        Ok(Expression(token, form))
    }

    fn parenthesised<T>(&mut self, contents: fn(&mut Self) -> Read<T>) -> Read<T> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Fault::too_deep(self.current.span()));
        }
        self.advance();
        let contents = contents(self)?;
        self.expect(")", "`)`")?;
        self.depth -= 1;
        Ok(contents)
    }

    fn word(&mut self, description: &str) -> Read<Word> {
        let spelling = self.spelling();
        let word = match self.current.kind {
            Kind::LowerWord => Word::bare(spelling),
            Kind::SingleQuoted => Word::unescape(&spelling[1..spelling.len() - 1]),
            Kind::DollarWord => {
                vocabulary::check_dollar_word(self.text, self.current.span())?;
                return Err(self.expected(description));
            }
            _ => return Err(self.expected(description)),
        };
        self.advance();
        Ok(word)
    }

    fn spelling(&self) -> &'a str {
        &self.text[self.current.span()]
    }

    fn advance(&mut self) {
        self.passed = self.current.end;
        self.current = significant_token(self.text, self.passed);
    }

    fn accept(&mut self, spelling: &str) -> bool {
        let is_next = self.spelling() == spelling;
        if is_next {
            self.advance();
        }
        is_next
    }

    fn expect(&mut self, spelling: &str, description: &str) -> Read<()> {
        if self.accept(spelling) { Ok(()) } else { Err(self.expected(description)) }
    }

    fn expected(&self, description: &str) -> Box<Fault> {
        let message = match self.current.kind {
            Kind::End => format!("the statement is cut off: expected {description}"),
            _ => format!("expected {description}, found `{}`", abbreviate(self.spelling())),
        };
        Fault::new(ErrorKind::Syntax, self.current.span(), message)
    }
}
