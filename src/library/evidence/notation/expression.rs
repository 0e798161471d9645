//! Higher-order terms as a textbook writes them: `λX:$i. f X (g X)`.

use std::fmt::{self, Display, Formatter};

use refute_parser::{Binding, Defined, Expression, Infix, Operation, Quantifier, Relation};

use super::infix;

pub struct ExpressionNotation<'a>(pub &'a Expression);

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    /// Its body reaches as far to the right as it can.
    Binding,
    Connective,
    Comparison,
    Arithmetic,
    Negation,
    Application,
    Atom,
}

impl Display for ExpressionNotation<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write(self.0, Level::Binding, out)
    }
}

/// The sign and the operands of what is written infix, its level, and the least of an operand.
fn as_infix(expression: &Expression) -> Option<(&'static str, Vec<&Expression>, Level, Level)> {
    use Level::{Arithmetic, Comparison, Connective, Negation};
    let (head, arguments) = expression.spine();
    let (sign, level, least) = match (head, arguments.len()) {
        (Expression::Infix(sign, operands), 0) => {
            let (sign, level, least) = match sign {
                Infix::And => (" ∧ ", Connective, Comparison),
                Infix::Or => (" ∨ ", Connective, Comparison),
                Infix::Connective(connective) => (infix(*connective), Connective, Comparison),
                Infix::Equal => (" = ", Comparison, Arithmetic),
                Infix::NotEqual => (" ≠ ", Comparison, Arithmetic),
                Infix::Product => (" × ", Comparison, Arithmetic),
                Infix::Typing => (": ", Level::Binding, Level::Binding),
                Infix::Assignment => (" := ", Level::Binding, Level::Binding),
                _ => return None,
            };
            return Some((sign, operands.iter().collect(), level, least));
        }
        (Expression::Defined(defined), 2) => match defined {
            Defined::Relation(Relation::Less) => (" < ", Comparison, Arithmetic),
            Defined::Relation(Relation::LessEq) => (" ≤ ", Comparison, Arithmetic),
            Defined::Relation(Relation::Greater) => (" > ", Comparison, Arithmetic),
            Defined::Relation(Relation::GreaterEq) => (" ≥ ", Comparison, Arithmetic),
            Defined::Operation(Operation::Sum) => (" + ", Arithmetic, Negation),
            Defined::Operation(Operation::Difference) => (" − ", Arithmetic, Negation),
            Defined::Operation(Operation::Product) => (" · ", Arithmetic, Negation),
            Defined::Operation(Operation::Quotient) => (" / ", Arithmetic, Negation),
            _ => return None,
        },
        _ => return None,
    };
    Some((sign, arguments, level, least))
}

fn level(expression: &Expression) -> Level {
    match (expression, as_infix(expression), expression.spine()) {
        (_, Some((_, _, level, _)), _) => level,
        (_, _, (Expression::Defined(Defined::Conditional | Defined::Let), parts))
            if parts.len() == 3 =>
        {
            Level::Binding
        }
        (Expression::Binding(..), ..) => Level::Binding,
        (Expression::Infix(..), ..) => Level::Connective,
        (Expression::Not(_), ..) => Level::Negation,
        (Expression::Application(..), ..) => Level::Application,
        _ => Level::Atom,
    }
}

/// In parentheses if it binds less tightly than `least`.
fn write(expression: &Expression, least: Level, out: &mut Formatter<'_>) -> fmt::Result {
    let show = ExpressionNotation;
    if level(expression) < least {
        return write!(out, "({})", show(expression));
    } else if let Some((sign, operands, _, least)) = as_infix(expression) {
        return write_all(operands, sign, least, out);
    }
    match (expression, expression.spine()) {
        (_, (Expression::Defined(Defined::Conditional), parts)) if parts.len() == 3 => {
            write!(out, "if {} then {} else {}", show(parts[0]), show(parts[1]), show(parts[2]))
        }
        (_, (Expression::Defined(Defined::Let), parts)) if parts.len() == 3 => {
            write!(out, "let {} in {}", show(parts[1]), show(parts[2]))
        }
        (Expression::Application(..), (head, arguments)) => {
            write_all([head].into_iter().chain(arguments), " ", Level::Atom, out)
        }
        (Expression::Call(head, arguments), _) => {
            write!(out, "{head}(")?;
            write_all(arguments, ",", Level::Binding, out)?;
            out.write_str(")")
        }
        (Expression::Tuple(items), _) => {
            out.write_str("[")?;
            write_all(items, ",", Level::Binding, out)?;
            out.write_str("]")
        }
        (Expression::Not(body), _) => {
            out.write_str("¬")?;
            write(body, Level::Negation, out)
        }
        (Expression::Infix(Infix::Arrow, sides), _) if sides.len() == 2 => {
            write(&sides[0], Level::Comparison, out)?;
            write!(out, " → {}", show(&sides[1]))
        }
        (Expression::Binding(sign, variables, body), _) => {
            for (name, range) in variables {
                write!(out, "{}{}", binder(*sign), name.as_str())?;
                range.iter().try_for_each(|range| write!(out, ":{}", show(range)))?;
                out.write_str(". ")?;
            }
            show(body).fmt(out)
        }
        (Expression::Defined(Defined::Truth(value)), _) => {
            out.write_str(if *value { "⊤" } else { "⊥" })
        }
        _ => expression.fmt(out),
    }
}

pub fn binder(sign: Binding) -> char {
    match sign {
        Binding::Quantifier(Quantifier::Exists) => '∃',
        Binding::Lambda => 'λ',
        Binding::Choice => 'ε',
        Binding::Description => 'ι',
        _ => '∀',
    }
}

fn write_all<'a>(
    parts: impl IntoIterator<Item = &'a Expression>,
    separator: &str,
    least: Level,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    parts.into_iter().enumerate().try_for_each(|(position, part)| {
        out.write_str(if position > 0 { separator } else { "" })?;
        write(part, least, out)
    })
}

#[cfg(test)]
mod tests {
    use refute_parser::Reader;

    use crate::library::evidence::notation::Notation;

    #[test]
    fn application_is_juxtaposition_and_a_binding_reaches_to_the_right() {
        for (tptp, expected) in [
            (
                "thf(f,axiom,(^[X:$i,Y:$i>$o]: (Y @ (g @ X @ a))) = h)",
                "(λX:$i. λY:$i → $o. Y (g X a)) = h",
            ),
            (
                "thf(f,axiom,(![X:$i]: ~(p @ X)) | (p @ (@+[X:$i]: $true)))",
                "(∀X:$i. ¬p X) ∨ p (εX:$i. ⊤)",
            ),
            ("thf(f,axiom,$less @ ($product @ ($sum @ x @ 1) @ 2) @ y)", "(x + 1) · 2 < y"),
            (
                "thf(f,type,c: !>[A:$tType]: ((A > $o) > (set @ A)))",
                "c: ∀A:$tType. (A → $o) → set A",
            ),
            ("tff(f,axiom,p($ite(q & r,a,[b,c])))", "p(if q ∧ r then a else [b,c])"),
            ("tff(f,axiom,$let(c: $i, c := f(a), p(c)) => q)", "(let c := f(a) in p(c)) → q"),
        ] {
            let text = format!("{tptp}.");
            let problem = Reader::new().without_type_check().read_bytes("row", text.as_bytes());
            assert_eq!(Notation(&problem.unwrap().formulas()[0].formula).to_string(), expected);
        }
    }
}
