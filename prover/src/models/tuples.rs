//! All the tuples of numbers below given bounds, with the last place changing fastest.

pub struct Tuples {
    bounds: Vec<usize>,
    current: Vec<usize>,
    has_started: bool,
}

impl Tuples {
    /// No bound may be 0.
    pub fn below(bounds: impl IntoIterator<Item = usize>) -> Self {
        let bounds: Vec<_> = bounds.into_iter().collect();
        Self { current: vec![0; bounds.len()], bounds, has_started: false }
    }

    /// How many there are. A float, since it may be astronomical.
    pub fn count(bounds: impl IntoIterator<Item = usize>) -> f64 {
        bounds.into_iter().map(|bound| bound as f64).product()
    }

    #[inline]
    pub fn advance(&mut self) -> Option<&[usize]> {
        if std::mem::replace(&mut self.has_started, true) {
            let place =
                (0..self.bounds.len()).rfind(|&at| self.current[at] + 1 < self.bounds[at])?;
            self.current[place] += 1;
            self.current[place + 1..].fill(0);
        }
        Some(&self.current)
    }
}
