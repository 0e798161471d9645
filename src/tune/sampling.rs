//! New strategies to try: near one that has proved its worth, or far from any.

use fastrand::Rng;
use refute_prover::{Class, Strategy};

/// `parent` with a new seed and a few keys drawn again, or one time in five, with most of them.
pub fn vary(parent: &Strategy, class: Class, random: &mut Rng) -> Strategy {
    let draws = (random.u8(..5) > 0).then(|| random.usize(2..=6));
    parent.varied(class, draws, random)
}
