//! Cuts text into tokens, enough to find the end and the depth of a statement and to blame a place.

use std::ops::Range;

use crate::word::is_word_byte;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    LowerWord,
    UpperWord,
    DollarWord,
    SingleQuoted,
    DoubleQuoted,
    Number,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    Comma,
    Colon,
    FullStop,
    Hyphen,
    Not,
    Quantifier,
    /// `=` or `!=`.
    Equality,
    /// Any connective between formulas.
    Connective,
    /// A comment, or white space that is not in the TPTP grammar.
    Ignored,
    Invalid(Flaw),
    End,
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

/// The first token of `text` at or after `position`, not counting comments.
pub(super) fn significant_token(text: &str, mut position: usize) -> Token {
    loop {
        let token = next_token(text, position);
        if token.kind != Kind::Ignored {
            return token;
        }
        position = token.end;
    }
}

/// The first token of `text` at or after `position`.
#[inline(always)]
pub(super) fn next_token(text: &str, position: usize) -> Token {
    let bytes = text.as_bytes();
    let start = skip(bytes, position, |byte| matches!(byte, b' ' | b'\n' | b'\t'));
    let word_end = || skip(bytes, start + 1, is_word_byte);
    let (kind, end) = match &bytes[start..] {
        [] => (Kind::End, start),
        [b'a'..=b'z', ..] => (Kind::LowerWord, word_end()),
        [b'A'..=b'Z', ..] => (Kind::UpperWord, word_end()),
        [b'(', ..] => (Kind::OpenParenthesis, start + 1),
        [b')', ..] => (Kind::CloseParenthesis, start + 1),
        [b',', ..] => (Kind::Comma, start + 1),
        [b'[', ..] => (Kind::OpenBracket, start + 1),
        [b']', ..] => (Kind::CloseBracket, start + 1),
        [b':', ..] => (Kind::Colon, start + 1),
        [b'.', ..] => (Kind::FullStop, start + 1),
        [b'&' | b'|', ..] => (Kind::Connective, start + 1),
        [b'<', b'=' | b'~', b'>', ..] => (Kind::Connective, start + 3),
        [b'=', b'>', ..] | [b'<', b'=', ..] | [b'~', b'&' | b'|', ..] => {
            (Kind::Connective, start + 2)
        }
        [b'~', ..] => (Kind::Not, start + 1),
        [b'=', ..] => (Kind::Equality, start + 1),
        [b'!', b'=', ..] => (Kind::Equality, start + 2),
        [b'!' | b'?', ..] => (Kind::Quantifier, start + 1),
        _ => return rare_token(text, start),
    };
    Token { kind, start, end }
}

fn rare_token(text: &str, start: usize) -> Token {
    let bytes = text.as_bytes();
    let rest = &text[start..];
    let (kind, end) = match rest.as_bytes() {
        [b'%' | b'#', ..] => (Kind::Ignored, start + rest.find('\n').unwrap_or(rest.len())),
        [b'/', b'*', ..] => match rest[2..].find("*/") {
            Some(length) => (Kind::Ignored, start + length + 4),
            None => (Kind::Invalid(Flaw::UnclosedComment), start + 2),
        },
        [b'\'', ..] => return quoted_token(text, start, '\'', Kind::SingleQuoted),
        [b'"', ..] => return quoted_token(text, start, '"', Kind::DoubleQuoted),
        [b'$', b'a'..=b'z', ..] | [b'$', b'$', b'a'..=b'z', ..] => {
            (Kind::DollarWord, skip(bytes, start + 2, is_word_byte))
        }
        [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => {
            (Kind::Number, number_end(bytes, start))
        }
        [b'-', ..] => (Kind::Hyphen, start + 1),
        _ => {
            let character = rest.chars().next().unwrap_or_default();
            // Joining files leaves byte-order marks, and DOS end marks, between statements.
            let is_blank = character.is_whitespace() || matches!(character, '\u{feff}' | '\x1a');
            let kind = if is_blank { Kind::Ignored } else { Kind::Invalid(Flaw::StrayCharacter) };
            (kind, start + character.len_utf8())
        }
    };
    Token { kind, start, end }
}

fn quoted_token(text: &str, start: usize, quote: char, kind: Kind) -> Token {
    let flawed =
        |flaw, start, length| Token { kind: Kind::Invalid(flaw), start, end: start + length };
    let mut characters = text[start..].char_indices().skip(1);
    while let Some((offset, character)) = characters.next() {
        let position = start + offset;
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

fn skip(bytes: &[u8], mut position: usize, is_skipped: impl Fn(u8) -> bool) -> usize {
    while bytes.get(position).is_some_and(|&byte| is_skipped(byte)) {
        position += 1;
    }
    position
}
