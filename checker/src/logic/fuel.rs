//! The bound on the work of checking, and the caller's means to stop it.
//!
//! Most tests look for a reason why a claim holds, and give `None` or `false` for "not shown".
//! Where a check rests on there being no unifier, no match or no inference, running out of work is
//! the error [`OutOfWork`], apart from "no". And fuel that has run out never comes back, so the
//! [checker](crate::Checker) sees it at the end, and accepts nothing.

use std::cell::Cell;
use std::sync::Arc;

/// Says whether to stop.
pub type Interruption = Arc<dyn Fn() -> bool + Send + Sync>;

/// The question is still open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OutOfWork;

pub type Work<T> = Result<T, OutOfWork>;

impl From<OutOfWork> for String {
    fn from(_: OutOfWork) -> Self {
        "it takes too much work to replay".to_owned()
    }
}

/// Whether every item passes the test.
#[inline]
pub fn all<T>(
    items: impl IntoIterator<Item = T>,
    mut test: impl FnMut(T) -> Work<bool>,
) -> Work<bool> {
    Ok(first(items, |item| Ok((!test(item)?).then_some(())))?.is_none())
}

/// The first result of `attempt`. There is none only if every item has been tried to the end.
#[inline]
pub fn first<T, R>(
    items: impl IntoIterator<Item = T>,
    mut attempt: impl FnMut(T) -> Work<Option<R>>,
) -> Work<Option<R>> {
    items.into_iter().find_map(|item| attempt(item).transpose()).transpose()
}

/// A bound on the work of checking one step, so that a step that would take exponential time is
/// refused. An interruption empties it.
pub struct Fuel {
    capacity: u64,
    left: Cell<u64>,
    /// The work until the interruption is next looked at.
    until_poll: Cell<u64>,
    interruption: Option<Interruption>,
}

impl Default for Fuel {
    fn default() -> Self {
        Self::new(Self::USUAL, None)
    }
}

impl Fuel {
    pub const USUAL: u64 = 100_000_000;
    const POLL: u64 = 1 << 14;

    pub fn new(capacity: u64, interruption: Option<Interruption>) -> Self {
        Self { capacity, left: Cell::new(capacity), until_poll: Cell::new(0), interruption }
    }

    #[inline]
    pub fn spend(&self, amount: usize) -> Work<()> {
        self.left.set(self.left.get().saturating_sub(amount as u64));
        match self.until_poll.get().checked_sub(amount as u64) {
            Some(until_poll) => self.until_poll.set(until_poll),
            None => self.poll(),
        }
        if self.is_empty() { Err(OutOfWork) } else { Ok(()) }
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
    pub fn refill(&self) -> Work<()> {
        self.spend(16).map(|()| self.left.set(self.capacity))
    }

    pub fn is_empty(&self) -> bool {
        self.left.get() == 0
    }
}
