//! Simplification by a unit equation that makes the two sides of a literal equal.
//!
//! ```text
//! l = r     C ∨ u[lσ] = u[rσ]          l = r     C ∨ u[lσ] ≠ u[rσ]
//! ═══════════════════════════          ═══════════════════════════
//!            l = r                            l = r     C
//! ```
//!
//! No ordering is involved, so this reaches what demodulation cannot: equations such as
//! commutativity. The context u is not empty, as that case is subsumption.

use crate::evidence::Rule;
use crate::index::CodeTree;
use crate::logic::{ClauseId, Sort, Term, TermBank};
use crate::rules::base::{Draft, Verdict, Workspace};

pub fn simplify(
    equations: &CodeTree<ClauseId>,
    workspace: &mut Workspace,
    draft: &mut Draft,
) -> Verdict {
    if equations.is_empty() {
        return Verdict::Unchanged;
    }
    for position in 0..draft.literals.len() {
        let literal = draft.literals[position];
        let Some(mut sides) = workspace.terms.sides(literal) else { continue };
        while let Some((sort, inner)) = only_difference(&workspace.terms, sides) {
            sides = inner;
            let query = [workspace.terms.equation(true, sort, sides)];
            let Some(unit) = equations.find_subsumer(
                &workspace.terms,
                &mut workspace.machine,
                &query,
                false,
                |_| true,
            ) else {
                continue;
            };
            if literal.is_positive() {
                return draft.subsumed_by(workspace, unit.value);
            }
            draft.literals.swap_remove(position);
            return draft.simplified_by(workspace, Rule::SimplifyReflect, Some(unit.value));
        }
    }
    Verdict::Unchanged
}

/// The arguments in which two terms differ, with their sort, if they differ in one and nothing else.
fn only_difference(terms: &TermBank, [left, right]: [Term; 2]) -> Option<(Sort, [Term; 2])> {
    if left.is_variable() || right.is_variable() || terms.symbol(left) != terms.symbol(right) {
        return None;
    }
    let pairs = std::iter::zip(terms.arguments(left), terms.arguments(right));
    let mut differences = pairs.enumerate().filter(|(_, (s, t))| s != t);
    let (place, (&s, &t)) = differences.next()?;
    differences
        .next()
        .is_none()
        .then(|| (terms.signature.sort_at(terms.symbol(left), place), [s, t]))
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{REDUNDANT, simplifies, stays};

    const COMMUTATIVITY: &[&str] = &["g(X0, X1) = g(X1, X0)"];

    #[test]
    fn applies_below_a_common_context() {
        simplifies(COMMUTATIVITY, "f(g(X0, X1)) = f(g(X1, X0)) | r", REDUNDANT);
        simplifies(COMMUTATIVITY, "h(a, f(g(X0, X1))) != h(a, f(g(X1, X0))) | r", "r");
    }

    #[test]
    fn needs_the_context_to_be_the_same() {
        stays(COMMUTATIVITY, "h(a, g(X0, X1)) != h(b, g(X1, X0))");
        stays(COMMUTATIVITY, "f(g(X0, X1)) != f(g(X1, X2))");
    }
}
