//! Condensation: a clause is replaced by a factor that subsumes it.
//!
//! ```text
//! C ∨ A ∨ B
//! ═════════      σ = mgu(A, B), and the conclusion subsumes the premise
//! (C ∨ A)σ
//! ```
//!
//! A and B have the same sign, and are not equations.

use super::embedding::embed;
use crate::evidence::Rule;
use crate::logic::{Bank, Literals};
use crate::rules::base::{Draft, Verdict, Workspace};

/// The search takes time in the third power of the length, and more.
const LONGEST: usize = 24;

pub fn simplify(workspace: &mut Workspace, draft: &mut Draft) -> Verdict {
    if draft.literals.len() > LONGEST {
        return Verdict::Unchanged;
    }
    for second in 1..draft.literals.len() {
        for first in 0..second {
            let (left, right) = (draft.literals[first], draft.literals[second]);
            let is_pair =
                left.is_positive() == right.is_positive() && workspace.terms.sides(left).is_none();
            if !is_pair
                || !workspace.unifier.unify(
                    &workspace.terms,
                    (left.atom(), Bank::FIRST),
                    (right.atom(), Bank::FIRST),
                )
            {
                continue;
            }
            let instances = draft.literals.iter().map(|literal| {
                Some(literal.with_atom(workspace.instance(literal.atom(), Bank::FIRST)?))
            });
            let Some(mut factor) = instances.collect::<Option<Literals>>() else { continue };
            factor.sort_unstable_by_key(|literal| {
                (std::cmp::Reverse(workspace.terms.size(literal.atom())), *literal)
            });
            factor.dedup();
            if embed(&workspace.terms, &mut workspace.matcher, &factor, &draft.literals, false)
                .is_some()
            {
                draft.literals = factor.into_vec();
                return draft.simplified_by(workspace, Rule::Condensation, None);
            }
        }
    }
    Verdict::Unchanged
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{simplifies_with, stays};

    #[test]
    fn takes_a_factor_only_if_it_subsumes_the_clause() {
        let condenses = |clause, expected| {
            simplifies_with(|options| options.condensation = true, &[], clause, expected)
        };
        condenses("~p(X0) | ~p(a) | r", "~p(a) | r");
        condenses("q(X0, X1) | q(X0, X2) | p(X0)", "q(X0, X1) | p(X0)");
        condenses("p(X0) | p(a) | q(X0)", "p(X0) | p(a) | q(X0)");
        condenses("q(X0, a) | q(b, X1)", "q(X0, a) | q(b, X1)");
        stays(&[], "~p(X0) | ~p(a) | r");
    }
}
