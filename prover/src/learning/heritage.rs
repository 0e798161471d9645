//! The vectors that clauses inherit along a derivation, from those of the input clauses.
//!
//! In the first half of its vector a conclusion has the greater of its parents' values, so one
//! unpromising axiom marks all that descends from it. In the second half it has their mean.

use super::layer::{Vector, WIDTH, greater};

/// Two places in the table of inherited vectors, which may be the same.
pub type Parents = [u32; 2];

#[inline(always)]
pub fn inherit([first, second]: Parents, table: &[Vector]) -> Vector {
    let (mut vector, other) = (table[first as usize], &table[second as usize]);
    for at in 0..WIDTH / 2 {
        vector[at] = greater(vector[at], other[at]);
    }
    for at in WIDTH / 2..WIDTH {
        vector[at] = 0.5 * (vector[at] + other[at]);
    }
    vector
}

/// Adds the slopes at an inherited vector to those at its parents.
#[inline(always)]
pub fn bequeath(slopes: Vector, parents: Parents, table: &[Vector], table_slopes: &mut [Vector]) {
    let (first, second) = (parents[0] as usize, parents[1] as usize);
    let mut shares = [0.5; WIDTH];
    for (at, share) in shares[..WIDTH / 2].iter_mut().enumerate() {
        *share = if table[first][at] > table[second][at] { 1.0 } else { 0.0 };
    }
    for at in 0..WIDTH {
        table_slopes[first][at] += shares[at] * slopes[at];
    }
    for at in 0..WIDTH {
        table_slopes[second][at] += (1.0 - shares[at]) * slopes[at];
    }
}
