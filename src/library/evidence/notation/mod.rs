//! Formulas in the notation of a logic textbook. Arithmetic is infix, and other terms and names
//! are written as in TPTP.

mod expression;

use std::fmt::{self, Display, Formatter};

use refute_parser::{Connective, Formula, Operation, Quantifier, Relation, Term};

pub use expression::{ExpressionNotation, binder};

pub struct Notation<'a>(pub &'a Formula);

impl Display for Notation<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Formula::True => out.write_str("⊤"),
            Formula::False => out.write_str("⊥"),
            Formula::Atom(name, arguments) => write_application(name, arguments, out),
            formula if comparison(formula).is_some() => {
                let (sign, [left, right]) = comparison(formula).ok_or(fmt::Error)?;
                write!(out, "{} {sign} {}", TermNotation(left), TermNotation(right))
            }
            Formula::Relation(relation, arguments) => write_application(relation, arguments, out),
            Formula::Not(body) => {
                out.write_str("¬")?;
                write_scope(body, out)
            }
            Formula::And(parts) if !parts.is_empty() => write_joined(parts, " ∧ ", out),
            Formula::Or(parts) if !parts.is_empty() => write_joined(parts, " ∨ ", out),
            Formula::Binary(connective, sides) => write_joined(&sides[..], infix(*connective), out),
            Formula::Quantified(quantifier, binders, body) => {
                let sign = if *quantifier == Quantifier::Forall { '∀' } else { '∃' };
                for binder in binders {
                    let sort =
                        binder.sort.as_ref().map_or(String::new(), |sort| format!(":{sort}"));
                    write!(out, "{sign}{}{sort} ", binder.name.as_str())?;
                }
                write_scope(body, out)
            }
            Formula::Extended(expression) => ExpressionNotation(expression).fmt(out),
            other => other.fmt(out),
        }
    }
}

/// The sign and the sides of an equation or an inequality.
fn comparison(formula: &Formula) -> Option<(char, &[Term; 2])> {
    let (relation, sides, is_denied) = match formula {
        Formula::Equal(sides) => return Some(('=', sides)),
        Formula::NotEqual(sides) => return Some(('≠', sides)),
        Formula::Relation(relation, sides) => (relation, sides, false),
        Formula::Not(body) => match &**body {
            Formula::Relation(relation, sides) => (relation, sides, true),
            _ => return None,
        },
        _ => return None,
    };
    let signs = match relation {
        Relation::Less => ['<', '≥'],
        Relation::LessEq => ['≤', '>'],
        Relation::Greater => ['>', '≤'],
        Relation::GreaterEq => ['≥', '<'],
        _ => return None,
    };
    Some((signs[usize::from(is_denied)], sides[..].try_into().ok()?))
}

pub struct TermNotation<'a>(pub &'a Term);

/// How tightly a term holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Sign,
    Product,
    Whole,
}

impl Display for TermNotation<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_term(self.0, Binding::Sum, out)
    }
}

/// In parentheses if it binds less tightly than `least`.
fn write_term(term: &Term, least: Binding, out: &mut Formatter<'_>) -> fmt::Result {
    use Binding::{Product, Sign, Sum, Whole};
    // The binding of the whole, and the least of each operand.
    let (sign, own, operands, bindings): (_, _, &[Term], &[_]) = match term {
        Term::Application(name, arguments) => return write_application(name, arguments, out),
        Term::Operation(Operation::Sum, sides) => (" + ", Sum, sides, &[Sum, Sum]),
        Term::Operation(Operation::Difference, sides) => (" − ", Sum, sides, &[Sum, Product]),
        Term::Operation(Operation::Product, sides) => (" · ", Product, sides, &[Product, Product]),
        Term::Operation(Operation::Quotient, sides) => (" / ", Sign, sides, &[Product, Whole]),
        Term::Operation(Operation::Negation, operand) => ("−", Sign, operand, &[Product]),
        Term::Operation(operation, arguments) => {
            return write_application(operation, arguments, out);
        }
        Term::Number(number) if least > Sign && number.as_str().contains(['-', '/']) => {
            return write!(out, "({number})");
        }
        other => return other.fmt(out),
    };
    let [open, close] = if own < least { ["(", ")"] } else { ["", ""] };
    out.write_str(open)?;
    for (position, (operand, &least)) in operands.iter().zip(bindings).enumerate() {
        if position + 1 == operands.len() {
            out.write_str(sign)?;
        }
        write_term(operand, least, out)?;
    }
    out.write_str(close)
}

fn write_application(
    head: &impl Display,
    arguments: &[Term],
    out: &mut Formatter<'_>,
) -> fmt::Result {
    head.fmt(out)?;
    for (position, argument) in arguments.iter().enumerate() {
        write!(out, "{}{}", if position == 0 { '(' } else { ',' }, TermNotation(argument))?;
    }
    out.write_str(if arguments.is_empty() { "" } else { ")" })
}

pub fn infix(connective: Connective) -> &'static str {
    match connective {
        Connective::Implies => " → ",
        Connective::ImpliedBy => " ← ",
        Connective::Equivalent => " ↔ ",
        Connective::NotEquivalent => " ⊕ ",
        Connective::Nor => " ↓ ",
        Connective::Nand => " ↑ ",
    }
}

fn write_joined(parts: &[Formula], connective: &str, out: &mut Formatter<'_>) -> fmt::Result {
    for (position, part) in parts.iter().enumerate() {
        if position > 0 {
            out.write_str(connective)?;
        }
        write_operand(part, out)?;
    }
    Ok(())
}

/// What a negation or a quantifier covers.
fn write_scope(body: &Formula, out: &mut Formatter<'_>) -> fmt::Result {
    match body {
        _ if comparison(body).is_some() => write!(out, "({})", Notation(body)),
        _ => write_operand(body, out),
    }
}

fn write_operand(part: &Formula, out: &mut Formatter<'_>) -> fmt::Result {
    match part {
        Formula::And(_) | Formula::Or(_) | Formula::Binary(..) => {
            write!(out, "({})", Notation(part))
        }
        _ => Notation(part).fmt(out),
    }
}

#[cfg(test)]
mod tests {
    use refute_parser::Reader;

    use super::Notation;

    #[test]
    fn arithmetic_is_infix_with_the_parentheses_that_it_needs() {
        for (tptp, expected) in [
            ("$less($sum(x,1),y)", "x + 1 < y"),
            (
                "~$less($difference(x,$sum(y,z)),$product($sum(x,y),-2))",
                "x − (y + z) ≥ (x + y) · (-2)",
            ),
            ("$quotient(x,$product(y,z)) = $uminus($sum(x,y))", "x / (y · z) = −(x + y)"),
            (
                "p($sum($product(2,x),$floor(y))) & $is_int($uminus(x))",
                "p(2 · x + $floor(y)) ∧ $is_int(−x)",
            ),
        ] {
            let text = format!("tff(f, axiom, {tptp}).");
            let problem = Reader::new().without_type_check().read_bytes("row", text.as_bytes());
            assert_eq!(Notation(&problem.unwrap().formulas()[0].formula).to_string(), expected);
        }
    }

    #[test]
    fn connectives_become_signs_and_names_stay_as_they_are() {
        for (tptp, expected) in [
            ("![X,Y]: ?[Z]: (p(X,Y) => ~q(Z))", "∀X ∀Y ∃Z (p(X,Y) → ¬q(Z))"),
            ("(![X]: p(X)) & (q | $false) & $true", "∀X p(X) ∧ (q ∨ ⊥) ∧ ⊤"),
            ("~ a = b | a != b | ![X]: X = a", "¬(a = b) ∨ a ≠ b ∨ ∀X (X = a)"),
            ("((p <=> q) <~> (p <= q)) ~| ~(p ~& q)", "((p ↔ q) ⊕ (p ← q)) ↓ ¬(p ↑ q)"),
            ("'a & b'(\"~c | d\", 1/2)", "'a & b'(\"~c | d\",1/2)"),
        ] {
            let text = format!("fof(f, axiom, {tptp}).");
            let problem = Reader::new().read_bytes("row", text.as_bytes()).unwrap();
            assert_eq!(Notation(&problem.formulas()[0].formula).to_string(), expected);
        }
    }
}
