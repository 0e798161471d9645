//! Distribution: F ∨ (G ∧ H) becomes (F ∨ G) ∧ (F ∨ H), and universal quantifiers are dropped.
//!
//! The formula must be Skolemised and free of equivalences, with a variable for each quantifier.

use crate::logic::{Formula, Junction, Literals};

pub fn distribute(formula: &Formula) -> Vec<Literals> {
    match formula {
        Formula::Constant(true) => Vec::new(),
        Formula::Constant(false) => vec![Literals::new()],
        Formula::Literal(literal) => vec![Literals::from_slice(&[*literal])],
        Formula::Quantified(_, _, body) => distribute(body),
        Formula::Junction(Junction::And, parts) => parts.iter().flat_map(distribute).collect(),
        Formula::Junction(Junction::Or, parts) => {
            let mut clauses = vec![Literals::new()];
            for part in parts {
                match &distribute(part)[..] {
                    [only] => clauses.iter_mut().for_each(|clause| clause.extend_from_slice(only)),
                    several => {
                        let join = |left: &Literals, right: &Literals| {
                            left.iter().chain(right).copied().collect()
                        };
                        clauses = clauses
                            .iter()
                            .flat_map(|left| several.iter().map(move |right| join(left, right)))
                            .collect();
                    }
                }
            }
            clauses
        }
        Formula::Equivalence(_) => unreachable!("equivalences are expanded before distribution"),
    }
}
