//! New strategies to try: near one that has proved its worth, or far from any.

use fastrand::Rng;
use refute_prover::{Class, Strategy};

/// `parent` with a new seed and a few keys drawn again, or one time in five, with most of them.
pub fn vary(parent: &Strategy, class: Class, random: &mut Rng) -> Strategy {
    let mut keys = parent.tuning_ranges(class);
    // Whoever trained a network means to tune with it.
    keys.retain(|key| key.0 != "network" || !parent.to_string().contains(".network"));
    let urn: Vec<_> = keys.iter().flat_map(|key| std::iter::repeat_n(key, key.1)).collect();
    let draws = if random.u8(..5) == 0 { keys.len() } else { random.usize(2..=6) };
    let mut strategy = parent.clone();
    for _ in (0..draws).filter(|_| !urn.is_empty()) {
        let (key, _, values) = urn[random.usize(..urn.len())];
        let changed = strategy.with_setting(key, values[random.usize(..values.len())]);
        strategy = changed.expect("a test sets every value");
    }
    strategy.with_seed(random.u64(1..10_000))
}
