//! Forward subsumption and subsumption resolution.
//!
//! ```text
//! C     Cσ ∨ D          C ∨ L     Cσ ∨ D ∨ ¬Lσ
//! ════════════          ══════════════════════
//!      C                C ∨ L     Cσ ∨ D
//! ```
//!
//! Clauses are multisets: different literals of C must match different literals, or a clause
//! would subsume its own factors.

use crate::evidence::Rule;
use crate::index::{CodeTree, Subsumer};
use crate::logic::ClauseId;
use crate::rules::base::{Draft, Verdict, Workspace};

pub fn simplify(
    subsumers: &CodeTree<ClauseId>,
    workspace: &mut Workspace,
    draft: &mut Draft,
    resolve: bool,
) -> Verdict {
    match subsumers.find_subsumer(
        &workspace.terms,
        &mut workspace.machine,
        &draft.literals,
        resolve,
        |_| true,
    ) {
        None => Verdict::Unchanged,
        Some(Subsumer { value, resolved: None }) => draft.subsumed_by(workspace, value),
        Some(Subsumer { value, resolved: Some(resolved) }) => {
            draft.literals.retain(|&literal| literal != resolved);
            draft.simplified_by(workspace, Rule::SubsumptionResolution, Some(value))
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{REDUNDANT, simplifies, stays};

    #[test]
    fn deletes_instances_and_cuts_literals() {
        simplifies(&["p(X0) | q(X0, X1)"], "q(a, b) | r | p(a)", REDUNDANT);
        simplifies(&["X0 != f(X1) | p(X1)"], "f(a) != f(b) | p(a)", REDUNDANT);
        simplifies(&["p(X0) | q(X0, X1)"], "~q(a, b) | r | p(a)", "r | p(a)");
        simplifies(&["~p(X0)"], "p(a) | p(b)", "$false");
    }

    #[test]
    fn needs_one_substitution_and_different_literals() {
        stays(&["p(X0) | q(X0, X1)"], "q(a, b) | p(b)");
        stays(&["p(X0) | p(X1)"], "p(a) | r");
        stays(&["p(a)"], "~p(X0) | r");
        stays(&["p(X0) | q(X0)"], "~p(a) | ~q(a)");
    }
}
