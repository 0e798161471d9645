//! New strategies near one that has proved its worth, for the tuner and for the end of a schedule.

use fastrand::Rng;

use super::{Class, Strategy};

impl Strategy {
    /// With a new seed, and with this many keys drawn again, or with most of them.
    #[doc(hidden)]
    pub fn varied(&self, class: Class, draws: Option<usize>, random: &mut Rng) -> Self {
        self.varied_if(|_| true, class, draws, random)
    }

    /// Likewise, but it has the same clauses to start from, and so can take this one's lemmas.
    pub(crate) fn varied_after_preprocessing(
        &self,
        class: Class,
        draws: usize,
        random: &mut Rng,
    ) -> Self {
        let preprocess = self.options().preprocess;
        self.varied_if(|it| it.options().preprocess == preprocess, class, Some(draws), random)
    }

    fn varied_if(
        &self,
        is_allowed: impl Fn(&Self) -> bool,
        class: Class,
        draws: Option<usize>,
        random: &mut Rng,
    ) -> Self {
        let mut keys = self.tuning_ranges(class.wider().unwrap_or(class));
        // Whoever trained a network means to use it.
        keys.retain(|key| {
            key.0 != "network" || self.network.is_none() && self.unread_network().is_none()
        });
        let urn: Vec<_> = keys.iter().flat_map(|key| std::iter::repeat_n(key, key.1)).collect();
        let mut strategy = self.clone();
        for _ in (0..draws.unwrap_or(keys.len())).filter(|_| !urn.is_empty()) {
            let (key, _, values) = urn[position(random, urn.len())];
            let changed = strategy.clone().with(key, values[position(random, values.len())]);
            if is_allowed(&changed) {
                strategy = changed;
            }
        }
        strategy.with_seed(random.u64(1..10_000))
    }
}

/// It is the same where `usize` has 32 bits.
pub fn position(random: &mut Rng, length: usize) -> usize {
    random.u64(..length as u64) as usize
}
