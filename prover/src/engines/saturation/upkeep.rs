//! When to go over the passive set: to weigh its clauses again, or to drop some before they fill the
//! memory.

use super::passive::Passive;
use super::{Loop, SaturationOptions};
use crate::logic::Meter;

/// A stored clause, its record, its terms and its index entries.
const BYTES_PER_STORED_CLAUSE: usize = 700;
const FIRST_REFRESH: u64 = 200_000;
const REFRESH_GROWTH: u64 = 3;

pub struct Upkeep {
    /// The most passive clauses that fit in memory.
    capacity: usize,
    /// The work at which the passive clauses are next weighed again.
    next_refresh: u64,
}

impl Upkeep {
    pub fn new(options: &SaturationOptions, passive: &Passive, meter: &Meter) -> Self {
        let bytes = passive.bytes_per_place()
            + if options.kind == Loop::Otter { BYTES_PER_STORED_CLAUSE } else { 0 };
        // A vector doubles as it grows, and the active set needs room too. Places have 32 bits.
        let capacity = (meter.memory_limit() / 4 / bytes as u64).clamp(1_000, 1 << 31) as usize;
        let refreshes = options.refreshes && options.kind == Loop::Discount;
        Self {
            capacity,
            next_refresh: if refreshes { meter.work() + FIRST_REFRESH } else { u64::MAX },
        }
    }

    #[inline]
    pub fn takes_refresh(&mut self, meter: &Meter) -> bool {
        let is_due = meter.work() >= self.next_refresh;
        if is_due {
            self.next_refresh = REFRESH_GROWTH * meter.work();
        }
        is_due
    }

    /// How many clauses to keep, if it is time to drop the others.
    #[inline]
    pub fn reach(&self, passive: &Passive) -> Option<usize> {
        (passive.places() >= self.capacity).then_some(self.capacity / 2)
    }
}
