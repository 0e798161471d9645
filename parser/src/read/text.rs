//! The one decoder and the one lexer, for callers that need what the grammar drops.
//!
//! This is for the crates that are released together with the parser. It is no part of the stable
//! interface.

use super::cursor::Cursor;
pub use super::decode::decode;
use super::token::Kind;

/// The stretches between the tokens of a decoded text that hold comments, with the white space
/// around those. A `%` in quotes starts none.
pub fn comments(text: &str) -> Vec<&str> {
    let (mut cursor, mut found) = (Cursor::at(text, 0), Vec::new());
    loop {
        let gap = text[cursor.previous.end..cursor.current.start].trim();
        found.extend((!gap.is_empty()).then_some(gap));
        if cursor.is_at(Kind::End) {
            return found;
        }
        cursor.advance();
    }
}

/// The comments and the white space that a decoded text starts with, and the rest of it.
pub fn split_leading_comments(text: &str) -> (&str, &str) {
    text.split_at(Cursor::at(text, 0).current.start)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_are_found_wherever_they_stand_but_in_quotes() {
        let text = "# one\nfof(a,axiom, /* two */ p('% no',\"/* no */\")). % three";
        assert_eq!(comments(text), ["# one", "/* two */", "% three"]);
        assert_eq!(split_leading_comments("% a\n/* b */ {} % c"), ("% a\n/* b */ ", "{} % c"));
    }
}
