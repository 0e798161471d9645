//! A limit on the partners of the given clause, in resolution and superposition.
//!
//! Among n active clauses there are n² pairs, so a search spends ever longer on each given clause.
//! But most steps of a proof have a premise that is an input clause, or is small, or is an ancestor
//! of the other premise. So the given clause meets only these:
//!
//! - every input clause;
//! - the smallest other clauses, as long as they give no more inferences than the limit;
//! - itself, and its nearest ancestors, as in Wernhard's search by proof and subproof.
//!
//! A given clause that is itself among those smallest has a higher limit, since the older clauses
//! would have met it if it had come first.
//!
//! The other inferences are only *deferred*. A small part of a long search *revisits* the smallest clause
//! that has such, and lets it meet its next partners. So the search is fair, and can saturate.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::binary::{BinaryIndex, BinaryRules};
use crate::logic::{ClauseId, Literal, State};
use crate::rules::{Inference, Workspace};

const MOST_ANCESTORS: usize = 64;

/// The limit of a small given clause is this many times as high.
const SMALL_CLAUSE_FACTOR: usize = 16;

/// The size of a clause, or 0 for an input clause. Of two of one size, the older is less.
type Rank = (u32, ClauseId);

/// While there are passive clauses, there are so many other inferences for each deferred one that is made.
const PROMPT_FOR_ONE_REVISITED: usize = 16;
/// A search with less work gains nothing from revisits, unless it has nothing else to do.
const LONG_SEARCH: u64 = 100_000_000;
/// At each revisit a clause meets this many times as many partners, and then counts as twice as large.
const REVISIT_FACTOR: usize = 4;

/// A clause that has yet to meet the older partners from some rank on.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Deferral {
    /// Lower is sooner.
    priority: u64,
    clause: ClauseId,
    from: Rank,
    limit: usize,
}

pub struct LimitedPartners {
    rules: BinaryRules,
    /// 0 is no limit.
    limit: usize,
    /// Clauses of about one size share an index, so that the larger ones need not be looked at.
    /// Tier 0 has those that every clause meets.
    tiers: BTreeMap<u32, BinaryIndex>,
    /// Whether the limit is no longer heeded.
    is_lifted: bool,
    deferred: BinaryHeap<Reverse<Deferral>>,
    /// For each clause, how many were filed before it.
    arrivals: Vec<u32>,
    filed: u32,
    /// How many inferences have been listed at once, and how many at a revisit.
    prompt: usize,
    revisited: usize,
}

impl LimitedPartners {
    pub fn new(rules: BinaryRules, limit: usize) -> Self {
        let (tiers, deferred, arrivals) = Default::default();
        Self {
            rules,
            limit,
            tiers,
            is_lifted: false,
            deferred,
            arrivals,
            filed: 0,
            prompt: 0,
            revisited: 0,
        }
    }

    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        let tier = if self.limit == 0 { 0 } else { tier(rank(workspace, clause)) };
        let index = self.tiers.entry(tier).or_insert_with(|| BinaryIndex::new(self.rules));
        index.update(workspace, clause, present);
        if present && self.limit > 0 {
            self.arrivals.resize(workspace.clauses.len(), 0);
            self.arrivals[clause.0 as usize] = self.filed;
            self.filed += 1;
        }
    }

    /// Lists the inferences between one literal of `given` and all the filed clauses.
    pub fn all_inferences_on(
        &self,
        workspace: &mut Workspace,
        given: ClauseId,
        literal: Literal,
        out: &mut Vec<Inference>,
    ) {
        self.tiers.values().for_each(|index| index.inferences_on(workspace, given, literal, out));
    }

    /// Lists the inferences between `given`, which must be filed, and the partners that it may meet.
    pub fn inferences(
        &mut self,
        workspace: &mut Workspace,
        given: ClauseId,
        out: &mut Vec<Inference>,
    ) {
        let start = out.len();
        if let Some(deferral) = self.meet_smallest(workspace, given, out) {
            self.meet_ancestors(workspace, given, deferral.from, out);
            self.deferred.push(Reverse(deferral));
        }
        self.prompt += 1 + out.len() - start;
    }

    fn meet_smallest(
        &self,
        workspace: &mut Workspace,
        given: ClauseId,
        out: &mut Vec<Inference>,
    ) -> Option<Deferral> {
        let (mut found, mut limit) = (Vec::new(), self.limit);
        for (&tier, index) in &self.tiers {
            index.inferences(
                workspace,
                given,
                if tier == 0 || self.is_lifted { out } else { &mut found },
            );
            while let Some(bound) = first_beyond(workspace, given, &found, limit) {
                let own = rank(workspace, given);
                if limit == self.limit && own < bound {
                    limit *= SMALL_CLAUSE_FACTOR;
                    continue;
                }
                workspace.terms.meter.charge(2 * found.len());
                out.extend(
                    found.iter().filter(|&&it| rank_of_partner(workspace, given, it) < bound),
                );
                let priority = u64::from(own.0.max(bound.0) + own.0);
                return Some(Deferral { priority, clause: given, from: bound, limit });
            }
        }
        out.append(&mut found);
        None
    }

    pub fn has_deferred(&self) -> bool {
        !self.deferred.is_empty()
    }

    #[inline]
    pub fn is_revisit_due(&self, work: u64) -> bool {
        work >= LONG_SEARCH
            && self.has_deferred()
            && self.revisited * PROMPT_FOR_ONE_REVISITED < self.prompt
    }

    /// Lists the next inferences of one clause with the partners that were filed no later than it.
    /// Later ones have it as a partner themselves.
    pub fn revisit(&mut self, workspace: &mut Workspace, out: &mut Vec<Inference>) {
        let Some(Reverse(Deferral { priority, clause, from, limit })) = self.deferred.pop() else {
            return;
        };
        if workspace.clauses[clause].state != State::Active {
            return;
        }
        let (mut found, limit) = (Vec::new(), limit.saturating_mul(REVISIT_FACTOR));
        let arrival = |id: ClauseId| self.arrivals[id.0 as usize];
        for index in self.tiers.range(tier(from)..).map(|it| it.1) {
            index.inferences(workspace, clause, &mut found);
            workspace.terms.meter.charge(2 * found.len());
            self.revisited += found.len() / 8;
            found.retain(|&it| {
                let partner = rank_of_partner(workspace, clause, it);
                partner >= from && arrival(partner.1) <= arrival(clause)
            });
            if let Some(bound) = first_beyond(workspace, clause, &found, limit) {
                found.retain(|&it| rank_of_partner(workspace, clause, it) < bound);
                let priority = priority.saturating_mul(2);
                self.deferred.push(Reverse(Deferral { priority, clause, from: bound, limit }));
                break;
            }
        }
        self.revisited += 1 + found.len();
        out.append(&mut found);
    }

    /// From now on, a clause meets all its partners at once.
    pub fn lift_limit(&mut self) {
        self.is_lifted = true;
    }

    /// Lists the inferences of `given` with itself and its ancestors, from the rank `bound` on.
    fn meet_ancestors(
        &self,
        workspace: &mut Workspace,
        given: ClauseId,
        bound: Rank,
        out: &mut Vec<Inference>,
    ) {
        let mut alone = BinaryIndex::new(self.rules);
        alone.update(workspace, given, true);
        for ancestor in nearest_ancestors(workspace, given) {
            workspace.terms.meter.charge(4);
            let is_active = workspace.clauses[ancestor].state == State::Active;
            if is_active && rank(workspace, ancestor) >= bound {
                alone.inferences(workspace, ancestor, out);
            }
        }
    }
}

/// The rank of the first partner that the limit does not allow, if there are that many inferences.
fn first_beyond(
    workspace: &Workspace,
    given: ClauseId,
    inferences: &[Inference],
    limit: usize,
) -> Option<Rank> {
    (inferences.len() > limit).then(|| {
        let mut ranks: Vec<_> =
            inferences.iter().map(|&it| rank_of_partner(workspace, given, it)).collect();
        *ranks.select_nth_unstable(limit).1
    })
}

fn rank(workspace: &Workspace, id: ClauseId) -> Rank {
    let clause = &workspace.clauses[id];
    let is_input = clause.lineage.age == 0;
    (if is_input { 0 } else { workspace.terms.clause_size(&clause.literals) }, id)
}

fn rank_of_partner(workspace: &Workspace, given: ClauseId, inference: Inference) -> Rank {
    rank(workspace, inference.premises(workspace).find(|&it| it != given).unwrap_or(given))
}

/// The least size in the tier. There are four tiers for each doubling.
fn tier((size, _): Rank) -> u32 {
    let dropped_bits = size.checked_ilog2().unwrap_or(0).saturating_sub(2);
    size >> dropped_bits << dropped_bits
}

/// The clause itself, its parents, theirs, and so on.
fn nearest_ancestors(workspace: &Workspace, clause: ClauseId) -> Vec<ClauseId> {
    let (mut ancestors, mut next) = (vec![clause], 0);
    while let Some(&child) = ancestors.get(next).filter(|_| ancestors.len() < MOST_ANCESTORS) {
        for parent in workspace.clauses[child].parents.into_iter().flatten() {
            ancestors.extend((!ancestors.contains(&parent)).then_some(parent));
        }
        next += 1;
    }
    ancestors
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::engines::saturation::calculus::{
        GenerationOptions, Partners, Selection, select_literals,
    };
    use crate::rules::fixture::Fixture;

    const RULES: BinaryRules = BinaryRules { resolution: true, superposition: true };

    /// A clause, whether it is an input clause, and the position of its parent.
    type Member = (String, bool, Option<u32>);

    /// Activates the clauses. Gives the last one's partner in each of its inferences, in order, and then
    /// in each of those that were deferred.
    fn partners(members: &[Member], limit: usize) -> ([Vec<u32>; 2], Workspace) {
        let texts: Vec<_> = members.iter().map(|member| member.0.as_str()).collect();
        let (mut fixture, mut index) = (Fixture::new(&texts), LimitedPartners::new(RULES, limit));
        let none = Partners::new(GenerationOptions::default(), true);
        for (text, is_input, parent) in members {
            let id = fixture.store(text);
            select_literals(&mut fixture.workspace, &none, id, Selection::Maximal);
            let clause = &mut fixture.workspace.clauses[id];
            (clause.lineage.age, clause.state) = (u32::from(!is_input), State::Active);
            clause.parents = [parent.map(ClauseId), None];
            index.update(&mut fixture.workspace, id, true);
        }
        let (given, mut prompt, mut later) =
            (ClauseId(members.len() as u32 - 1), Vec::new(), Vec::new());
        index.inferences(&mut fixture.workspace, given, &mut prompt);
        while index.has_deferred() {
            index.revisit(&mut fixture.workspace, &mut later);
        }
        let partners = |inferences: Vec<Inference>| {
            let partner = |it| rank_of_partner(&fixture.workspace, given, it).1.0;
            let mut partners: Vec<_> = inferences.into_iter().map(partner).collect();
            partners.sort_unstable();
            partners
        };
        ([prompt, later].map(partners), fixture.workspace)
    }

    #[test]
    fn the_given_clause_meets_input_clauses_small_ones_and_its_ancestors() {
        let fact = |depth| format!("q({}a{}, X0)", "f(".repeat(depth), ")".repeat(depth));
        let facts = [(9, true, None), (1, false, None), (2, false, None), (3, false, None)];
        let facts = facts.into_iter().chain([(8, false, None), (7, false, Some(4))]);
        let facts: Vec<_> =
            facts.map(|(depth, input, parent)| (fact(depth), input, parent)).collect();
        let large = "~q(X0, g(g(a, b), g(b, a)))";
        for (given, parent, limit, expected, deferred) in [
            (large, None, 0, &[0, 1, 2, 3, 4, 5][..], &[][..]),
            (large, None, 5, &[0, 1, 2, 3, 4, 5], &[]),
            (large, None, 2, &[0, 1, 2], &[3, 4, 5]),
            (large, Some(5), 2, &[0, 1, 2, 4, 5], &[3, 4, 5]),
            (large, Some(1), 2, &[0, 1, 2], &[3, 4, 5]),
            ("~q(X0, a)", None, 2, &[0, 1, 2, 3, 4, 5], &[]),
        ] {
            let members = [&facts[..], &[(given.to_owned(), false, parent)]].concat();
            assert_eq!(partners(&members, limit).0, [expected, deferred], "{limit}");
        }
    }

    fn random_term(random: &mut Rng, depth: u32) -> String {
        match random.u32(..if depth == 0 { 3 } else { 7 }) {
            0 => "a".to_owned(),
            variable @ (1 | 2) => format!("X{variable}"),
            3 => format!("f({})", random_term(random, depth - 1)),
            _ => {
                format!("g({}, {})", random_term(random, depth - 1), random_term(random, depth - 1))
            }
        }
    }

    #[test]
    fn the_tiers_give_what_a_filter_on_all_the_inferences_gives() {
        let mut limited_cases = 0;
        for seed in 0..100 {
            let random = &mut Rng::with_seed(seed);
            let member = |position: u32| {
                let text = format!("{} = {}", random_term(random, 3), random_term(random, 2));
                (text, random.u8(..8) == 0, position.checked_sub(random.u32(1..6)))
            };
            let members: Vec<_> = (0..30).map(member).collect();
            let (limit, given) = (random.usize(1..12), ClauseId(29));
            let ([mut expected, _], workspace) = partners(&members, 0);
            let rank = |id: u32| rank(&workspace, ClauseId(id));
            let mut ranks: Vec<_> = expected.iter().map(|&it| rank(it)).collect();
            ranks.retain(|rank| rank.0 > 0);
            ranks.sort_unstable();
            let is_small = ranks.get(limit).is_some_and(|&bound| rank(given.0) < bound);
            let bound = ranks.get(if is_small { limit * SMALL_CLAUSE_FACTOR } else { limit });
            let line: Vec<_> =
                std::iter::successors(Some(given.0), |&it| members[it as usize].2).collect();
            let mut deferred = expected.clone();
            deferred.retain(|&it| bound.is_some_and(|&bound| rank(it) >= bound));
            expected
                .retain(|&it| bound.is_none_or(|&bound| rank(it) < bound) || line.contains(&it));
            limited_cases += u32::from(bound.is_some());
            assert_eq!(partners(&members, limit).0, [expected, deferred], "seed {seed}");
        }
        assert!(limited_cases > 30, "{limited_cases}");
    }
}
