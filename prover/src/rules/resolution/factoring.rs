//! Ordered factoring.
//!
//! ```text
//! C ∨ A ∨ B
//! ─────────      σ = mgu(A, B)
//! (C ∨ B)σ
//! ```
//!
//! A and B are positive and not equations. A is selected, or nothing is and A is maximal under σ.

use crate::logic::{Bank, ClauseId, Literal};
use crate::rules::base::{Inference, Premise, Workspace};

pub fn inferences(workspace: &Workspace, given: ClauseId, out: &mut Vec<Inference>) {
    let (terms, clause) = (&workspace.terms, &workspace.clauses[given]);
    for (position, &literal) in clause.eligible().iter().enumerate() {
        if literal.is_negative() || terms.sides(literal).is_some() {
            continue;
        }
        for &other in &clause.literals[position + 1..] {
            if other.is_positive() && terms.symbol(other.atom()) == terms.symbol(literal.atom()) {
                out.push(Inference::Factoring(Premise { clause: given, literal }, other));
            }
        }
    }
}

pub fn conclude(
    workspace: &mut Workspace,
    premise: Premise,
    other: Literal,
    out: &mut Vec<Literal>,
) -> Option<()> {
    let atoms = [premise.literal, other].map(|literal| (literal.atom(), Bank::FIRST));
    workspace.unifier.unify(&workspace.terms, atoms[0], atoms[1]).then_some(())?;
    workspace.carry_over(premise.clause, premise.literal, Bank::FIRST, out)
}

#[cfg(test)]
mod tests {
    use crate::evidence::Rule::Factoring;
    use crate::rules::fixture::Selection::{Maximal, Negative};
    use crate::rules::fixture::generates;

    #[test]
    fn merges_maximal_positive_literals() {
        generates(Factoring, Maximal, &["q(X0, a) | q(b, X1) | p(X0)"], &["q(b, a) | p(b)"]);
    }

    #[test]
    fn respects_its_side_conditions() {
        generates(Factoring, Maximal, &["~p(X0) | ~p(X1)"], &[]);
        generates(Factoring, Maximal, &["p(X0) | p(f(X0))"], &[]);
        generates(Factoring, Maximal, &["p(X0) | p(X1) | q(f(X0))"], &[]);
        generates(Factoring, Negative, &["q(X0) | q(X1) | ~p(a)"], &[]);
    }
}
