//! Backward subsumption and subsumption resolution: a new clause simplifies the active ones.
//!
//! The rules are those of [`subsumption`](super::subsumption). Any clause that they apply to holds
//! an instance of the new clause's largest literal, or of its complement.

use super::embedding::embed;
use crate::index::{DiscriminationTree, Relation};
use crate::logic::{ClauseId, Literal, Term, TermBank};
use crate::rules::base::Workspace;

#[derive(Clone, Copy, PartialEq)]
struct Holder {
    clause: ClauseId,
    /// A Bloom filter of the clause's predicates.
    predicates: u32,
}

/// Every atom of the active clauses.
#[derive(Default)]
pub struct LiteralIndex(DiscriminationTree<Holder>);

fn predicates(terms: &TermBank, literals: &[Literal]) -> u32 {
    literals.iter().fold(0, |filter, literal| filter | 1 << (terms.symbol(literal.atom()).0 % 32))
}

/// What a literal is filed under: its atom, or both sides of an equation, as either may be matched first.
pub fn keys(terms: &TermBank, literal: Literal) -> impl Iterator<Item = Term> + use<> {
    let sides = terms.sides(literal);
    sides.into_iter().flatten().chain(sides.is_none().then_some(literal.atom()))
}

/// The one to look up the literal's instances by.
pub fn largest_key(terms: &TermBank, literal: Literal) -> Term {
    keys(terms, literal).max_by_key(|&key| terms.size(key)).unwrap_or(literal.atom())
}

impl LiteralIndex {
    pub fn update(&mut self, workspace: &Workspace, clause: ClauseId, present: bool) {
        let (terms, literals) = (&workspace.terms, &workspace.clauses[clause].literals);
        let holder = Holder { clause, predicates: predicates(terms, literals) };
        for key in literals.iter().flat_map(|&literal| keys(terms, literal)) {
            self.0.update(terms, key, holder, present);
        }
    }

    /// The filed clauses that `given` subsumes, and those that it cuts a literal from.
    pub fn simplified_by(
        &self,
        workspace: &mut Workspace,
        given: ClauseId,
    ) -> Vec<(ClauseId, Option<Literal>)> {
        let Workspace { terms, clauses, matcher, .. } = workspace;
        let key = |literal| largest_key(terms, literal);
        let mut general = clauses[given].literals.clone();
        general.sort_by_key(|&literal| std::cmp::Reverse(terms.specificity(key(literal))));
        let (query, needed) = (key(general[0]), predicates(terms, &general));

        let mut candidates = Vec::new();
        self.0.retrieve(terms, Relation::Instance, query, |term, holders| {
            if matcher.matches(terms, query, term) {
                terms.meter.charge(holders.len() / 4);
                candidates.extend(
                    holders
                        .iter()
                        .filter(|holder| needed & !holder.predicates == 0)
                        .map(|holder| holder.clause),
                );
            }
        });
        candidates.sort_unstable();
        candidates.dedup();
        terms.meter.charge(candidates.len());
        candidates.retain(|&candidate| clauses[candidate].literals.len() >= general.len());
        let simplified = |candidate: ClauseId| {
            Some((candidate, embed(terms, matcher, &general, &clauses[candidate].literals, true)?))
        };
        candidates.into_iter().filter_map(simplified).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::LiteralIndex;
    use crate::index::CodeTree;
    use crate::logic::random;
    use crate::rules::fixture::Fixture;

    #[test]
    fn finds_what_forward_subsumption_finds() {
        let (mut fixture, mut random) = (Fixture::new(&[]), random::seeded());
        let (mut index, mut stored, mut hits) = (LiteralIndex::default(), Vec::new(), 0);
        for _ in 0..300 {
            let mut literals: Vec<_> = (0..random.usize(1..5))
                .map(|_| random::literal(&mut fixture.workspace.terms, &mut random, 1))
                .collect();
            literals.sort();
            literals.dedup_by_key(|literal| literal.atom());
            let given = fixture.store_literals(literals);
            let workspace = &mut fixture.workspace;
            let found: Vec<_> =
                index.simplified_by(workspace, given).iter().map(|hit| hit.0).collect();
            let mut tree = CodeTree::default();
            tree.update_clause(&workspace.terms, &workspace.clauses[given].literals, given, true);
            let mut expected = stored.clone();
            expected.retain(|&old| {
                tree.find_subsumer(
                    &workspace.terms,
                    &mut workspace.machine,
                    &workspace.clauses[old].literals,
                    true,
                    |_| true,
                )
                .is_some()
            });
            assert_eq!(found, expected);
            hits += found.len();
            index.update(workspace, given, true);
            stored.push(given);
        }
        assert!(hits > 100);
    }
}
