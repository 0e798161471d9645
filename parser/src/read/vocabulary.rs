//! The keywords that are read, and what to say about the others.

use std::ops::Range;

use crate::error::{Fault, abbreviate};
use crate::{ErrorKind, Role};

const ARITHMETIC: &str = "int rat real less lesseq greater greatereq is_int is_rat uminus sum \
    difference product quotient quotient_e quotient_t quotient_f remainder_e remainder_t \
    remainder_f floor ceiling truncate round abs to_int to_rat to_real";

/// Refuses the word that starts a statement if it names another TPTP language.
pub(super) fn check_language(text: &str, span: Range<usize>) -> Result<(), Box<Fault>> {
    let feature = match &text[span.clone()] {
        "thf" => "higher-order logic (THF) is",
        "tpi" => "process instructions (TPI) are",
        _ => return Ok(()),
    };
    let message = format!("{feature} not supported; only `fof`, `cnf`, `tff` and `tcf` are read");
    Err(Fault::new(ErrorKind::Inappropriate, span, message))
}

/// Refuses a `$word` whose meaning is not built in: to ignore its meaning would give wrong answers.
pub(super) fn check_dollar_word(text: &str, span: Range<usize>) -> Result<(), Box<Fault>> {
    let word = &text[span.clone()];
    let feature = match &word[1..] {
        "true" | "false" | "distinct" | "fot" => return Ok(()),
        "i" | "o" | "iType" | "oType" | "tType" => "a type in this place",
        "thf" => "higher-order logic",
        name if name.starts_with("ite") || name.starts_with("let") => "the extended language TFX",
        name if ARITHMETIC.split(' ').any(|known| known == name) => "arithmetic",
        name if name.starts_with('$') => "a system symbol",
        _ => "this defined symbol",
    };
    let message = format!("{feature} (`{}`) is not supported", abbreviate(word));
    Err(Fault::new(ErrorKind::Inappropriate, span, message))
}

pub(super) fn role(text: &str, span: Range<usize>) -> Result<Role, Box<Fault>> {
    let word = &text[span.clone()];
    let mut known = Role::ALL.into_iter().chain([Role::Interpretation, Role::Type]);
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
    Err(Fault::new(kind, span, format!("{cause}; use one of {roles}")))
}
