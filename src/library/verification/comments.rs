//! What the comments of a stored solution claim. The reader drops them, so they are found here.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;

/// The text, from every encoding that the reader takes.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let mut bytes = Cow::Borrowed(bytes);
    if bytes.starts_with(b"\x1f\x8b") {
        let mut unpacked = Vec::new();
        MultiGzDecoder::new(&*bytes)
            .read_to_end(&mut unpacked)
            .map_err(|cause| format!("the solution's gzip data is damaged: {cause}"))?;
        bytes = Cow::Owned(unpacked);
    }
    // A byte-order mark overrides UTF-8. UTF-16 without one leaves a zero beside each ASCII byte.
    Ok(encoding_rs::UTF_8.decode(&bytes).0.replace('\0', ""))
}

/// The word that follows `phrase`, wherever a comment has it.
pub fn words_after<'a>(comments: &[&'a str], phrase: &[&str]) -> impl Iterator<Item = &'a str> {
    comments.iter().flat_map(move |comment| {
        let is_gap = |it: char| it.is_whitespace() || matches!(it, '%' | '#' | '*' | '/');
        let words: Vec<&str> = comment.split(is_gap).filter(|word| !word.is_empty()).collect();
        let found = words.windows(phrase.len() + 1).filter(|window| window.starts_with(phrase));
        found.map(|window| window[phrase.len()]).collect::<Vec<_>>()
    })
}

/// The comments, wherever they stand, and the rest. That keeps their line breaks, so that errors
/// still give the right line.
pub fn separate_comments(mut text: &str) -> (Vec<String>, String) {
    let (mut comments, mut rest) = (Vec::new(), String::new());
    while let Some(start) = text.find(['%', '#', '/', '\'', '"']) {
        rest += &text[..start];
        text = &text[start..];
        let (length, is_comment) = match text.as_bytes() {
            [b'/', b'*', ..] => (text[2..].find("*/").map_or(text.len(), |end| end + 4), true),
            [b'/', ..] => (1, false),
            [b'%' | b'#', ..] => (text.find(['\n', '\r']).unwrap_or(text.len()), true),
            _ => (quoted_length(text.as_bytes()), false),
        };
        let piece;
        (piece, text) = text.split_at(length);
        if is_comment {
            comments.push(piece.to_owned());
            rest.extend(piece.matches('\n'));
        } else {
            rest += piece;
        }
    }
    (comments, rest + text)
}

/// With both quotes. One that is not closed ends with its line.
fn quoted_length(text: &[u8]) -> usize {
    let mut is_escaped = false;
    let is_last = |&byte: &u8| {
        let is_last = byte == b'\n' || byte == text[0] && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        is_last
    };
    text[1..].iter().position(is_last).map_or(text.len(), |end| end + 2)
}

/// The tuple in `% SZS answers Tuple [[a]|_] for name`. If the line has another form, the whole of
/// it stands for an answer, which no proof will give.
pub fn stated_answer(comment: &str) -> Option<String> {
    words_after(&[comment], &["SZS", "answers"]).next()?;
    let rest = comment.split_once(" Tuple ").map_or(comment, |parts| parts.1);
    Some(rest.rsplit_once(" for ").map_or(rest, |parts| parts.0).trim().to_owned())
}
