//! The syntax tree as TPTP text, on one line.
//!
//! Prolog can read it, as TPTP promises. To Prolog, `~?` or `:$` would be one token, so such signs are
//! kept apart; and `|` binds more loosely than a comma, so an argument that has it is in parentheses.

use std::fmt::{self, Display, Formatter, Write};

use crate::layout::{write_application, write_enclosed, write_list, write_separated};
use crate::stack::with_room;
use crate::{
    AnnotatedFormula, Connective, Formula, GeneralTerm, Language, Role, Sort, Subrole, Term,
};

impl Display for Term {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Variable(name) => out.write_str(name.as_str()),
            Self::Application(name, arguments) => write_application(name, arguments, out),
            Self::Operation(operation, arguments) => write_application(operation, arguments, out),
            Self::Number(number) => number.fmt(out),
            Self::DistinctObject(text) => text.write_in_quotes('"', out),
        }
    }
}

/// Forms that TPTP cannot write print as their meaning: an empty `And` as `$true`, an empty
/// `Or` as `$false`, either with one part as that part, a quantifier of no variables as its body.
///
/// `{:#}` puts a negated equation in parentheses, as TFF demands and CNF forbids.
impl Display for Formula {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        with_room(|| match self {
            Self::True => out.write_str("$true"),
            Self::False => out.write_str("$false"),
            Self::Atom(name, arguments) => write_application(name, arguments, out),
            Self::Relation(relation, arguments) => write_application(relation, arguments, out),
            Self::Equal(sides) => write_separated(&**sides, " = ", out, Term::fmt),
            Self::NotEqual(sides) => write_separated(&**sides, " != ", out, Term::fmt),
            Self::Distinct(terms) if terms.is_empty() => out.write_str("$true"),
            Self::Distinct(terms) => write_application(&"$distinct", terms, out),
            Self::Not(body) if out.alternate() && is_equation(body) => write!(out, "~({body})"),
            Self::Not(body) => {
                // A clause allows no parentheses here; the space shows that `~` covers both sides.
                let is_apart = is_equation(body) || starts_with_sign(body) || has_bar(body);
                out.write_str(if is_apart { "~ " } else { "~" })?;
                write_operand(body, out)
            }
            Self::And(parts) if parts.is_empty() => out.write_str("$true"),
            Self::Or(parts) if parts.is_empty() => out.write_str("$false"),
            Self::And(parts) => write_separated(parts, " & ", out, write_operand),
            Self::Or(parts) => write_separated(parts, " | ", out, write_operand),
            Self::Binary(connective, sides) => {
                write_separated(&**sides, connective.text(), out, write_operand)
            }
            Self::Quantified(_, binders, body) if binders.is_empty() => write_operand(body, out),
            Self::Quantified(quantifier, binders, body) => {
                out.write_str(quantifier.sign())?;
                write_list(['[', ']'], binders, out, |binder, out| {
                    out.write_str(binder.name.as_str())?;
                    binder.sort.iter().try_for_each(|sort| match sort {
                        Sort::Named(name) => write!(out, ":{name}"),
                        _ => write!(out, ": {sort}"),
                    })
                })?;
                out.write_str(if starts_with_sign(body) { ": " } else { ":" })?;
                if is_equation(body) { write!(out, "({body})") } else { write_operand(body, out) }
            }
            Self::Declaration(declaration) => declaration.fmt(out),
            Self::Extended(expression) => expression.fmt(out),
        })
    }
}

impl Display for GeneralTerm {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Application(head, arguments) => match (head.as_str(), arguments.as_slice()) {
                // Other tools look for the name as the file spells it, and to them `'42'` is not `42`.
                ("file", [path, Self::Application(name, rest)]) if rest.is_empty() => {
                    with_room(|| write!(out, "{head}({path},"))?;
                    name.write_as_name(out)?;
                    out.write_char(')')
                }
                _ => write_application(head, arguments, out),
            },
            Self::Variable(name) => out.write_str(name.as_str()),
            Self::Number(number) => number.fmt(out),
            Self::DistinctObject(text) => text.write_in_quotes('"', out),
            Self::List(items) => write_list(['[', ']'], items, out, Self::fmt),
            Self::Colon(sides) => {
                let colon = if starts_with_word(&sides[1]) { ":" } else { ": " };
                with_room(|| write_separated(&**sides, colon, out, Self::fmt))
            }
            Self::Term(term) => write!(out, "$fot({term})"),
            Self::Formula(language, formula) if has_bar(formula) => {
                write!(out, "${language}(({formula}))")
            }
            Self::Formula(language, formula) => write!(out, "${language}({formula})"),
            Self::Verbatim(text) => out.write_str(text.as_str()),
        }
    }
}

impl Display for Role {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.pad(self.keyword())
    }
}

impl Display for Subrole {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Datatype => out.write_str("datatype"),
            Self::Constructor => out.write_str("datatype_constructor"),
            Self::Selector(constructor, number) => {
                write!(out, "datatype_selector({constructor},{number})")
            }
            Self::Tester(constructor) => write!(out, "datatype_tester({constructor})"),
            Self::Select => out.write_str("array_select"),
            Self::Store => out.write_str("array_store"),
            Self::ConstantArray => out.write_str("array_constant"),
        }
    }
}

impl Display for AnnotatedFormula {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "{}(", self.language)?;
        self.name.write_as_name(out)?;
        let (open, close) = if has_bar(&self.formula) { ("(", ")") } else { ("", "") };
        write!(out, ",{}", self.role)?;
        self.subrole.iter().try_for_each(|subrole| write!(out, "-{subrole}"))?;
        match self.language {
            Language::Tff => write!(out, ",{open}{:#}{close}", self.formula)?,
            _ => write!(out, ",{open}{}{close}", self.formula)?,
        }
        if let Some(source) = &self.source {
            write!(out, ",{source}")?;
        }
        out.write_str(").")
    }
}

impl Display for Language {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.pad(self.keyword())
    }
}

fn is_equation(formula: &Formula) -> bool {
    matches!(formula, Formula::Equal(_) | Formula::NotEqual(_))
}

/// Whether its outermost connective is `|` or `~|`.
fn has_bar(formula: &Formula) -> bool {
    match formula {
        Formula::Or(parts) => parts.len() > 1,
        Formula::Extended(expression) => expression.has_bar(),
        _ => matches!(formula, Formula::Binary(Connective::Nor, _)),
    }
}

/// Whether, as an operand, it may start with `~`, `!`, `?` or `$`.
fn starts_with_sign(formula: &Formula) -> bool {
    match formula {
        Formula::Atom(..) | Formula::Equal(_) | Formula::NotEqual(_) | Formula::Binary(..) => false,
        Formula::And(parts) | Formula::Or(parts) => parts.len() < 2,
        _ => true,
    }
}

/// Whether it starts with a name, a string, a bracket or a digit.
fn starts_with_word(term: &GeneralTerm) -> bool {
    match term {
        GeneralTerm::Term(_) | GeneralTerm::Formula(..) | GeneralTerm::Verbatim(_) => false,
        GeneralTerm::Number(number) => !number.as_str().starts_with(['+', '-']),
        GeneralTerm::Colon(sides) => starts_with_word(&sides[0]),
        _ => true,
    }
}

/// Writes `formula` so that a connective beside it cannot split it.
fn write_operand(formula: &Formula, out: &mut Formatter) -> fmt::Result {
    let has_infix = match formula {
        Formula::And(parts) | Formula::Or(parts) => parts.len() > 1,
        Formula::Binary(..) | Formula::Extended(_) => true,
        _ => false,
    };
    write_enclosed(has_infix, formula, out)
}
