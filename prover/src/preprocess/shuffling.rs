//! Shuffling the clauses. Search is chaotic, so another order is as good as another strategy.

use super::InputClause;

/// Seed 0 keeps the input's order.
pub fn shuffle(clauses: &mut [InputClause], seed: u64) {
    if seed != 0 {
        fastrand::Rng::with_seed(seed).shuffle(clauses);
    }
}
