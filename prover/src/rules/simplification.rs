//! All the forward simplification rules together, cheapest first.

use super::demodulation::{RewriteRules, directions};
use super::{
    Draft, Verdict, Workspace, destructive_equality_resolution, simplify_reflect, subsumption,
    trivial_literals,
};
use crate::index::CodeTree;
use crate::logic::ClauseId;

/// Which rules to try on a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Those whose other premise is a unit, which are fast.
    Units,
    Full,
    /// Also those that keep completeness only before the search starts.
    Input,
}

/// The clauses that simplify others.
#[derive(Default)]
pub struct Simplifiers {
    rewrite_rules: RewriteRules,
    units: CodeTree<ClauseId>,
    unorientable_equations: CodeTree<ClauseId>,
    longer_clauses: CodeTree<ClauseId>,
}

impl Simplifiers {
    /// Files a clause, or takes it out again. Keeps the scratch terms.
    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        self.rewrite_rules.update(workspace, clause, present);
        workspace.terms.keep_scratch();
        let is_unorientable = directions(workspace, clause).any(|side| !side.is_oriented);
        let (terms, literals) = (&workspace.terms, &workspace.clauses[clause].literals);
        let tree = if literals.len() == 1 { &mut self.units } else { &mut self.longer_clauses };
        tree.update_clause(terms, literals, clause, present);
        if is_unorientable {
            self.unorientable_equations.update_clause(terms, literals, clause, present);
        }
    }

    /// Simplifies the draft until no rule applies, and returns whether it is worth keeping.
    pub fn simplify(&self, workspace: &mut Workspace, draft: &mut Draft, effort: Effort) -> bool {
        let mut is_rewritten = false;
        loop {
            if !workspace.terms.is_within_limits(&draft.literals) {
                workspace.is_incomplete = true;
                return false;
            }
            match self.apply_one_rule(workspace, draft, effort, &mut is_rewritten) {
                Verdict::Redundant => return false,
                Verdict::Unchanged => return true,
                Verdict::Simplified => {}
            }
        }
    }

    #[inline]
    fn apply_one_rule(
        &self,
        workspace: &mut Workspace,
        draft: &mut Draft,
        effort: Effort,
        is_rewritten: &mut bool,
    ) -> Verdict {
        macro_rules! attempt {
            ($rule:expr) => {
                match $rule {
                    Verdict::Unchanged => {}
                    verdict => return verdict,
                }
            };
        }
        if trivial_literals::simplify(workspace, draft) == Verdict::Redundant {
            return Verdict::Redundant;
        }
        if destructive_equality_resolution::simplify(workspace, draft, effort == Effort::Input)
            == Verdict::Simplified
        {
            // Of the rules here, only this one makes new terms.
            *is_rewritten = false;
            return Verdict::Simplified;
        }
        if !std::mem::replace(is_rewritten, true) {
            attempt!(self.rewrite_rules.simplify(workspace, draft));
        }
        attempt!(subsumption::simplify(&self.units, workspace, draft, true));
        attempt!(simplify_reflect::simplify(&self.unorientable_equations, workspace, draft));
        if effort != Effort::Units && draft.literals.len() > 1 {
            attempt!(subsumption::simplify(&self.longer_clauses, workspace, draft, true));
        }
        Verdict::Unchanged
    }
}
