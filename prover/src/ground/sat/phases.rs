//! The value that a decision gives to its variable.
//!
//! That is the value it had last, so that a model changes little when a clause is added. A search for
//! a model rather aims at a *target*: the longest assignment so far that had no conflict. Now and
//! then the values start afresh, from the first ones or from the best target. After Biere and Fleury.

use crate::logic::Proposition;

#[derive(Default)]
pub struct Phases {
    first: Vec<bool>,
    saved: Vec<bool>,
    target: Record,
    best: Record,
}

/// The values of the longest assignment that has been offered. Others keep older values.
#[derive(Default)]
struct Record {
    values: Vec<Option<bool>>,
    length: usize,
}

impl Record {
    fn offer(&mut self, trail: &[Proposition], variables: usize) {
        if trail.len() > self.length {
            self.length = trail.len();
            self.values.resize(variables, None);
            trail.iter().for_each(|it| self.values[it.variable()] = Some(it.is_positive()));
        }
    }

    fn get(&self, variable: usize) -> Option<bool> {
        *self.values.get(variable)?
    }

    fn clear(&mut self) {
        self.values.clear();
        self.length = 0;
    }
}

impl Phases {
    pub fn add_variable(&mut self, first: bool) {
        self.first.push(first);
        self.saved.push(first);
    }

    #[inline]
    pub fn save(&mut self, literal: Proposition) {
        self.saved[literal.variable()] = literal.is_positive();
    }

    #[inline]
    pub fn choose(&self, variable: usize) -> Proposition {
        Proposition::new(variable as u32, self.target.get(variable).unwrap_or(self.saved[variable]))
    }

    /// Takes note of an assignment that has no conflict.
    pub fn aim_at(&mut self, trail: &[Proposition]) {
        self.target.offer(trail, self.saved.len());
        self.best.offer(trail, self.saved.len());
    }

    pub fn drop_target(&mut self) {
        self.target.clear();
    }

    pub fn forget_records(&mut self) {
        self.target.clear();
        self.best.clear();
    }

    /// Starts afresh for the nth time.
    pub fn reset(&mut self, count: u64) {
        if count.is_multiple_of(2) {
            for (variable, saved) in self.saved.iter_mut().enumerate() {
                *saved = self.best.get(variable).unwrap_or(*saved);
            }
            self.best.length = 0;
        } else {
            self.saved.clone_from(&self.first);
        }
        self.drop_target();
    }
}
