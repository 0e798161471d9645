//! The one decoder and the one lexer, for callers that need what the grammar drops.
//!
//! This is for the crates that are released together with the parser. It is no part of the stable
//! interface.

use std::ops::Range;

use super::cursor::Cursor;
pub use super::decode::decode;
use super::grammar::{Grammar, Statement};
use super::token::{Flaw, Kind};
use crate::Word;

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

/// The include directives of a decoded text: where each stands, its file, and the names that it
/// selects. The other statements are passed over unchecked.
pub fn includes(text: &str) -> impl Iterator<Item = (Range<usize>, Word, Option<Vec<Word>>)> {
    let mut cursor = Cursor::at(text, 0);
    let statements = std::iter::from_fn(move || {
        let (start, is_include) = (cursor.current.start, cursor.spelling() == "include");
        while !cursor.accept(Kind::FullStop) {
            if matches!(cursor.current.kind, Kind::End | Kind::Invalid(Flaw::UnclosedComment)) {
                return None;
            }
            cursor.advance();
        }
        Some(is_include.then_some(start..cursor.previous.end))
    });
    statements.flatten().filter_map(|span| {
        let statement = Grammar::new(&text[span.clone()], false).statement().ok()??;
        let Statement::Include(include) = statement else { return None };
        let selection = include.selection.map(|all| all.into_iter().map(|it| it.name).collect());
        Some((span, include.file.name, selection))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn includes_are_found_only_where_the_grammar_reads_them() {
        let text = "/*\ninclude('no').\n*/ fof(a,axiom,include('no')). include(\n'it\\'s', [a]).";
        let [(span, file, selection)] = &includes(text).collect::<Vec<_>>()[..] else { panic!() };
        assert_eq!((&text[span.clone()], file.as_str()), ("include(\n'it\\'s', [a]).", "it's"));
        assert_eq!(*selection, Some(vec![Word::new("a")]));
    }

    #[test]
    fn comments_are_found_wherever_they_stand_but_in_quotes() {
        let text = "# one\nfof(a,axiom, /* two */ p('% no',\"/* no */\")). % three";
        assert_eq!(comments(text), ["# one", "/* two */", "% three"]);
        assert_eq!(split_leading_comments("% a\n/* b */ {} % c"), ("% a\n/* b */ ", "{} % c"));
    }
}
