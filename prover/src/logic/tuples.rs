//! All the tuples of numbers below given bounds, with the last place changing fastest.

use std::ops::Range;

pub struct Tuples {
    ranges: Vec<Range<usize>>,
    current: Vec<usize>,
    has_started: bool,
}

impl Tuples {
    /// No bound may be 0.
    pub fn below(bounds: impl IntoIterator<Item = usize>) -> Self {
        let ranges: Vec<_> = bounds.into_iter().map(|bound| 0..bound).collect();
        Self { current: vec![0; ranges.len()], ranges, has_started: false }
    }

    /// Only those that have these numbers in these places.
    pub fn with_fixed(mut self, fixed: impl Iterator<Item = (usize, usize)>) -> Self {
        for (place, number) in fixed {
            (self.ranges[place], self.current[place]) = (number..number + 1, number);
        }
        self
    }

    /// How many there are. A float, since it may be astronomical.
    pub fn count(bounds: impl IntoIterator<Item = usize>) -> f64 {
        bounds.into_iter().map(|bound| bound as f64).product()
    }

    #[inline]
    pub fn advance(&mut self) -> Option<&[usize]> {
        if !std::mem::replace(&mut self.has_started, true) {
            return Some(&self.current);
        }
        for (number, range) in self.current.iter_mut().zip(&self.ranges).rev() {
            *number += 1;
            if *number < range.end {
                return Some(&self.current);
            }
            *number = range.start;
        }
        None
    }
}
