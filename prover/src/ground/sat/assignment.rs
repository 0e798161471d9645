//! The literals that are true so far, in order, each with its level and its reason.

use super::clauses::ClauseRef;
use crate::logic::Proposition;

/// Why a literal is true.
#[derive(Clone, Copy)]
pub enum Reason {
    /// It starts its level, or is a fact of level 0.
    Decision,
    /// It is in a clause with just this other literal, which is false.
    Binary(Proposition),
    /// It is first in this clause, and all the others are false.
    Long(ClauseRef),
}

#[derive(Default)]
pub struct Assignment {
    /// For each literal: 1 if it is true, -1 if it is false, and else 0.
    values: Vec<i8>,
    /// For each variable, while it has a value.
    origins: Vec<(u32, Reason)>,
    pub trail: Vec<Proposition>,
    /// Where each level after level 0 starts on the trail.
    starts: Vec<usize>,
    /// The consequences of the trail before this place have been drawn.
    pub propagated: usize,
}

impl Assignment {
    pub fn add_variable(&mut self) {
        self.values.extend([0, 0]);
        self.origins.push((0, Reason::Decision));
    }

    #[inline]
    pub fn is_true(&self, literal: Proposition) -> bool {
        self.values[literal.index()] > 0
    }

    #[inline]
    pub fn is_false(&self, literal: Proposition) -> bool {
        self.values[literal.index()] < 0
    }

    #[inline]
    pub fn is_open(&self, literal: Proposition) -> bool {
        self.values[literal.index()] == 0
    }

    #[inline]
    pub fn level(&self) -> usize {
        self.starts.len()
    }

    #[inline]
    pub fn level_of(&self, literal: Proposition) -> usize {
        self.origins[literal.variable()].0 as usize
    }

    #[inline]
    pub fn reason_of(&self, literal: Proposition) -> Reason {
        self.origins[literal.variable()].1
    }

    /// How much of the trail is of this level or a lower one.
    pub fn end_of(&self, level: usize) -> usize {
        self.starts.get(level).copied().unwrap_or(self.trail.len())
    }

    /// The literal that starts the level after this one.
    pub fn decision(&self, level: usize) -> Option<Proposition> {
        self.trail.get(*self.starts.get(level)?).copied()
    }

    pub fn variable_count(&self) -> usize {
        self.origins.len()
    }

    pub fn push_level(&mut self) {
        self.starts.push(self.trail.len());
    }

    #[inline]
    pub fn assign(&mut self, literal: Proposition, reason: Reason) {
        self.values[literal.index()] = 1;
        self.values[literal.negated().index()] = -1;
        self.origins[literal.variable()] = (self.level() as u32, reason);
        self.trail.push(literal);
    }

    /// Takes back the levels above this one, and shows `undone` each of their literals.
    pub fn backtrack(&mut self, level: usize, mut undone: impl FnMut(Proposition)) {
        let end = self.end_of(level);
        for literal in self.trail.drain(end..) {
            self.values[literal.index()] = 0;
            self.values[literal.negated().index()] = 0;
            undone(literal);
        }
        self.starts.truncate(level);
        self.propagated = self.propagated.min(end);
    }
}
