//! How much a clause resembles those that the search has had already.
//!
//! A search that goes astray makes ever more clauses of a few kinds, and a proof seldom needs the
//! thousandth of them. Clauses are of one *kind* if they have the same symbols and the same length.

use super::census::Census;
use super::scale::log;

pub const NOVELTY_FEATURES: usize = 4;

const KIND_BITS: u32 = 13;

#[derive(Clone, Copy, Default)]
struct Tally {
    queued: u16,
    activated: u16,
}

pub struct Novelty {
    /// A hash table without keys.
    kinds: Vec<Tally>,
    activated: u32,
}

impl Default for Novelty {
    fn default() -> Self {
        Self { kinds: vec![Tally::default(); 1 << KIND_BITS], activated: 0 }
    }
}

impl Novelty {
    /// Describes a clause that is being queued, and counts it.
    #[inline]
    pub fn note_arrival(&mut self, census: &Census) -> [f32; NOVELTY_FEATURES] {
        let (all, tally) = (log(self.activated), self.tally(census));
        tally.queued = tally.queued.saturating_add(1);
        [
            log(tally.queued.into()),
            log(tally.activated.into()),
            all - census.familiarity_sum as f32 / (8 * census.symbols.max(1)) as f32,
            all - f32::from(census.least_familiarity) / 8.0,
        ]
    }

    pub fn note_activation(&mut self, census: &Census) {
        self.activated = self.activated.saturating_add(1);
        let tally = self.tally(census);
        tally.activated = tally.activated.saturating_add(1);
    }

    #[inline]
    fn tally(&mut self, census: &Census) -> &mut Tally {
        const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
        let hash = census.distinct_symbols.wrapping_mul(MULTIPLIER).rotate_left(32);
        let hash = (hash ^ u64::from(census.length())).wrapping_mul(MULTIPLIER);
        &mut self.kinds[(hash >> (64 - KIND_BITS)) as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_has_its_own_counts() {
        let [first, second] =
            [0b011, 0b110].map(|distinct_symbols| Census { distinct_symbols, ..Census::default() });
        let mut novelty = Novelty::default();
        novelty.note_arrival(&first);
        novelty.note_arrival(&first);
        novelty.note_activation(&first);
        assert_eq!(novelty.note_arrival(&first)[..2], [log(3), log(1)]);
        assert_eq!(novelty.note_arrival(&second)[..2], [log(1), log(0)]);
    }
}
