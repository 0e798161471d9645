//! When to drop passive clauses: because they will not be reached in time, as in Riazanov and
//! Voronkov's limited resource strategy, or because they would fill the memory.

use super::passive::Passive;
use super::{Loop, SaturationOptions};
use crate::logic::Meter;

pub struct Resources {
    /// The work at which the search is expected to end.
    horizon: u64,
    /// The work at which to estimate again.
    next_estimate: u64,
    /// The work and the number of selections at the last estimate.
    last_estimate: (u64, u64),
    /// The most passive clauses that fit in memory.
    capacity: usize,
    /// The work at which the passive clauses are next weighed again.
    next_refresh: u64,
}

/// A stored clause, its record, its terms and its index entries.
const BYTES_PER_STORED_CLAUSE: usize = 700;

/// Estimates in one horizon.
const ESTIMATES: u64 = 40;

const FIRST_REFRESH: u64 = 200_000;
const REFRESH_GROWTH: u64 = 3;

impl Resources {
    pub fn new(options: &SaturationOptions, passive: &Passive, meter: &Meter) -> Self {
        let bytes = passive.bytes_per_place()
            + if options.kind == Loop::Otter { BYTES_PER_STORED_CLAUSE } else { 0 };
        // A vector doubles as it grows, and the active set needs room too. Places have 32 bits.
        let capacity = (meter.memory_limit() / 4 / bytes as u64).clamp(1_000, 1 << 31) as usize;
        let horizon = options.horizon * 1_000_000;
        let next_estimate =
            if horizon == 0 { u64::MAX } else { meter.work() + horizon / ESTIMATES };
        let refreshes = options.refreshes && options.kind == Loop::Discount;
        let next_refresh = if refreshes { meter.work() + FIRST_REFRESH } else { u64::MAX };
        Self { horizon, next_estimate, last_estimate: (meter.work(), 0), capacity, next_refresh }
    }

    #[inline]
    pub fn takes_refresh(&mut self, meter: &Meter) -> bool {
        let is_due = meter.work() >= self.next_refresh;
        if is_due {
            self.next_refresh = REFRESH_GROWTH * meter.work();
        }
        is_due
    }

    /// How many more clauses to plan for, if it is time to drop the others.
    #[inline]
    pub fn reach(&mut self, passive: &Passive, meter: &Meter, selected: u64) -> Option<usize> {
        if passive.places() >= self.capacity {
            return Some(self.capacity / 2);
        }
        let work = meter.work();
        if work < self.next_estimate {
            return None;
        }
        // A search that is allowed to outlive its horizon plans for a farther one.
        while work + self.horizon / 8 >= self.horizon {
            self.horizon *= 2;
        }
        let (last_work, last_selected) =
            std::mem::replace(&mut self.last_estimate, (work, selected));
        self.next_estimate = work + self.horizon / ESTIMATES;
        let reach = (selected - last_selected)
            .saturating_mul((self.horizon - work) / (work - last_work).max(1) + 1);
        Some((reach as usize).max(1_000).min(self.capacity / 2))
    }
}
