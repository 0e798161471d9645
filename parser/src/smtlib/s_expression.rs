//! The lexical level: atoms, and lists of them in parentheses.

use std::ops::Range;

use crate::error::{Fault, abbreviate};
use crate::{ErrorKind, MAX_NESTING};

pub type Read<T> = Result<T, Box<Fault>>;

pub struct SExpression<'a> {
    pub span: Range<usize>,
    pub form: Form<'a>,
}

pub enum Form<'a> {
    /// Without bars. It may be a reserved word.
    Symbol(&'a str),
    /// What stood between bars, which is never a reserved word.
    Quoted(&'a str),
    /// With its colon.
    Keyword(&'a str),
    /// A numeral or a decimal.
    Number(&'a str),
    /// `#x1F` or `#b101`
    BitVector,
    /// With its quotes.
    String(&'a str),
    List(Vec<SExpression<'a>>),
}

impl<'a> SExpression<'a> {
    pub fn fault<T>(&self, kind: ErrorKind, cause: impl Into<String>) -> Read<T> {
        Err(Fault::new(kind, self.span.clone(), cause))
    }

    pub fn expected<T>(&self, what: &str) -> Read<T> {
        self.fault(ErrorKind::Syntax, format!("expected {what}"))
    }

    pub fn symbol(&self) -> Read<&'a str> {
        if let Form::Symbol(name) | Form::Quoted(name) = self.form {
            Ok(name)
        } else {
            self.expected("a symbol")
        }
    }

    /// Its spelling, if it could be a reserved word.
    pub fn word(&self) -> Option<&'a str> {
        if let Form::Symbol(word) = self.form { Some(word) } else { None }
    }

    pub fn count(&self) -> Read<usize> {
        let count =
            if let Form::Number(digits) = self.form { digits.parse::<u32>().ok() } else { None };
        count.map_or_else(|| self.expected("a numeral below 2³²"), |it| Ok(it as usize))
    }

    /// Its items, or none if it is an atom.
    pub fn items(&self) -> &[Self] {
        if let Form::List(items) = &self.form { items } else { &[] }
    }

    pub fn list(&self, what: &str) -> Read<&[Self]> {
        if let Form::List(items) = &self.form { Ok(items) } else { self.expected(what) }
    }

    /// Its items, which must be just so many.
    pub fn tuple<const N: usize>(&self, what: &str) -> Read<&[Self; N]> {
        self.list(what)?.try_into().or_else(|_| self.expected(what))
    }

    /// The items after the first, if that is this reserved word.
    pub fn after(&self, word: &str) -> Option<&[Self]> {
        self.items().split_first().filter(|it| it.0.word() == Some(word)).map(|it| it.1)
    }
}

pub fn is_symbol_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(character)
}

/// Finds where commands end in bytes that come a few at a time.
#[derive(Default)]
pub struct Splitter {
    depth: usize,
    /// The byte that will end the comment, the string or the quoted symbol that is open.
    closer: Option<u8>,
}

impl Splitter {
    /// Whether a command ends with this byte.
    pub fn ends_at(&mut self, byte: u8) -> bool {
        match (self.closer, byte) {
            (Some(closer), _) if byte == closer || (closer, byte) == (b'\n', b'\r') => {
                self.closer = None
            }
            (None, b';') => self.closer = Some(b'\n'),
            (None, b'"' | b'|') => self.closer = Some(byte),
            (None, b'(') => self.depth += 1,
            (None, b')') => {
                self.depth = self.depth.saturating_sub(1);
                return self.depth == 0;
            }
            _ => {}
        }
        false
    }
}

/// Reads the next S-expression, unless the text ends. After a fault, `position` is at the end of the command.
pub fn read<'a>(text: &'a str, position: &mut usize) -> Read<Option<SExpression<'a>>> {
    let mut lexer = Lexer { text, position: *position };
    lexer.skip_blanks();
    let start = lexer.position;
    let result = (start < text.len()).then(|| lexer.expression(0)).transpose();
    *position = lexer.position;
    if result.is_err() {
        let mut splitter = Splitter::default();
        *position = text[start..]
            .bytes()
            .position(|it| splitter.ends_at(it))
            .map_or(text.len(), |it| start + it + 1);
    }
    result
}

struct Lexer<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn pass_while(&mut self, test: impl Fn(char) -> bool) {
        self.position = self.text.len() - self.rest().trim_start_matches(test).len();
    }

    fn skip_blanks(&mut self) {
        self.pass_while(char::is_whitespace);
        while self.rest().starts_with(';') {
            self.pass_while(|it| it != '\n');
            self.pass_while(char::is_whitespace);
        }
    }

    fn expression(&mut self, depth: usize) -> Read<SExpression<'a>> {
        let (start, first) = (self.position, self.rest().chars().next().unwrap_or(' '));
        self.position += first.len_utf8();
        let blame =
            |cause: &str| Fault::new(ErrorKind::Syntax, start..start + first.len_utf8(), cause);
        let form = match first {
            '(' if depth >= MAX_NESTING => return Err(Fault::too_deep(start..start + 1)),
            '(' => {
                let mut items = Vec::new();
                loop {
                    self.skip_blanks();
                    match self
                        .rest()
                        .bytes()
                        .next()
                        .ok_or_else(|| blame("this `(` is not closed"))?
                    {
                        b')' => break self.position += 1,
                        _ => items.push(self.expression(depth + 1)?),
                    }
                }
                Form::List(items)
            }
            ')' => return Err(blame("this `)` closes nothing")),
            '|' => {
                self.position +=
                    1 + self.rest().find('|').ok_or_else(|| blame("this `|` is not closed"))?;
                Form::Quoted(&self.text[start + 1..self.position - 1])
            }
            '"' => loop {
                self.position +=
                    1 + self.rest().find('"').ok_or_else(|| blame("this string is not closed"))?;
                match self.rest().starts_with('"') {
                    true => self.position += 1,
                    false => break Form::String(&self.text[start..self.position]),
                }
            },
            _ if is_symbol_character(first) || matches!(first, ':' | '#') => {
                // Why3 and other writers leave a prime unquoted.
                self.pass_while(|it| is_symbol_character(it) || it == '\'');
                atom(&self.text[start..self.position], start)?
            }
            _ => {
                return Err(blame(&format!(
                    "`{first}` can stand only between bars, in a string or in a comment"
                )));
            }
        };
        Ok(SExpression { span: start..self.position, form })
    }
}

fn atom(spelling: &str, start: usize) -> Read<Form<'_>> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    match spelling.as_bytes() {
        [b':', _, ..] => Ok(Form::Keyword(spelling)),
        [b'#', b'x' | b'b', _, ..] => Ok(Form::BitVector),
        _ if spelling.splitn(2, '.').all(is_digits) => Ok(Form::Number(spelling)),
        [b':' | b'#' | b'0'..=b'9', ..] => {
            let cause = format!("`{}` is neither a number nor a symbol", abbreviate(spelling));
            Err(Fault::new(ErrorKind::Syntax, start..start + spelling.len(), cause))
        }
        _ => Ok(Form::Symbol(spelling)),
    }
}
