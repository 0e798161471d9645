//! The order in which slices are handed out: those of the programme, and then rounds without end. Between
//! them come the slices whose lowering left out too much, again with higher caps.

use std::collections::VecDeque;

use super::schedule::{Programme, Slice, spread};
use crate::input::lowering::Cap;
use crate::input::selection::policy;
use crate::strategy::Strategy;

/// Each round has this many times the work of the one before.
const GROWTH: u64 = 4;

/// Which answer a portfolio should look for. It still reports the other, if it comes upon it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Intent {
    /// A proof or a model.
    #[default]
    Either,
    /// A proof: the strategies that find only models are left out.
    Proof,
    /// A model: every strategy is made complete.
    Model,
}

pub struct Plan {
    slices: Vec<Slice>,
    afterwards: Vec<Strategy>,
    seed: Option<u64>,
    /// How many slices have been handed out or passed over.
    position: usize,
    /// The strategies that gave up, and would again.
    retired: Vec<Strategy>,
    /// The strategies with higher caps that have been made.
    raised: Vec<Strategy>,
    /// Those that are still to be run, with their work.
    waiting: VecDeque<(Strategy, u64)>,
    work_left: u64,
    /// The work of the slices that have been handed out.
    planned: u64,
    intent: Intent,
    /// The position of the slice that takes every axiom, however many there are.
    whole: Option<usize>,
}

pub struct Assignment {
    /// The strategy as the programme has it.
    listed: Strategy,
    pub strategy: Strategy,
    pub work: u64,
    /// The most work that the limit leaves for it.
    pub ceiling: u64,
    /// How many axioms of a very large problem it can afford, unless it takes all.
    pub affordable: Option<usize>,
}

impl Plan {
    pub fn new(programme: Programme, intent: Intent, seed: Option<u64>, work_limit: u64) -> Self {
        let suit = |strategy: Strategy| match intent {
            Intent::Proof => Some(strategy).filter(|strategy| !strategy.seeks_only_models()),
            Intent::Model => Some(strategy.completed()),
            Intent::Either => Some(strategy),
        };
        let slices: Vec<_> = (programme.slices.into_iter())
            .filter_map(|slice| Some(Slice { strategy: suit(slice.strategy)?, ..slice }))
            .collect();
        let mut afterwards: Vec<_> = programme.afterwards.into_iter().filter_map(suit).collect();
        if afterwards.is_empty() {
            for slice in slices.iter().filter(|slice| slice.work.get() < u64::MAX) {
                if !afterwards.contains(&slice.strategy) {
                    afterwards.push(slice.strategy.clone());
                }
            }
        }
        Self {
            slices,
            afterwards,
            seed,
            position: 0,
            retired: Vec::new(),
            raised: Vec::new(),
            waiting: VecDeque::new(),
            work_left: work_limit,
            planned: 0,
            intent,
            whole: None,
        }
    }

    pub fn spread_over(&mut self, workers: usize) {
        self.slices = spread(std::mem::take(&mut self.slices), workers);
    }

    /// Gives the first model finder every axiom and at least its `own` work, after `work` unless a model is the intent.
    pub fn advance_model_finder(&mut self, work: u64, own: u64) {
        let Some(first) = self.slices.iter().position(|it| it.strategy.is_model_finder()) else {
            return;
        };
        let finder = self.slices.remove(first);
        let finder = Slice::new(finder.strategy, finder.work.get().max(own));
        let mut wait = if self.intent == Intent::Model { 0 } else { work };
        let precedes = |slice: &&Slice| {
            let is_early = wait > 0;
            wait = wait.saturating_sub(slice.work.get());
            is_early
        };
        let position = self.slices.iter().take_while(precedes).count();
        self.slices.insert(position, finder);
        self.whole = Some(position);
    }

    /// Whether there is just one slice, so that there is nothing to share and nothing to fall back on.
    pub fn is_single(&self) -> bool {
        self.slices.len() == 1 && self.afterwards.is_empty()
    }

    pub fn is_out_of_work(&self) -> bool {
        self.work_left == 0 && self.position > 0
    }

    pub fn next(&mut self) -> Option<Assignment> {
        while !self.is_out_of_work() {
            let (listed, work, round) = self.advance()?;
            if !self.retired.contains(&listed) {
                let (work, ceiling) = (work.min(self.work_left), self.work_left);
                self.work_left -= if self.work_left == u64::MAX { 0 } else { work };
                self.planned = self.planned.saturating_add(work);
                return Some(Assignment {
                    affordable: self.affordable_axioms(),
                    strategy: self.seeded(&listed, round),
                    listed,
                    work,
                    ceiling,
                });
            }
        }
        None
    }

    fn advance(&mut self) -> Option<(Strategy, u64, u32)> {
        if self.position >= self.slices.len() {
            if let Some((strategy, work)) = self.waiting.pop_front() {
                return Some((strategy, work, 0));
            } else if self.afterwards.iter().all(|it| self.retired.contains(it)) {
                // What has not given up under its higher caps may only lack work.
                let hopeful = self.raised.iter().filter(|it| !self.retired.contains(it));
                self.afterwards = hopeful.cloned().collect();
            }
        }
        self.at(self.position).inspect(|_| self.position += 1)
    }

    /// Has the slice run again with higher caps, and returns whether they can go higher.
    pub fn raise(&mut self, assignment: &Assignment, caps: &[Cap]) -> bool {
        let is_single = self.is_single() && self.raised.is_empty();
        let Some(strategy) = assignment.listed.raised(caps.iter().copied()).filter(|_| !is_single)
        else {
            return false;
        };
        if !self.raised.contains(&strategy) {
            self.raised.push(strategy.clone());
            self.waiting.push_back((strategy, assignment.work));
        }
        true
    }

    fn affordable_axioms(&self) -> Option<usize> {
        let takes_all = self.is_single()
            || self.intent == Intent::Model
            || self.whole == Some(self.position - 1);
        (!takes_all).then(|| policy::affordable_axioms(self.planned))
    }

    /// Whether a slice that is still to come is the same search, for longer.
    pub fn repeats(&self, assignment: &Assignment) -> bool {
        let mut later = self.slices.iter().skip(self.position);
        self.seed.is_none()
            && self.work_left > 0
            && later.any(|slice| {
                slice.work.get() > assignment.work && slice.strategy == assignment.strategy
            })
    }

    /// A strategy, its work and its round. In a round, the nth strategy gets 1/n of the first's work.
    fn at(&self, position: usize) -> Option<(Strategy, u64, u32)> {
        let Some(later) = position.checked_sub(self.slices.len()) else {
            let Slice { strategy, work } = &self.slices[position];
            return Some((strategy.clone(), work.get(), 0));
        };
        self.afterwards.iter().find(|strategy| !self.retired.contains(strategy))?;
        let (round, rank) = (1 + later / self.afterwards.len(), later % self.afterwards.len());
        let longest = self.slices.iter().map(|slice| slice.work.get()).max().unwrap_or(1);
        let work = longest.saturating_mul(GROWTH.saturating_pow(round as u32)) / (1 + rank as u64);
        Some((self.afterwards[rank].clone(), work.max(1), round as u32))
    }

    fn seeded(&self, strategy: &Strategy, round: u32) -> Strategy {
        match (self.seed, round) {
            (None, 0) => strategy.clone(),
            (Some(seed), _) if self.is_single() => strategy.clone().with_seed(seed),
            (seed, _) => {
                let offset = seed.unwrap_or(0).wrapping_mul(1_000_003);
                strategy.clone().with_seed(offset.wrapping_add(self.position as u64))
            }
        }
    }

    /// Takes note of the work that a slice really did.
    pub fn settle(&mut self, assignment: &Assignment, work: u64) {
        if self.work_left < u64::MAX {
            self.work_left = (self.work_left + assignment.work).saturating_sub(work);
        }
    }

    pub fn retire(&mut self, assignment: &Assignment) {
        self.retired.push(assignment.listed.clone());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(intent: Intent, work_limit: u64) -> Plan {
        let slice = |text: &str, work| Slice::new(text.parse().unwrap(), work);
        let slices = vec![slice("ac=on", 10), slice("finite-model", 20), slice("ac=on", 30)];
        Plan::new(Programme::new(slices, Vec::new()), intent, None, work_limit)
    }

    fn order(mut plan: Plan, count: usize) -> Vec<String> {
        let next = || plan.next().map(|it| format!("{} {}", it.strategy, it.work));
        std::iter::from_fn(next).take(count).collect()
    }

    #[test]
    fn after_the_programme_slices_grow_and_get_new_seeds() {
        assert_eq!(
            order(plan(Intent::Either, u64::MAX), 6)[2..],
            [
                "plain,ac=on 30",
                "plain,ac=on,seed=4 120",
                "finite-model,seed=5 60",
                "plain,ac=on,seed=6 480"
            ]
        );
    }

    #[test]
    fn an_intent_narrows_the_programme_and_the_work_limit_ends_it() {
        assert_eq!(order(plan(Intent::Proof, 25), 9), ["plain,ac=on 10", "plain,ac=on 15"]);
        assert_eq!(order(plan(Intent::Model, 25), 9), ["plain 10", "finite-model 15"]);
    }

    #[test]
    fn eight_cores_start_eight_different_strategies() {
        let mut merged = plan(Intent::Either, u64::MAX);
        merged.spread_over(3);
        assert_eq!(order(merged, 2), ["plain,ac=on 30", "finite-model 20"]);
        for class in crate::Class::ALL {
            let programme = crate::Schedule::default().programme(class);
            let mut plan = Plan::new(programme, Intent::Either, None, u64::MAX);
            plan.spread_over(8);
            let first =
                std::iter::from_fn(|| plan.next()).take(8).map(|it| it.strategy.to_string());
            assert_eq!(first.collect::<std::collections::BTreeSet<_>>().len(), 8, "{class:?}");
        }
    }

    #[test]
    fn the_model_finder_gets_all_of_a_very_large_problem_early() {
        let position = |work| {
            let mut plan = plan(Intent::Either, u64::MAX);
            plan.advance_model_finder(work, 1);
            let mut slices = std::iter::from_fn(|| plan.next()).take(3);
            slices.position(|it| it.strategy.is_model_finder() && it.affordable.is_none())
        };
        assert_eq!([position(0), position(30)], [Some(0), Some(2)]);
    }

    #[test]
    fn a_strategy_that_gave_up_is_not_tried_again() {
        let mut plan = plan(Intent::Either, u64::MAX);
        for _ in 0..2 {
            let assignment = plan.next().unwrap();
            plan.retire(&assignment);
        }
        assert!(plan.next().is_none());
    }
}
