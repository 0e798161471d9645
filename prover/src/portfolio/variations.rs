//! Short slices with new strategies, drawn near those of the programme, so that a schedule never runs dry.

use fastrand::Rng;

use super::schedule::Slice;
use crate::strategy::{Class, Strategy, position};

/// The shortest is this part of the programme's longest slice, or of all the variations so far.
const PART_OF_LONGEST: u64 = 8;
const PART_OF_ALL: u64 = 64;
/// A slice is twice as long for each toss of a coin that comes up heads, so each length gets as much work.
const MOST_DOUBLINGS: u32 = 3;

/// Half the saturations keep the preprocessing of their parent, and start with this many lemmas.
const LEMMAS: usize = 100;

pub struct Variations {
    parents: Vec<Strategy>,
    class: Class,
    longest_slice: u64,
    random: Rng,
}

impl Variations {
    pub fn new(parents: Vec<Strategy>, class: Class, longest_slice: u64, seed: u64) -> Self {
        Self { parents, class, longest_slice, random: Rng::with_seed(seed) }
    }

    /// There is none if no parent has a key to vary.
    pub fn draw(&mut self, work_so_far: u64) -> Option<Slice> {
        let Self { parents, class, random, .. } = self;
        parents.retain(|it| it.has_tuning_ranges(*class));
        parents.first()?;
        let (parent, draws) = (&parents[position(random, parents.len())], 1 + position(random, 4));
        let strategy = match parent.is_saturation() && random.bool() {
            true => parent.varied_after_preprocessing(*class, draws, random).with_lemmas(LEMMAS),
            false => parent.varied(*class, Some(draws), random),
        };
        let shortest = (self.longest_slice / PART_OF_LONGEST).max(work_so_far / PART_OF_ALL);
        let doublings = random.u32(..).trailing_ones().min(MOST_DOUBLINGS);
        Some(Slice::new(strategy, shortest.saturating_mul(1 << doublings)))
    }
}
