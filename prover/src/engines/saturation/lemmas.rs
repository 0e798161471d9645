//! Which of its clauses a search leaves to others as lemmas: the active ones that assume nothing, and are
//! small, often used, and far from the input. Another search would take longest to find the last.

use super::Saturation;
use crate::input::{CommonGround, InputClause, Lemmas};
use crate::logic::Clause;

const MOST_LEMMAS: usize = 200;

impl Saturation {
    pub(super) fn best_lemmas(&self, ground: CommonGround) -> Lemmas {
        let (terms, derivation) = (&self.workspace.terms, &self.workspace.derivation);
        let mut uses = vec![0_u64; derivation.len()];
        for step in derivation.since(ground.steps) {
            step.parents().iter().for_each(|parent| uses[parent.0 as usize] += 1);
        }
        let merit = |clause: &Clause| {
            let size = u64::from(terms.clause_size(&clause.literals)).max(1);
            (1 + uses[clause.step.0 as usize]) * u64::from(clause.lineage.age) * 10_000
                / (size * size)
        };
        let clauses = self.active_clauses().map(|id| &self.workspace.clauses[id]);
        let mut clauses: Vec<_> =
            clauses.filter(|it| it.assumptions.is_empty() && it.lineage.age > 0).collect();
        clauses.sort_by_cached_key(|it| std::cmp::Reverse(merit(it)));
        let lemma = |it: &Clause| InputClause {
            literals: it.literals.clone(),
            step: it.step,
            lineage: it.lineage,
        };
        Lemmas::new(ground, clauses.into_iter().take(MOST_LEMMAS).map(lemma), (terms, derivation))
    }
}
