//! Cuts text into tokens.

use std::ops::Range;

use crate::word::is_word_byte;
use crate::{Binding, Connective, Quantifier};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    LowerWord,
    UpperWord,
    /// A lower or upper word with a `$` inside, which TPTP does not allow.
    WordWithDollar,
    DollarWord,
    SingleQuoted,
    DoubleQuoted,
    BackQuoted,
    Number,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    Comma,
    Colon,
    FullStop,
    Not,
    And,
    Or,
    Binary(Connective),
    Quantifier(Quantifier),
    Equal,
    NotEqual,
    Hyphen,
    Plus,
    Star,
    /// `>`
    Arrow,
    /// `@`
    At,
    /// `^`, `@+` or `@-`
    Binding(Binding),
    /// `-->`
    SequentArrow,
    /// `==`
    Identical,
    /// `#`, which is a binder, an index or the start of a comment.
    Hash,
    Invalid(Flaw),
    End,
}

impl Kind {
    /// Whether it stands between two formulas.
    pub fn is_connective(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Binary(_))
    }

    /// Whether it is a name, a number or a string.
    pub fn is_word_or_value(self) -> bool {
        use Kind::{BackQuoted, DoubleQuoted, LowerWord, SingleQuoted, UpperWord, WordWithDollar};
        matches!(self, LowerWord | UpperWord | WordWithDollar | SingleQuoted | BackQuoted)
            || matches!(self, DoubleQuoted | Self::Number)
    }
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    UnclosedComment,
    UnclosedQuote,
    UnknownEscape,
    ControlInQuotes,
    StrayCharacter,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// The first token of `text` at or after `position`, past white space and TPTP's comments.
pub(super) fn next_token(text: &str, position: usize) -> Token {
    let start = skip_ignored(text, position);
    common_token(text.as_bytes(), start).unwrap_or_else(|| rare_token(text, start))
}

/// The same, if it is a plain word or a sign of FOF, and only blanks come before it.
#[inline(always)]
pub(super) fn common_token(bytes: &[u8], position: usize) -> Option<Token> {
    let start = skip(bytes, position, is_blank);
    let (kind, length) = match &bytes[start..] {
        [b'a'..=b'z', ..] => return Some(word_token(bytes, start, Kind::LowerWord)),
        [b'A'..=b'Z', ..] => return Some(word_token(bytes, start, Kind::UpperWord)),
        [b'(', ..] => (Kind::OpenParenthesis, 1),
        [b')', ..] => (Kind::CloseParenthesis, 1),
        [b',', ..] => (Kind::Comma, 1),
        [b'[', ..] => (Kind::OpenBracket, 1),
        [b']', ..] => (Kind::CloseBracket, 1),
        [b':', ..] => (Kind::Colon, 1),
        [b'.', ..] => (Kind::FullStop, 1),
        [b'&', ..] => (Kind::And, 1),
        [b'|', ..] => (Kind::Or, 1),
        [b'<', b'=', b'>', ..] => (Kind::Binary(Connective::Equivalent), 3),
        [b'<', b'~', b'>', ..] => (Kind::Binary(Connective::NotEquivalent), 3),
        [b'<', b'=', ..] => (Kind::Binary(Connective::ImpliedBy), 2),
        [b'=', b'>', ..] => (Kind::Binary(Connective::Implies), 2),
        [b'=', b'=', ..] => (Kind::Identical, 2),
        [b'=', ..] => (Kind::Equal, 1),
        [b'~', b'&', ..] => (Kind::Binary(Connective::Nand), 2),
        [b'~', b'|', ..] => (Kind::Binary(Connective::Nor), 2),
        [b'~', ..] => (Kind::Not, 1),
        [b'!', b'=', ..] => (Kind::NotEqual, 2),
        [b'!', ..] => (Kind::Quantifier(Quantifier::Forall), 1),
        [b'?', ..] => (Kind::Quantifier(Quantifier::Exists), 1),
        _ => return None,
    };
    Some(Token { kind, start, end: start + length })
}

#[inline(always)]
fn word_token(bytes: &[u8], start: usize, kind: Kind) -> Token {
    let end = skip(bytes, start + 1, is_word_byte);
    if bytes.get(end) != Some(&b'$') {
        return Token { kind, start, end };
    }
    let end = skip(bytes, end, |byte| byte == b'$' || is_word_byte(byte));
    Token { kind: Kind::WordWithDollar, start, end }
}

fn rare_token(text: &str, start: usize) -> Token {
    let bytes = text.as_bytes();
    let word_end = |from| skip(bytes, from, is_word_byte);
    let (kind, end) = match &bytes[start..] {
        [] => (Kind::End, start),
        [b'/', b'*', ..] => (Kind::Invalid(Flaw::UnclosedComment), start + 2),
        [b'\'', ..] => return quoted_token(text, start, '\'', Kind::SingleQuoted),
        [b'"', ..] => return quoted_token(text, start, '"', Kind::DoubleQuoted),
        [b'`', b'A'..=b'Z', ..] => (Kind::BackQuoted, word_end(start + 2)),
        [b'$', b'$', ..] => (Kind::DollarWord, word_end(start + 2)),
        [b'$', ..] => (Kind::DollarWord, word_end(start + 1)),
        [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => {
            (Kind::Number, number_end(bytes, start))
        }
        [b'-', b'-', b'>', ..] => (Kind::SequentArrow, start + 3),
        [b'-', ..] => (Kind::Hyphen, start + 1),
        [b'+', ..] => (Kind::Plus, start + 1),
        [b'*', ..] => (Kind::Star, start + 1),
        [b'>', ..] => (Kind::Arrow, start + 1),
        [b'^', ..] => (Kind::Binding(Binding::Lambda), start + 1),
        [b'@', b'+' | b'-', b'0'..=b'9', ..] => (Kind::At, start + 1),
        [b'@', b'+', ..] => (Kind::Binding(Binding::Choice), start + 2),
        [b'@', b'-', ..] => (Kind::Binding(Binding::Description), start + 2),
        [b'@', ..] => (Kind::At, start + 1),
        [b'#', ..] => (Kind::Hash, start + 1),
        _ => {
            let length = text[start..].chars().next().map_or(0, char::len_utf8);
            (Kind::Invalid(Flaw::StrayCharacter), start + length)
        }
    };
    Token { kind, start, end }
}

/// Passes comments, and white space of any kind.
fn skip_ignored(text: &str, mut position: usize) -> usize {
    loop {
        position = skip(text.as_bytes(), position, is_blank);
        let rest = &text[position..];
        position = match rest.chars().next() {
            Some('%') => line_end(text, position),
            Some('/') => match rest.strip_prefix("/*").and_then(|inside| inside.find("*/")) {
                Some(length) => position + length + 4,
                None => return position,
            },
            // Joining files leaves byte-order marks, and DOS end marks, between statements.
            Some(blank) if blank.is_whitespace() || matches!(blank, '\u{feff}' | '\x1a') => {
                position + blank.len_utf8()
            }
            _ => return position,
        };
    }
}

pub(super) fn line_end(text: &str, position: usize) -> usize {
    text[position..].find('\n').map_or(text.len(), |length| position + length)
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t')
}

fn quoted_token(text: &str, start: usize, quote: char, kind: Kind) -> Token {
    let flawed =
        |flaw, start, length| Token { kind: Kind::Invalid(flaw), start, end: start + length };
    let is_plain = |byte| matches!(byte, b' '..=b'~') && byte != quote as u8 && byte != b'\\';
    let plain_end = skip(text.as_bytes(), start + 1, is_plain);
    let mut characters = text[plain_end..].char_indices();
    while let Some((offset, character)) = characters.next() {
        let position = plain_end + offset;
        if character == quote {
            let end = position + 1;
            return Token { kind, start, end };
        } else if character == '\n' {
            break;
        } else if character.is_control() {
            return flawed(Flaw::ControlInQuotes, position, character.len_utf8());
        } else if character == '\\'
            && !characters.next().is_some_and(|(_, next)| next == quote || next == '\\')
        {
            return flawed(Flaw::UnknownEscape, position, 1);
        }
    }
    flawed(Flaw::UnclosedQuote, start, 1)
}

/// Takes in letters too, so that a slip such as `2nd` is one token.
fn number_end(bytes: &[u8], start: usize) -> usize {
    let mut end = start;
    loop {
        end = skip(bytes, end + 1, is_word_byte);
        let continues = matches!(
            bytes[end - 1..],
            [_, b'.' | b'/', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
        );
        if !continues {
            return end;
        }
    }
}

#[inline(always)]
fn skip(bytes: &[u8], mut position: usize, is_skipped: impl Fn(u8) -> bool) -> usize {
    while bytes.get(position).is_some_and(|&byte| is_skipped(byte)) {
        position += 1;
    }
    position
}
