//! The order in which slices are handed out. First come those of the programme, and those whose lowering
//! left out too much, again with higher caps. Then long searches and variations share the work without end.

use std::collections::VecDeque;

use super::long_searches::{LongSearches, Turn};
use super::schedule::{Programme, Slice, spread};
use super::variations::Variations;
use crate::input::lowering::Cap;
use crate::input::selection::policy;
use crate::strategy::{Class, Strategy};

/// Of eight cores, so many run one long search each from the start.
const DEDICATED_IN_EIGHT: usize = 3;

/// A variation that ends early counts for at least this part of its work, since each has its overhead.
const LEAST_PART_SPENT: u64 = 16;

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

impl Intent {
    fn suit(self, strategy: Strategy) -> Option<Strategy> {
        match self {
            Self::Proof => Some(strategy).filter(|strategy| !strategy.seeks_only_models()),
            Self::Model => Some(strategy.completed()),
            Self::Either => Some(strategy),
        }
    }
}

pub struct Plan {
    slices: Vec<Slice>,
    /// How many of them have been handed out or passed over.
    position: usize,
    /// The position of the slice that takes every axiom, however many there are.
    whole: Option<usize>,
    long: LongSearches,
    /// How many of the first long searches have a core each.
    dedicated: usize,
    variations: Variations,
    /// The part of the later work that is for variations.
    variation_percent: u64,
    /// The work of the other long searches so far, and that of the variations.
    long_work: u64,
    variation_work: u64,
    /// The strategies that gave up, and would again.
    retired: Vec<Strategy>,
    /// The strategies with higher caps that have been made.
    raised: Vec<Strategy>,
    /// Those that are still to be run.
    waiting: VecDeque<Slice>,
    running: Vec<Strategy>,
    is_single: bool,
    intent: Intent,
    seed: Option<u64>,
    work_left: u64,
    /// How many slices have been handed out, and their work.
    count: u64,
    planned: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Listed,
    Raised,
    Dedicated,
    Long,
    Variation,
}

pub struct Assignment {
    kind: Kind,
    /// The strategy as the programme has it.
    listed: Strategy,
    pub strategy: Strategy,
    /// With that of its earlier slices, if it goes on from one.
    pub work: u64,
    /// The part of that which it is expected to do now.
    reserved: u64,
    /// The most work that the limit leaves for it.
    pub ceiling: u64,
    /// How many axioms of a very large problem it can afford, unless it takes all.
    pub affordable: Option<usize>,
}

impl Assignment {
    /// Two that run at once with the same one would be the same search.
    fn identity(&self) -> &Strategy {
        if self.kind == Kind::Variation { &self.strategy } else { &self.listed }
    }
}

impl Plan {
    pub fn new(
        programme: Programme,
        class: Class,
        intent: Intent,
        seed: Option<u64>,
        work_limit: u64,
    ) -> Self {
        let slices: Vec<_> = (programme.slices.into_iter())
            .filter_map(|slice| Some(Slice { strategy: intent.suit(slice.strategy)?, ..slice }))
            .collect();
        let bounded =
            slices.iter().filter(|it| it.work.get() < u64::MAX).map(|it| it.strategy.clone());
        let mut afterwards: Vec<_> =
            programme.afterwards.into_iter().filter_map(|it| intent.suit(it)).collect();
        let parents = bounded.clone().chain(afterwards.iter().cloned()).collect();
        if afterwards.is_empty() {
            afterwards.extend(bounded);
        }
        let longest = slices.iter().map(|slice| slice.work.get()).max().unwrap_or(1);
        Self {
            is_single: slices.len() == 1 && afterwards.is_empty(),
            slices,
            position: 0,
            whole: None,
            long: LongSearches::new(afterwards, longest),
            dedicated: 0,
            variations: Variations::new(parents, class, longest, seed.unwrap_or(0)),
            variation_percent: programme.variations.min(100).into(),
            long_work: 0,
            variation_work: 0,
            retired: Vec::new(),
            raised: Vec::new(),
            waiting: VecDeque::new(),
            running: Vec::new(),
            intent,
            seed,
            work_left: work_limit,
            count: 0,
            planned: 0,
        }
    }

    pub fn spread_over(&mut self, workers: usize) {
        self.slices = spread(std::mem::take(&mut self.slices), workers);
        // Under a limit on work, their first turns could take all of it.
        if self.work_left == u64::MAX {
            self.dedicated = workers * DEDICATED_IN_EIGHT / 8;
        }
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
        self.is_single
    }

    /// Whether some slice may want the lemmas of earlier ones.
    pub fn needs_lemmas(&self) -> bool {
        let listed = self.slices.iter().map(|slice| &slice.strategy);
        self.variation_percent > 0
            || listed.chain(self.long.strategies()).any(Strategy::takes_lemmas)
    }

    pub fn is_out_of_work(&self) -> bool {
        self.work_left == 0 && self.count > 0
    }

    pub fn next(&mut self) -> Option<Assignment> {
        (!self.is_out_of_work()).then_some(())?;
        let mut assignment = (self.dedicated_turn())
            .or_else(|| self.listed_slice())
            .or_else(|| self.raised_slice())
            .or_else(|| self.later_slice())?;
        let excess = assignment.reserved.saturating_sub(self.work_left);
        (assignment.work, assignment.reserved) =
            (assignment.work - excess, assignment.reserved - excess);
        self.work_left -= if self.work_left == u64::MAX { 0 } else { assignment.reserved };
        (self.count, self.planned) =
            (self.count + 1, self.planned.saturating_add(assignment.reserved));
        assignment.affordable = self.affordable_axioms(assignment.kind);
        self.account(assignment.kind, |work| work.saturating_add(assignment.reserved));
        self.running.push(assignment.identity().clone());
        Some(assignment)
    }

    /// Without a seed, a slice with the offset 0 keeps that of its strategy.
    fn assign(
        &self,
        kind: Kind,
        Slice { strategy: listed, work }: Slice,
        offset: u64,
    ) -> Assignment {
        let strategy = match (self.seed, offset) {
            (None, 0) => listed.clone(),
            (Some(seed), _) if self.is_single => listed.clone().with_seed(seed),
            (seed, _) => listed
                .clone()
                .with_seed(seed.unwrap_or(0).wrapping_mul(1_000_003).wrapping_add(offset)),
        };
        Assignment {
            kind,
            listed,
            strategy,
            work: work.get(),
            reserved: work.get(),
            ceiling: self.work_left,
            affordable: None,
        }
    }

    /// With a seed, each of these slices is another search.
    fn assign_once(&self, kind: Kind, slice: Slice) -> Assignment {
        self.assign(kind, slice, self.seed.map_or(0, |_| self.count + 1))
    }

    fn assign_turn(
        &self,
        kind: Kind,
        Turn { strategy, work, goes_on, attempt }: Turn,
    ) -> Assignment {
        let reserved = if goes_on { work.div_ceil(2) } else { work };
        Assignment { reserved, ..self.assign(kind, Slice::new(strategy, work), attempt << 32) }
    }

    /// The first slice of the programme comes even before these, since it solves the trivial problems.
    fn dedicated_turn(&mut self) -> Option<Assignment> {
        (self.count > 0).then_some(())?;
        let turn = self.long.next_turn(0..self.dedicated, &self.running)?;
        Some(self.assign_turn(Kind::Dedicated, turn))
    }

    fn listed_slice(&mut self) -> Option<Assignment> {
        loop {
            let slice = self.slices.get(self.position)?.clone();
            self.position += 1;
            let has_core =
                self.long.rank(&slice.strategy).is_some_and(|rank| rank < self.dedicated);
            let is_covered = has_core && self.count > 0 && self.whole != Some(self.position - 1);
            if !is_covered && !self.retired.contains(&slice.strategy) {
                return Some(self.assign_once(Kind::Listed, slice));
            }
        }
    }

    fn raised_slice(&mut self) -> Option<Assignment> {
        let slice = self.waiting.pop_front()?;
        Some(self.assign_once(Kind::Raised, slice))
    }

    /// There is none once every long search has given up.
    fn later_slice(&mut self) -> Option<Assignment> {
        if self.long.strategies().len() == 0 {
            // What has not given up under its higher caps may only lack work.
            let hopeful = self.raised.iter().filter(|it| !self.retired.contains(it));
            hopeful.for_each(|strategy| self.long.add(strategy.clone()));
        }
        let leader = self.long.strategies().next()?.clone();
        let all = self.long_work.saturating_add(self.variation_work);
        let is_behind = self.variation_work < all / 100 * self.variation_percent;
        let variation = if is_behind { self.variation() } else { None };
        let assignment = variation.or_else(|| {
            let turn = self.long.next_turn(self.dedicated..usize::MAX, &self.running)?;
            Some(self.assign_turn(Kind::Long, turn))
        });
        // There are more cores than long searches.
        assignment.or_else(|| self.variation()).or_else(|| {
            let slice = Slice::new(leader, self.planned / self.running.len().max(1) as u64);
            Some(self.assign(Kind::Variation, slice, self.count + 1))
        })
    }

    fn variation(&mut self) -> Option<Assignment> {
        (self.variation_percent > 0).then_some(())?;
        let slice = self.variations.draw(self.variation_work)?;
        let strategy = self.intent.suit(slice.strategy)?;
        Some(self.assign_once(Kind::Variation, Slice { strategy, ..slice }))
    }

    fn account(&mut self, kind: Kind, change: impl FnOnce(u64) -> u64) {
        match kind {
            Kind::Long => self.long_work = change(self.long_work),
            Kind::Variation => self.variation_work = change(self.variation_work),
            _ => {}
        }
    }

    /// Has the slice run again with higher caps, and returns whether they can go higher.
    pub fn raise(&mut self, assignment: &Assignment, caps: &[Cap]) -> bool {
        let Some(strategy) =
            assignment.listed.raised(caps.iter().copied()).filter(|_| !self.is_single)
        else {
            return false;
        };
        if assignment.kind != Kind::Variation && !self.raised.contains(&strategy) {
            self.raised.push(strategy.clone());
            self.waiting.push_back(Slice::new(strategy, assignment.work));
        }
        true
    }

    fn affordable_axioms(&self, kind: Kind) -> Option<usize> {
        let is_whole = kind == Kind::Listed && self.whole == Some(self.position - 1);
        let takes_all = self.is_single || self.intent == Intent::Model || is_whole;
        // A long search that starts early must not make the short slices take more than they can afford.
        let planned = match kind {
            Kind::Listed => self.slices[..self.position]
                .iter()
                .fold(0, |sum: u64, it| sum.saturating_add(it.work.get())),
            _ => self.planned,
        };
        (!takes_all).then(|| policy::affordable_axioms(planned))
    }

    /// Whether a slice that is still to come is the same search, for longer.
    pub fn repeats(&self, assignment: &Assignment) -> bool {
        let is_longer = |slice: &Slice| {
            slice.work.get() > assignment.work && slice.strategy == assignment.strategy
        };
        self.work_left > 0
            && match assignment.kind {
                Kind::Dedicated | Kind::Long => true,
                Kind::Listed | Kind::Raised if self.seed.is_none() => {
                    self.slices[self.position..].iter().any(is_longer)
                        || self.long.rank(&assignment.listed).is_some()
                }
                _ => false,
            }
    }

    /// Of two suspended searches, the one with the higher number is given up first.
    pub fn expendability(&self, assignment: &Assignment) -> usize {
        self.long.rank(&assignment.listed).map_or(0, |rank| rank + 1)
    }

    /// Takes note of the work that a slice really did.
    pub fn settle(&mut self, assignment: &Assignment, work: u64) {
        if self.work_left < u64::MAX {
            self.work_left = (self.work_left + assignment.reserved).saturating_sub(work);
        }
        let spent = work.max(assignment.reserved / LEAST_PART_SPENT);
        self.account(assignment.kind, |all| {
            all.saturating_sub(assignment.reserved).saturating_add(spent)
        });
        if let Some(position) = self.running.iter().position(|it| it == assignment.identity()) {
            self.running.swap_remove(position);
        }
    }

    /// The slice cannot run yet. A long search then loses its own core, or it would be offered again at once.
    pub fn pass_over(&mut self, assignment: &Assignment) {
        self.settle(assignment, 0);
        if assignment.kind == Kind::Dedicated {
            self.dedicated = self.long.rank(&assignment.listed).unwrap_or(0);
            self.planned = self.planned.saturating_sub(assignment.reserved);
        }
    }

    /// The slice's search is gone. It would be a waste to repeat its start.
    pub fn note_loss(&mut self, assignment: &Assignment) {
        if assignment.kind != Kind::Variation {
            self.long.note_loss(&assignment.listed);
        }
    }

    pub fn retire(&mut self, assignment: &Assignment) {
        // A variation runs only once, unless it is just a long search with another seed.
        if assignment.kind != Kind::Variation {
            self.retired.push(assignment.listed.clone());
        }
        self.long.remove(&assignment.listed);
    }
}

#[cfg(test)]
mod tests;
