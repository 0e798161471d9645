//! The keywords that are read, and what to say about the others.

use super::advice::unsupported;
use super::token::Token;
use crate::error::{Fault, abbreviate};
use crate::{ErrorKind, Operation, Relation, Role};

/// The rules for TF0 stop with this. In `tff`, the formula is then read again as an expression.
pub(super) const BEYOND_TF0: &str = "what goes beyond TF0 is supported only in `tff` and `thf`";

/// The refusal of a word that starts a statement, if it names another TPTP language.
pub(super) fn other_language(word: &str, token: Token) -> Option<Box<Fault>> {
    (word == "tpi").then(|| unsupported(token, "process instructions (TPI) are not supported"))
}

/// The refusal of a `$word` whose meaning is not built in: to ignore that would give wrong answers.
pub(super) fn other_dollar_word(word: &str, token: Token) -> Option<Box<Fault>> {
    let feature = match word.strip_prefix('$')? {
        "true" | "false" | "distinct" => return None,
        "i" | "o" | "iType" | "oType" | "tType" | "int" | "rat" | "real" => "a type in this place",
        "ite" | "let" => "a conditional or a local definition outside `tff` and `thf`",
        _ if Operation::named(word).is_some() || Relation::named(word).is_some() => {
            "arithmetic outside the typed languages"
        }
        name if name.starts_with('$') => "a system symbol",
        _ => "this defined symbol",
    };
    Some(unsupported(token, format!("{feature} (`{}`) is not supported", abbreviate(word))))
}

pub(super) fn role(word: &str, token: Token) -> Result<Role, Box<Fault>> {
    let mut known = Role::ALL.into_iter().chain([Role::Type, Role::Interpretation]);
    if let Some(role) = known.find(|role| role.keyword() == word) {
        return Ok(role);
    }
    let (kind, cause) = match word {
        "logic" | "fi_domain" | "fi_functors" | "fi_predicates" => {
            (ErrorKind::Inappropriate, format!("the role `{word}` is not supported"))
        }
        _ => (ErrorKind::Semantic, format!("unknown role `{}`", abbreviate(word))),
    };
    let roles = Role::ALL.map(Role::keyword).join(", ");
    Err(Fault::new(kind, token.span(), format!("{cause}; use one of {roles}")))
}

/// Whether this subrole of `type` says more than the declaration does: that constructors are
/// distinct, injective and exhaustive.
pub(super) fn declares_datatype(subrole: &str) -> bool {
    subrole.strip_prefix("co").unwrap_or(subrole).starts_with("datatype")
}
