//! Counted work, which takes the place of the clock so that runs repeat exactly.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// What a search may spend.
#[derive(Clone, Debug)]
pub struct Budget {
    work_limit: u64,
    memory_limit: u64,
    cancelled: Arc<AtomicBool>,
    /// Cancels it too. The first flag is the caller's, and this one the portfolio's.
    dismissed: Option<Arc<AtomicBool>>,
}

impl Budget {
    /// A budget with no limits.
    pub fn unlimited() -> Self {
        Self {
            work_limit: u64::MAX,
            memory_limit: u64::MAX,
            cancelled: Arc::default(),
            dismissed: None,
        }
    }

    /// Stops the search after this much work. A unit takes some tens of nanoseconds.
    #[must_use]
    pub fn with_work_limit(mut self, work: u64) -> Self {
        self.work_limit = work;
        self
    }

    /// Makes the search drop its worst passive clauses as it nears this many bytes, and go on
    /// incomplete. The other parts of a search still grow, slowly, so this is no hard limit.
    #[must_use]
    pub fn with_memory_limit(mut self, bytes: u64) -> Self {
        self.memory_limit = bytes;
        self
    }

    /// Stops the search soon after `flag` is set. The flag must then stay set.
    #[must_use]
    pub fn with_cancellation(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancelled = flag;
        self
    }

    pub(crate) fn with_dismissal(self, flag: &Arc<AtomicBool>) -> Self {
        Self { dismissed: Some(Arc::clone(flag)), ..self }
    }

    pub(crate) fn work_limit(&self) -> u64 {
        self.work_limit
    }

    pub(crate) fn memory_limit(&self) -> u64 {
        self.memory_limit
    }

    #[inline]
    pub(crate) fn is_cancelled(&self) -> bool {
        let is_set = |flag: &Arc<AtomicBool>| flag.load(Ordering::Relaxed);
        is_set(&self.cancelled) || self.dismissed.as_ref().is_some_and(is_set)
    }
}

/// The work done so far, against a budget.
///
/// An inner loop may cut its task short once the meter is exhausted. So the search must look at
/// the meter before it draws any conclusion from the absence of an inference, and it cannot go on
/// afterwards. A *pause* cuts nothing short: a search heeds it only between steps, and can resume.
#[derive(Clone, Debug)]
pub struct Meter {
    work: Cell<u64>,
    budget: Budget,
    /// The most that the budget's work limit may be raised to.
    ceiling: u64,
    pause: u64,
}

impl Meter {
    pub fn new(budget: Budget) -> Self {
        Self { work: Cell::new(0), ceiling: budget.work_limit, pause: u64::MAX, budget }
    }

    #[inline]
    pub fn charge(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    pub fn work_left(&self) -> u64 {
        self.budget.work_limit.saturating_sub(self.work())
    }

    /// A meter for a task that may take up to `most` of the work left. It starts from zero.
    pub fn allowance(&self, most: u64) -> Self {
        let budget = self.budget.clone().with_work_limit(self.work_left().min(most));
        Self { pause: self.pause.saturating_sub(self.work()), ..Self::new(budget) }
    }

    pub fn pause_after(&mut self, work: u64) {
        self.pause = self.work().saturating_add(work);
    }

    #[inline]
    pub fn is_paused(&self) -> bool {
        self.work.get() >= self.pause
    }

    /// Goes on under `budget`, and ends at `work` unless that ends sooner.
    pub fn limit_to(&mut self, budget: &Budget, work: u64) {
        self.budget = budget.clone().with_work_limit(budget.work_limit.min(work));
        self.ceiling = budget.work_limit;
    }

    /// Goes on until `work`, as far as the whole budget allows.
    pub fn prolong_to(&mut self, work: u64) {
        self.budget.work_limit = self.budget.work_limit.max(work.min(self.ceiling));
    }

    pub fn memory_limit(&self) -> u64 {
        self.budget.memory_limit
    }

    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.budget.is_cancelled()
    }

    #[inline]
    pub fn is_exhausted(&self) -> bool {
        self.work.get() >= self.budget.work_limit || self.is_cancelled()
    }
}
