//! What to say about a token that cannot continue its statement.

use super::token::{Flaw, Kind, Token};
use crate::ErrorKind;
use crate::error::{Fault, abbreviate};

/// The fault in finding `current` after `previous`, where `wanted` should be.
#[cold]
pub(super) fn unexpected(text: &str, previous: Token, current: Token, wanted: &str) -> Box<Fault> {
    if let Some(fault) = unsupported_operator(text, previous, current) {
        return fault;
    }
    let (found, rest) = (&text[current.span()], &text[current.start..]);
    let continues_word = previous.end == current.start
        && matches!(previous.kind, Kind::LowerWord | Kind::UpperWord | Kind::WordWithDollar);
    let follows_term = previous.kind.is_word_or_value() || previous.kind == Kind::CloseParenthesis;
    let infix = |sign, name, defined| {
        format!(
            "TPTP has no infix `{sign}`: write `{name}(a,b)` for a function of your own, or \
             `${defined}(a,b)` for arithmetic"
        )
    };
    let comparison = |sign, defined| {
        format!("TPTP has no infix `{sign}`: write `${defined}(a,b)`, in `tff` or `thf`")
    };
    let message = match current.kind {
        Kind::End => {
            let message = format!(
                "the statement is cut off: expected {wanted} after this, but the input ends"
            );
            return blame(previous, message);
        }
        _ if follows_term && found == "<" => comparison("<", "less"),
        _ if follows_term && rest.starts_with(">=") => comparison(">=", "greatereq"),
        Kind::Equal if previous.kind == Kind::Arrow => comparison(">=", "greatereq"),
        _ if follows_term && found == ">" => comparison(">", "greater"),
        _ if follows_term && found == "/" => infix('/', "divide", "quotient"),
        Kind::Invalid(flaw) => describe_flaw(flaw, found),
        Kind::At => format!("expected {wanted}, found `@`: outside `thf`, application is `f(a,b)`"),
        _ if found == "^" => format!("expected {wanted}, found `^`: conjunction is `&`"),
        Kind::Identical => "`==` does not compare terms: equality is `=`".into(),
        _ if rest.starts_with("->") => "`->` is not TPTP: implication is `=>`".into(),
        _ if continues_word && found.starts_with('-') => {
            "a hyphen cannot occur in an unquoted name: use `_`, or put the name in single quotes"
                .into()
        }
        _ if follows_term && found.starts_with('+') => infix('+', "plus", "sum"),
        _ if follows_term && found.starts_with('-') && current.kind != Kind::SequentArrow => {
            infix('-', "minus", "difference")
        }
        _ if follows_term && found.starts_with('*') => infix('*', "times", "product"),
        _ => format!("expected {wanted}, found `{}`", abbreviate(found)),
    };
    blame(current, message)
}

/// The operators of TPTP that no rule of the grammar takes.
fn unsupported_operator(text: &str, previous: Token, current: Token) -> Option<Box<Fault>> {
    const NON_CLASSICAL: &str = "non-classical connectives (NXF) are not supported";
    let first = if current.kind == Kind::FullStop { previous } else { current };
    let rest = &text[first.start..];
    let is_long_connective =
        rest.strip_prefix('{').is_some_and(|inside| inside.trim_start().starts_with('$'));
    let feature = match rest.as_bytes() {
        [b'#', ..] => "the choice binder `#` is not supported",
        [b'<', b'<', ..] => "subtypes are not supported",
        _ if is_long_connective => NON_CLASSICAL,
        _ if ["[.]", "<.>", "{.}", "(.)"].iter().any(|short| rest.starts_with(short)) => {
            NON_CLASSICAL
        }
        _ => return None,
    };
    Some(unsupported(first, feature))
}

fn describe_flaw(flaw: Flaw, found: &str) -> String {
    match flaw {
        Flaw::UnclosedComment => "this comment is never closed by `*/`".into(),
        Flaw::UnclosedQuote => "this quote is not closed on its line".into(),
        Flaw::UnknownEscape => {
            r"a backslash escapes only the quote and itself: write `\\` for a backslash".into()
        }
        Flaw::ControlInQuotes => format!("the control character `{found}` cannot occur in quotes"),
        Flaw::StrayCharacter => {
            let advice = match found {
                "\x1b" => ": remove the terminal colour codes",
                "¬" => ": negation is `~`",
                "∧" => ": conjunction is `&`",
                "∨" => ": disjunction is `|`",
                "→" | "⇒" => ": implication is `=>`",
                "↔" | "⇔" => ": equivalence is `<=>`",
                "≠" => ": inequality is `!=`",
                "∀" => ": the universal quantifier is `![X]:`",
                "∃" => ": the existential quantifier is `?[X]:`",
                "`" => ": a back-quoted word starts with a capital letter, and is not closed",
                "‘" | "’" | "“" | "”" => ": use straight quotes",
                _ if found.starts_with(char::is_alphabetic) => ": put the name in single quotes",
                _ => "",
            };
            format!("unexpected character `{}`{advice}", found.escape_debug())
        }
    }
}

/// A syntax error at `token`.
#[cold]
pub(super) fn blame(token: Token, message: impl Into<String>) -> Box<Fault> {
    Fault::new(ErrorKind::Syntax, token.span(), message)
}

/// Valid TPTP at `token` that is not supported.
#[cold]
pub(super) fn unsupported(token: Token, message: impl Into<String>) -> Box<Fault> {
    Fault::new(ErrorKind::Inappropriate, token.span(), message)
}
