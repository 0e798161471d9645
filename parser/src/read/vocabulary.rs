//! The keywords that are read, and what to say about the others.

use super::advice::{blame, unsupported};
use super::token::Token;
use crate::error::{Fault, abbreviate};
use crate::{ErrorKind, GeneralTerm, Operation, Relation, Role, Subrole};

/// The rules for TF0 stop with this. In `tff`, the formula is then read again as an expression.
pub(super) const BEYOND_TF0: &str = "what goes beyond TF0 is supported only in `tff` and `thf`";

/// The refusal of a token that starts a statement, if that is in another language.
pub(super) fn other_language(text: &str, token: Token) -> Option<Box<Fault>> {
    const SMT_LIB: [&str; 6] = ["set-", "declare-", "define-", "assert", "check-sat", "push"];
    const PROVER9: [&str; 10] = [
        "formulas",
        "clauses",
        "list",
        "formula_list",
        "set",
        "clear",
        "assign",
        "op",
        "if",
        "end_of_list",
    ];
    let (word, rest) = (&text[token.span()], text[token.end..].trim_start());
    let language = match word {
        "tpi" => return Some(unsupported(token, "process instructions (TPI) are not supported")),
        "(" if SMT_LIB.iter().any(|command| rest.starts_with(command)) => "SMT-LIB",
        // Such a comment is followed by a command sooner or later.
        ";" if rest.lines().any(|line| line.trim_start().starts_with('(')) => "SMT-LIB",
        _ if PROVER9.contains(&word) && rest.starts_with(['(', '.']) => "the syntax of Prover9",
        _ => return None,
    };
    let cause = match language {
        "SMT-LIB" => "this looks like SMT-LIB, which is read from a file whose name ends in `.smt2`, or with `--smtlib`".to_owned(),
        _ => format!("this looks like {language}, but only TPTP is read, as in `fof(name,axiom,formula).`"),
    };
    Some(blame(token, cause))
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

/// The subrole of `type`, if it is one that has a meaning.
pub(super) fn subrole(written: &GeneralTerm) -> Option<Subrole> {
    use GeneralTerm::{Application, Number};
    let Application(name, arguments) = written else { return None };
    Some(match (name.as_str(), &arguments[..]) {
        ("datatype", []) => Subrole::Datatype,
        ("datatype_constructor", []) => Subrole::Constructor,
        ("datatype_selector", [Application(constructor, none), Number(number)])
            if none.is_empty() =>
        {
            Subrole::Selector(constructor.clone(), number.as_str().parse().ok()?)
        }
        ("datatype_tester", [Application(constructor, none)]) if none.is_empty() => {
            Subrole::Tester(constructor.clone())
        }
        ("array_select", []) => Subrole::Select,
        ("array_store", []) => Subrole::Store,
        ("array_constant", []) => Subrole::ConstantArray,
        _ => return None,
    })
}

/// Whether this subrole of `type` says more than the declaration does: that constructors are
/// distinct, injective and exhaustive.
pub(super) fn declares_datatype(subrole: &str) -> bool {
    subrole.strip_prefix("co").unwrap_or(subrole).starts_with("datatype")
}
