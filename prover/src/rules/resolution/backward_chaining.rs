//! Backward chaining, as in Prolog, beside a search that runs the rules forwards.
//!
//! ```text
//! C ∨ A     D ∨ ¬B
//! ────────────────      σ = mgu(A, B)
//!     (C ∨ D)σ
//! ```
//!
//! The first premise is a rule: an input clause whose only positive literal is A, and in which a
//! negative literal is selected, so that resolution would never use A. The second is a goal: it has
//! no positive literal, and ¬B is eligible. A and B are not equations. The rule only adds to the
//! others, so that subgoals and lemmas can meet halfway.

use super::binary_resolution::ResolutionIndex;
use crate::logic::{ClauseId, Literals};
use crate::rules::base::{Inference, Workspace};

/// The heads of the rules, and the eligible literals of the goals.
#[derive(Default)]
pub struct ChainingIndex(ResolutionIndex);

/// The literals of the clause that can be A or ¬B.
fn roles(workspace: &Workspace, id: ClauseId) -> Literals {
    let clause = &workspace.clauses[id];
    let heads: Literals = clause.literals.iter().copied().filter(|it| it.is_positive()).collect();
    let is_forward = clause.has_selection && clause.eligible().iter().all(|it| it.is_negative());
    match heads.len() {
        0 => Literals::from_slice(clause.eligible()),
        1 if is_forward && clause.lineage.age == 0 => heads,
        _ => Literals::new(),
    }
}

impl ChainingIndex {
    pub fn update(&mut self, workspace: &Workspace, clause: ClauseId, present: bool) {
        self.0.update_literals(workspace, clause, &roles(workspace, clause), present);
    }

    pub fn inferences(&self, workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
        for literal in roles(workspace, given) {
            self.0.inferences(workspace, given, literal, out);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::by_backward_chaining;

    const RULE: &str = "~p(X0) | q(f(X0))";

    #[test]
    fn resolves_a_goal_with_the_head_of_a_rule() {
        by_backward_chaining(&[RULE, "~q(f(a))"], &["~p(a)"]);
        by_backward_chaining(&[RULE, "~q(f(a)) | ~p(b)"], &["~p(a) | ~p(b)"]);
        by_backward_chaining(&[RULE, "~q(g(a))"], &[]);
    }

    #[test]
    fn a_rule_has_one_head_which_is_no_equation() {
        by_backward_chaining(&["~p(X0) | q(f(X0)) | r", "~q(f(a))"], &[]);
        by_backward_chaining(&["~p(X0) | f(X0) = b", "f(a) != b"], &[]);
    }

    #[test]
    fn a_goal_is_negative_and_offers_only_its_eligible_literals() {
        by_backward_chaining(&[RULE, "~q(f(a)) | r"], &[]);
        by_backward_chaining(&[RULE, "~q(f(a)) | ~r(f(f(f(a))))"], &[]);
    }

    #[test]
    fn what_resolution_infers_is_not_inferred_twice() {
        by_backward_chaining(&["q(f(X0))", "~q(f(a))"], &["$false"]);
    }
}
