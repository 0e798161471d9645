//! Formulas in the notation of a logic textbook. Terms and names are written as in TPTP.

use std::fmt::{self, Display, Formatter};

use refute_parser::{Connective, Formula, Quantifier};

pub struct Notation<'a>(pub &'a Formula);

impl Display for Notation<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Formula::True => out.write_str("⊤"),
            Formula::False => out.write_str("⊥"),
            Formula::NotEqual(sides) => write!(out, "{} ≠ {}", sides[0], sides[1]),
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
            other => other.fmt(out),
        }
    }
}

fn infix(connective: Connective) -> &'static str {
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
        Formula::Equal(_) | Formula::NotEqual(_) => write!(out, "({})", Notation(body)),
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
