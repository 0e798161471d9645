//! What a proof attempt cost.

use std::time::Duration;

use refute_prover::{Finish, Strategy};

/// What it took to reach the status. A later search for answers or for a model is not counted.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    strategy: Option<Strategy>,
    counts: Vec<(&'static str, u64)>,
    reached: Vec<(&'static str, u64)>,
    slices: u64,
    work: u64,
    clausification: Duration,
    search: Duration,
    checking: Duration,
}

impl Statistics {
    /// `running` is the whole time until the finish.
    pub(super) fn new(finish: &Finish, running: Duration, checking: Duration) -> Self {
        Self {
            strategy: finish.search.as_ref().map(|search| search.strategy().clone()),
            counts: finish.search.iter().flat_map(|search| search.statistics().rows()).collect(),
            reached: finish.reached.clone(),
            slices: finish.slices,
            work: finish.work,
            clausification: finish.preparation,
            search: running.saturating_sub(finish.preparation + checking),
            checking,
        }
    }

    /// The strategy of the slice that decided the problem, or that ran last.
    pub fn strategy(&self) -> Option<&Strategy> {
        self.strategy.as_ref()
    }

    /// That slice's counters, each with its label.
    pub fn counts(&self) -> &[(&'static str, u64)] {
        &self.counts
    }

    /// The furthest that any slice came by each of some measures, such as the size of a model, with its label.
    pub fn reached(&self) -> &[(&'static str, u64)] {
        &self.reached
    }

    /// How many slices ran. A slice is one search by one strategy.
    pub fn slices(&self) -> u64 {
        self.slices
    }

    /// Their work together, in the units of a work limit.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Their time in making clauses.
    pub fn clausification_time(&self) -> Duration {
        self.clausification
    }

    /// The time in searching.
    pub fn search_time(&self) -> Duration {
        self.search
    }

    /// The checker's time.
    pub fn checking_time(&self) -> Duration {
        self.checking
    }
}
