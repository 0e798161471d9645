//! Equality resolution.
//!
//! ```text
//! C ∨ s ≠ t
//! ─────────      σ = mgu(s, t)
//!    Cσ
//! ```
//!
//! s ≠ t is selected, or nothing is and it is maximal under σ.

use crate::logic::{Bank, ClauseId, Literal};
use crate::rules::base::{Inference, Premise, Workspace};

pub fn inferences(workspace: &Workspace, given: ClauseId, out: &mut Vec<Inference>) {
    for &literal in workspace.clauses[given].eligible() {
        if literal.is_negative() && workspace.terms.sides(literal).is_some() {
            out.push(Inference::EqualityResolution(Premise { clause: given, literal }));
        }
    }
}

pub fn conclude(workspace: &mut Workspace, premise: Premise, out: &mut Vec<Literal>) -> Option<()> {
    let [left, right] = workspace.terms.sides(premise.literal)?;
    workspace
        .unifier
        .unify(&workspace.terms, (left, Bank::FIRST), (right, Bank::FIRST))
        .then_some(())?;
    workspace.carry_over(premise.clause, premise.literal, Bank::FIRST, out)
}

#[cfg(test)]
mod tests {
    use crate::evidence::Rule::EqualityResolution;
    use crate::rules::fixture::Selection::{Maximal, Negative};
    use crate::rules::fixture::generates;

    #[test]
    fn unifies_the_sides_of_a_disequation() {
        generates(
            EqualityResolution,
            Negative,
            &["g(X0, a) != g(b, X1) | q(X0, X1)"],
            &["q(b, a)"],
        );
        generates(EqualityResolution, Maximal, &["f(X0) != f(a)"], &["$false"]);
    }

    #[test]
    fn respects_its_side_conditions() {
        generates(EqualityResolution, Maximal, &["f(X0) != f(a) | p(X0)"], &[]);
        generates(EqualityResolution, Maximal, &["f(X0) != X0"], &[]);
        generates(EqualityResolution, Maximal, &["f(X0) = f(a)"], &[]);
    }
}
