//! What is not TPTP but has one plain meaning, and is read with a warning.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Word;
use crate::word::is_word_byte;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leniency {
    EmptyArguments,
    DollarInName,
    Precedence,
    Application,
    DetachedSign,
    VampirePrecedence,
}

impl Leniency {
    pub fn warning(self) -> &'static str {
        match self {
            Self::EmptyArguments => "TPTP has no empty arguments; each `c()` is read as `c`",
            Self::DollarInName => "TPTP has no `$` inside a name; each is read as a letter",
            Self::Precedence => {
                "TPTP needs parentheses here; `&` and `|` are taken to bind tighter than `=>`, \
                 `<=` and `<=>`"
            }
            Self::DetachedSign => "TPTP has no space after a number's sign; `- 1` is read as `-1`",
            Self::Application => {
                "TPTP needs parentheses here; `@` is taken to bind tighter than a connective"
            }
            Self::VampirePrecedence => {
                "TPTP needs parentheses here; connectives are grouped as Vampire groups them"
            }
        }
    }
}

/// Legal names for the variables that have a `$`, since no quotes can make a variable.
pub(super) struct Renaming<'a> {
    taken: FxHashSet<Cow<'a, str>>,
    names: FxHashMap<&'a str, Word>,
}

impl<'a> Renaming<'a> {
    /// Avoids every word of `text` that could be a variable.
    pub fn of(text: &'a str) -> Self {
        let words = text.split(|character| !u8::try_from(character).is_ok_and(is_word_byte));
        let taken =
            words.filter(|word| word.starts_with(char::is_uppercase)).map(Cow::from).collect();
        Self { taken, names: FxHashMap::default() }
    }

    pub fn name(&mut self, spelling: &'a str) -> Word {
        let number = self.names.len();
        let choose = || {
            let mut name = spelling.replace('$', "_");
            while !self.taken.insert(name.clone().into()) {
                name += &format!("_{number}");
            }
            Word::bare(&name)
        };
        self.names.entry(spelling).or_insert_with(choose).clone()
    }
}
