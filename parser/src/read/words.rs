//! Recently read words. To copy one is quicker than to build it, and a long one is stored only once.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use crate::Word;

const MOST_WORDS: usize = 1 << 12;

pub(super) struct Words(Vec<Word>);

impl Words {
    /// With a size that suits `text`.
    pub fn for_text(text: &str) -> Self {
        Self(vec![Word::bare(""); (text.len() / 64).next_power_of_two().min(MOST_WORDS)])
    }

    /// The word that is written as `spelling`, without quotes.
    #[inline(always)]
    pub fn get(&mut self, spelling: &str) -> &Word {
        let mut hasher = FxHasher::default();
        hasher.write(spelling.as_bytes());
        let place = hasher.finish() as usize & (self.0.len() - 1);
        if self.0[place].as_str() != spelling {
            self.0[place] = Word::bare(spelling);
        }
        &self.0[place]
    }
}
