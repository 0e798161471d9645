//! The searches that follow a programme's slices. They take turns, and each goes on from where it stopped.
//!
//! After its kth turn, the nth of them has had 2ᵏ/n times the work of the longest slice.

use crate::strategy::Strategy;

struct LongSearch {
    strategy: Strategy,
    turns: u32,
    /// How often it was lost, as for lack of memory. It then starts again with another seed.
    losses: u64,
}

pub struct LongSearches {
    searches: Vec<LongSearch>,
    longest_slice: u64,
}

pub struct Turn {
    pub strategy: Strategy,
    /// That of all its turns so far, and this one.
    pub work: u64,
    /// Whether half of that has been done.
    pub goes_on: bool,
    /// It changes only when the search is lost, and is 0 until then.
    pub attempt: u64,
}

impl LongSearches {
    pub fn new(strategies: Vec<Strategy>, longest_slice: u64) -> Self {
        let mut this = Self { searches: Vec::new(), longest_slice };
        strategies.into_iter().for_each(|strategy| this.add(strategy));
        this
    }

    pub fn add(&mut self, strategy: Strategy) {
        if self.rank(&strategy).is_none() {
            self.searches.push(LongSearch { strategy, turns: 0, losses: 0 });
        }
    }

    pub fn remove(&mut self, strategy: &Strategy) {
        self.searches.retain(|it| it.strategy != *strategy);
    }

    pub fn strategies(&self) -> impl ExactSizeIterator<Item = &Strategy> {
        self.searches.iter().map(|it| &it.strategy)
    }

    /// 0 is the most promising.
    pub fn rank(&self, strategy: &Strategy) -> Option<usize> {
        self.strategies().position(|it| it == strategy)
    }

    pub fn note_loss(&mut self, strategy: &Strategy) {
        self.rank(strategy).into_iter().for_each(|rank| self.searches[rank].losses += 1);
    }

    /// The turn of the search that has had fewest, among those of these ranks that are not running.
    pub fn next_turn(
        &mut self,
        ranks: std::ops::Range<usize>,
        running: &[Strategy],
    ) -> Option<Turn> {
        let ranked = self.searches.iter_mut().enumerate();
        let idle =
            ranked.filter(|(rank, it)| ranks.contains(rank) && !running.contains(&it.strategy));
        let (rank, search) = idle.min_by_key(|(_, it)| it.turns)?;
        search.turns += 1;
        let work = self.longest_slice.saturating_mul(2_u64.saturating_pow(search.turns))
            / (1 + rank as u64);
        Some(Turn {
            strategy: search.strategy.clone(),
            work: work.max(1),
            goes_on: search.turns > 1,
            attempt: search.losses,
        })
    }
}
