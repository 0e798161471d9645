//! Expressions as TPTP text, in the notation that they were written in.

use std::fmt::{self, Display, Formatter};

use super::{Binding, Defined, Expression, Infix};
use crate::layout::{write_enclosed, write_list, write_separated};
use crate::stack::with_room;
use crate::{Connective, Declaration, Type};

impl Display for Expression {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        with_room(|| match self {
            Self::Variable(name) => out.write_str(name.as_str()),
            Self::Symbol(name) => name.fmt(out),
            Self::Number(number) => number.fmt(out),
            Self::DistinctObject(text) => text.write_in_quotes('"', out),
            Self::Defined(defined) => defined.fmt(out),
            Self::Call(head, arguments) => {
                write!(out, "{head}")?;
                write_list(['(', ')'], arguments, out, write_item)
            }
            Self::Tuple(items) => write_list(['[', ']'], items, out, write_item),
            Self::Application(head, arguments) => {
                write_unitary(head, out)?;
                out.write_str(" @ ")?;
                write_separated(arguments, " @ ", out, write_unitary)
            }
            Self::Not(body) => {
                out.write_str("~ ")?;
                write_unit(body, out)
            }
            Self::Infix(sign, operands) => write_infix(*sign, operands, out),
            Self::Binding(binding, variables, body) => {
                out.write_str(binding.sign())?;
                write_list(['[', ']'], variables, out, |(name, range), out| {
                    out.write_str(name.as_str())?;
                    range.iter().try_for_each(|range| write!(out, ": {range}"))
                })?;
                out.write_str(": ")?;
                write_unit(body, out)
            }
        })
    }
}

fn write_infix(sign: Infix, operands: &[Expression], out: &mut Formatter) -> fmt::Result {
    match (sign, operands) {
        (Infix::Typing, [name, meaning]) => write!(out, "{name}: {meaning}"),
        (Infix::Assignment, [left, right]) => {
            write!(out, "{left} := ")?;
            write_unit(right, out)
        }
        (Infix::Arrow, [domain, range @ Expression::Infix(Infix::Arrow, _)]) => {
            write_unitary(domain, out)?;
            write!(out, " > {range}")
        }
        (Infix::And | Infix::Or | Infix::Connective(_), _) => {
            write_separated(operands, sign.text(), out, |operand, out| match operand {
                Expression::Not(body) if body.is_unitary() => operand.fmt(out),
                _ => write_unitary(operand, out),
            })
        }
        _ => write_separated(operands, sign.text(), out, write_unitary),
    }
}

fn write_unitary(part: &Expression, out: &mut Formatter) -> fmt::Result {
    write_enclosed(!part.is_unitary(), part, out)
}

/// What a negation or a binding covers.
fn write_unit(part: &Expression, out: &mut Formatter) -> fmt::Result {
    match part {
        Expression::Not(_) => part.fmt(out),
        Expression::Binding(binding, ..) if *binding != Binding::Polymorphism => part.fmt(out),
        _ => write_unitary(part, out),
    }
}

/// To Prolog, `|` binds more loosely than a comma.
fn write_item(item: &Expression, out: &mut Formatter) -> fmt::Result {
    write_enclosed(item.has_bar(), item, out)
}

impl Expression {
    /// Whether no sign beside it can split it.
    fn is_unitary(&self) -> bool {
        !matches!(self, Self::Application(..) | Self::Not(_) | Self::Infix(..) | Self::Binding(..))
    }

    pub(crate) fn has_bar(&self) -> bool {
        matches!(self, Self::Infix(Infix::Or | Infix::Connective(Connective::Nor), _))
    }
}

impl Infix {
    fn text(self) -> &'static str {
        match self {
            Self::And => " & ",
            Self::Or => " | ",
            Self::Connective(connective) => connective.text(),
            Self::Equal => " = ",
            Self::NotEqual => " != ",
            Self::Arrow => " > ",
            Self::Product => " * ",
            Self::Typing => ": ",
            Self::Assignment => " := ",
        }
    }
}

impl Binding {
    fn sign(self) -> &'static str {
        match self {
            Self::Quantifier(quantifier) => quantifier.sign(),
            Self::Lambda => "^",
            Self::Choice => "@+",
            Self::Description => "@-",
            Self::Polymorphism => "!>",
        }
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        Expression::of_type(self).fmt(out)
    }
}

impl Display for Declaration {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        Expression::from(self.clone()).fmt(out)
    }
}

impl Display for Defined {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Truth(true) => "$true",
            Self::Truth(false) => "$false",
            Self::Boolean => "$o",
            Self::Kind => "$tType",
            Self::Conditional => "$ite",
            Self::Let => "$let",
            Self::Distinct => "$distinct",
            Self::Not => "(~)",
            Self::TypedEqual => "(@=)",
            Self::Sort(sort) => return sort.fmt(out),
            Self::Operation(operation) => return operation.fmt(out),
            Self::Relation(relation) => return relation.fmt(out),
            Self::Infix(sign) => return write!(out, "({})", sign.text().trim()),
            Self::Binding(binding) => {
                let sign = binding.sign();
                return write!(out, "({}{sign})", &sign[..1]);
            }
        })
    }
}
