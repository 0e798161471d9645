//! The bound on the work of checking, and the caller's means to stop it.

use std::cell::Cell;
use std::sync::Arc;

/// Says whether to stop.
pub type Interruption = Arc<dyn Fn() -> bool + Send + Sync>;

/// A bound on the work of checking one step. Running out fails the test at hand, so a step that
/// would take exponential time is refused. An interruption empties it.
pub struct Fuel {
    left: Cell<u64>,
    /// The work until the interruption is next looked at.
    until_poll: Cell<u64>,
    interruption: Option<Interruption>,
}

impl Fuel {
    const FULL: u64 = 100_000_000;
    const POLL: u64 = 1 << 14;

    pub fn new(interruption: Option<Interruption>) -> Self {
        Self { left: Cell::new(Self::FULL), until_poll: Cell::new(0), interruption }
    }

    #[inline]
    pub fn spend(&self, amount: usize) -> Option<()> {
        self.left.set(self.left.get().saturating_sub(amount as u64));
        match self.until_poll.get().checked_sub(amount as u64) {
            Some(until_poll) => self.until_poll.set(until_poll),
            None => self.poll(),
        }
        (!self.is_empty()).then_some(())
    }

    #[cold]
    fn poll(&self) {
        self.until_poll.set(Self::POLL);
        if self.interruption.as_ref().is_some_and(|is_interrupted| is_interrupted()) {
            self.left.set(0);
        }
    }

    /// Fills it again for the next piece of work, unless it has run out.
    #[inline]
    pub fn refill(&self) -> Option<()> {
        self.spend(16).map(|()| self.left.set(Self::FULL))
    }

    pub fn is_empty(&self) -> bool {
        self.left.get() == 0
    }
}
