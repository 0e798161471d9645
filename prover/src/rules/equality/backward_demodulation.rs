//! Backward demodulation: finding the active clauses that a new unit equation rewrites.
//!
//! The rule and its side conditions are those of [`demodulation`](super::demodulation), which
//! also does the rewriting.

use smallvec::SmallVec;

use super::demodulation::{directions, may_rewrite_side};
use crate::index::{DiscriminationTree, Relation};
use crate::logic::{ClauseId, Matcher, Term};
use crate::rules::base::Workspace;

/// Every subterm of the active clauses.
#[derive(Default)]
pub struct SubtermIndex {
    tree: DiscriminationTree<ClauseId>,
    matcher: Matcher,
}

impl SubtermIndex {
    pub fn update(&mut self, workspace: &Workspace, clause: ClauseId, present: bool) {
        let terms = &workspace.terms;
        let mut subterms = SmallVec::<[Term; 32]>::new();
        for &argument in workspace.clauses[clause]
            .literals
            .iter()
            .flat_map(|literal| terms.arguments(literal.atom()))
        {
            terms.for_each_subterm(argument, &mut |subterm| subterms.push(subterm));
        }
        subterms.sort_unstable();
        subterms.dedup();
        for subterm in subterms {
            self.tree.update(terms, subterm, clause, present);
        }
    }

    /// The filed clauses that `given` can rewrite.
    pub fn rewritable_by(&mut self, workspace: &mut Workspace, given: ClauseId) -> Vec<ClauseId> {
        let mut found = Vec::new();
        for direction in directions(workspace, given) {
            let Workspace { terms, ordering, clauses, matcher, .. } = workspace;
            let [left, right] = direction.terms(terms);
            let mut has_extra_variable = false;
            terms.for_each_variable(right, &mut |variable| {
                has_extra_variable |= !terms.contains(left, Term::variable(variable))
            });
            if has_extra_variable {
                continue;
            }
            self.tree.retrieve(terms, Relation::Instance, left, |redex, holders| {
                if !terms.sorts_allow(direction.literal, left, redex)
                    || !self.matcher.matches(terms, left, redex)
                {
                    return;
                }
                let substitution = self.matcher.bindings();
                if direction.is_oriented
                    || ordering.greater_than_instance(terms, redex, right, substitution)
                {
                    found.extend(holders.iter().filter(|&&holder| {
                        let unit =
                            clauses[holder].as_unit().filter(|literal| literal.is_positive());
                        match unit.and_then(|literal| terms.sides(literal)) {
                            Some([side, other] | [other, side]) if side == redex => {
                                may_rewrite_side(
                                    (terms, ordering, matcher),
                                    [side, other],
                                    [left, right],
                                    substitution,
                                )
                            }
                            _ => true,
                        }
                    }));
                }
            });
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}

#[cfg(test)]
mod tests {
    use super::SubtermIndex;
    use crate::rules::fixture::Fixture;

    #[test]
    fn finds_what_forward_demodulation_would_rewrite() {
        let table = [
            ("f(X0) = b", "p(a) | q(g(f(c), a))", true),
            ("f(a) = b", "p(f(X0))", false),
            ("g(X0, X1) = g(X1, X0)", "p(g(b, a))", true),
            ("g(X0, X1) = g(X1, X0)", "p(g(a, b))", false),
            ("f(X0) = f(X1)", "p(f(b))", false),
            ("f(X0) = b", "f(X0) = a", false),
            ("f(X0) = a", "f(X0) = b", true),
            ("f(X0) = b | p(a)", "q(f(a))", false),
        ];
        for (equation, clause, expected) in table {
            let mut fixture = Fixture::new(&[equation, clause]);
            let (given, old) = (fixture.store(equation), fixture.store(clause));
            let mut index = SubtermIndex::default();
            index.update(&fixture.workspace, old, true);
            assert_eq!(
                index.rewritable_by(&mut fixture.workspace, given) == [old],
                expected,
                "{equation} on {clause}"
            );
        }
    }
}
