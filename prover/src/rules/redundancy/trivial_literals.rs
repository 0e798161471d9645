//! Deletion of tautologies, and of literals that are repeated or plainly false.
//!
//! ```text
//! C ∨ A ∨ ¬A     C ∨ t = t     C ∨ v ≠ w          C ∨ L ∨ L     C ∨ t ≠ t     C ∨ v = w
//! ══════════     ═════════     ═════════          ═════════     ═════════     ═════════
//!                                                   C ∨ L           C             C
//! ```
//!
//! v and w are different numbers or different strings. A double line means that the conclusion
//! replaces the premise.

use crate::evidence::Rule;
use crate::rules::base::{Draft, Verdict, Workspace};

pub fn simplify(workspace: &mut Workspace, draft: &mut Draft) -> Verdict {
    let (terms, literals) = (&workspace.terms, &mut draft.literals);
    let length = literals.len();
    terms.meter.charge(length);
    if length > 1 {
        // Sorting puts a literal beside its copies and its complement.
        literals.sort_unstable();
        literals.dedup();
    }
    let mut is_tautology = literals.windows(2).any(|pair| pair[0].atom() == pair[1].atom());
    literals.retain(|&literal| {
        let Some([left, right]) = terms.sides(literal) else { return true };
        if left == right {
            is_tautology |= literal.is_positive();
            return false;
        }
        let are_distinct =
            terms.size(literal.atom()) == 3 && terms.are_distinct_values(left, right);
        is_tautology |= are_distinct && literal.is_negative();
        !are_distinct
    });
    if is_tautology {
        Verdict::Redundant
    } else if literals.len() < length {
        draft.simplified_by(workspace, Rule::RemoveLiterals, None)
    } else {
        Verdict::Unchanged
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{REDUNDANT, simplifies, stays};

    #[test]
    fn deletes_tautologies_and_useless_literals() {
        simplifies(&[], "p(X0) | q(a) | ~p(X0)", REDUNDANT);
        simplifies(&[], "a = b | b != a", REDUNDANT);
        simplifies(&[], "f(X0) = f(X0) | p(a)", REDUNDANT);
        simplifies(&[], "a = b | p(a) | b = a | c != c", "a = b | p(a)");
        simplifies(&[], "1 != 2 | p(a)", REDUNDANT);
        simplifies(&[], "1 = 2 | \"x\" = \"y\" | p(a)", "p(a)");
    }

    #[test]
    fn needs_identical_atoms_and_values_of_one_kind() {
        stays(&[], "p(X0) | ~p(X1)");
        stays(&[], "1 = \"x\" | 1 = a");
        stays(&[], "1 != \"x\" | 1 != a");
    }
}
