//! Names, and how they are quoted.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};
use std::hash::{Hash, Hasher};

use smol_str::SmolStr;

use crate::number::is_integer;

/// The name of a symbol, a variable or a formula, without quotes or escapes.
///
/// `'cat'` and `cat` are equal words, but each prints as it was written.
///
/// TPTP has no way to write a control character, so a word holds none: the constructors
/// spell them out, a line feed as the two characters `\n`.
#[derive(Clone, Debug)]
pub struct Word {
    text: SmolStr,
    quoted: bool,
}

impl Word {
    /// A word that prints with quotes only where it needs them.
    pub fn new(text: &str) -> Self {
        Self::bare(&spell_out_controls(text))
    }

    /// A word that always prints with quotes.
    pub fn quoted(text: &str) -> Self {
        Self { quoted: true, ..Self::new(text) }
    }

    /// The text of the word.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether it can name a variable: a capital letter, and then letters, digits and `_`.
    pub fn is_variable(&self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_uppercase())
            && self.text.bytes().all(is_word_byte)
    }

    /// An unquoted word from text that is known to hold no control character.
    #[inline]
    pub(crate) fn bare(text: &str) -> Self {
        Self { text: text.into(), quoted: false }
    }

    /// The word that `contents`, the text between two quotes, stands for.
    pub(crate) fn unescape(contents: &str) -> Self {
        if !contents.contains('\\') {
            return Self { text: contents.into(), quoted: true };
        }
        let mut text = String::with_capacity(contents.len());
        let mut characters = contents.chars();
        while let Some(character) = characters.next() {
            match character {
                '\\' => text.extend(characters.next()),
                _ => text.push(character),
            }
        }
        Self::quoted(&text)
    }

    /// Writes the word as the name of a formula, the one place where an integer is a word.
    pub(crate) fn write_as_name(&self, out: &mut Formatter) -> fmt::Result {
        if !self.quoted && is_integer(&self.text) {
            out.write_str(&self.text)
        } else {
            self.fmt(out)
        }
    }

    pub(crate) fn write_in_quotes(&self, quote: char, out: &mut Formatter) -> fmt::Result {
        out.write_char(quote)?;
        let mut written = 0;
        for (offset, _) in self.text.match_indices([quote, '\\']) {
            out.write_str(&self.text[written..offset])?;
            out.write_char('\\')?;
            written = offset;
        }
        out.write_str(&self.text[written..])?;
        out.write_char(quote)
    }
}

/// Prints the word as a symbol.
impl Display for Word {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let is_lower_word = self.text.starts_with(|first: char| first.is_ascii_lowercase())
            && self.text.bytes().all(is_word_byte);
        if is_lower_word && !self.quoted {
            out.write_str(&self.text)
        } else {
            self.write_in_quotes('\'', out)
        }
    }
}

impl PartialEq for Word {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Word {}

impl Hash for Word {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

/// Whether `byte` may continue an unquoted word.
#[inline]
pub(crate) fn is_word_byte(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

/// Replaces control characters by their escapes, so that `text` stays on one line.
pub(crate) fn spell_out_controls(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return Cow::Borrowed(text);
    }
    let mut spelled = String::new();
    for character in text.chars() {
        if character.is_control() {
            spelled.extend(character.escape_default());
        } else {
            spelled.push(character);
        }
    }
    Cow::Owned(spelled)
}
