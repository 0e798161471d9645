//! Recognises clauses. CNF is parsed as FOF, so that spare parentheses do no harm.

use crate::Formula;

/// `formula` as one literal or one flat disjunction of literals, if it is a clause.
pub(super) fn into_clause(formula: Formula) -> Option<Formula> {
    match &formula {
        Formula::Or(parts) if parts.iter().all(is_literal) => Some(formula),
        Formula::Or(_) => {
            let mut literals = Vec::new();
            let mut pending = vec![formula];
            while let Some(part) = pending.pop() {
                match part {
                    Formula::Or(parts) => pending.extend(parts.into_iter().rev()),
                    _ if is_literal(&part) => literals.push(part),
                    _ => return None,
                }
            }
            Some(Formula::Or(literals))
        }
        _ => is_literal(&formula).then_some(formula),
    }
}

fn is_literal(formula: &Formula) -> bool {
    let atom = match formula {
        Formula::Not(body) => body,
        _ => formula,
    };
    !matches!(
        atom,
        Formula::Not(_)
            | Formula::And(_)
            | Formula::Or(_)
            | Formula::Binary(..)
            | Formula::Quantified(..)
    )
}
