//! Learning a clause from a conflict.
//!
//! The false clause is resolved with the reasons of its latest literals, until just one literal of
//! the current level is left: the first unique implication point. Then each literal that the others
//! imply to be false is dropped.

use super::assignment::{Assignment, Reason};
use super::clauses::Clauses;
use super::propagation::Propagator;
use crate::logic::{Meter, Proposition};

/// How many reasons deep a literal is followed, to show that it can be dropped.
const DEEPEST: usize = 200;

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    None,
    /// In the resolvent, now or earlier, or implied by its literals.
    Implied,
    NotImplied,
}

#[derive(Default)]
pub struct Analysis {
    /// The literal that it forces is first, and one of the highest level among the others is second.
    pub learnt: Vec<Proposition>,
    /// The literals of all the clauses that were resolved.
    pub involved: Vec<Proposition>,
    /// The others whose variables have marks.
    marked: Vec<Proposition>,
    /// For each variable.
    marks: Vec<Mark>,
    /// For each level, the last count of glue that met it.
    stamps: Vec<u64>,
    stamp: u64,
}

/// The false literals that force a true one.
pub fn antecedents<'a>(clauses: &'a Clauses, reason: &'a Reason) -> &'a [Proposition] {
    match reason {
        Reason::Decision => &[],
        Reason::Binary(other) => std::slice::from_ref(other),
        Reason::Long(clause) => &clauses.literals(*clause)[1..],
    }
}

impl Analysis {
    pub fn add_variable(&mut self) {
        self.marks.push(Mark::None);
    }

    /// Some literal of `conflict` is of the current level, which is not 0. Returns the learnt clause's glue.
    pub fn learn(
        &mut self,
        state: &mut Propagator,
        conflict: &[Proposition],
        meter: &Meter,
    ) -> usize {
        let Propagator { assignment, clauses, .. } = state;
        self.learnt.clear();
        self.involved.clear();
        let mut open = self.include(assignment, conflict);
        for &literal in assignment.trail.iter().rev() {
            if self.marks[literal.variable()] == Mark::None {
                continue;
            }
            open -= 1;
            if open == 0 {
                self.learnt.insert(0, literal.negated());
                break;
            }
            let reason = assignment.reason_of(literal);
            meter.charge(2 + antecedents(clauses, &reason).len() / 4);
            open += self.include(assignment, antecedents(clauses, &reason));
            if let Reason::Long(clause) = reason
                && clauses.glue(clause) > 0
            {
                clauses.note_use(clause, self.count_levels(assignment, clauses.literals(clause)));
            }
        }
        let mut learnt = std::mem::take(&mut self.learnt);
        self.count_levels(assignment, &learnt);
        let forced = learnt[0];
        learnt.retain(|&it| it == forced || !self.follows(assignment, clauses, it, 0));
        meter.charge(2 * (self.involved.len() + self.marked.len()));
        for literal in self.marked.drain(..).chain(self.involved.iter().copied()) {
            self.marks[literal.variable()] = Mark::None;
        }
        if let Some(place) = (1..learnt.len()).max_by_key(|&at| assignment.level_of(learnt[at])) {
            learnt.swap(1, place);
        }
        let glue = self.count_levels(assignment, &learnt[1..]).max(1);
        self.learnt = learnt;
        glue
    }

    /// Adds false literals to the resolvent, and returns how many new ones are of the current level.
    #[inline]
    fn include(&mut self, assignment: &Assignment, literals: &[Proposition]) -> usize {
        let mut count = 0;
        for &literal in literals {
            let level = assignment.level_of(literal);
            if self.marks[literal.variable()] == Mark::None && level > 0 {
                self.marks[literal.variable()] = Mark::Implied;
                self.involved.push(literal);
                if level == assignment.level() {
                    count += 1;
                } else {
                    self.learnt.push(literal);
                }
            }
        }
        count
    }

    /// It leaves those levels with the latest stamp.
    fn count_levels(&mut self, assignment: &Assignment, literals: &[Proposition]) -> usize {
        self.stamps.resize(self.stamps.len().max(assignment.level() + 1), 0);
        self.stamp += 1;
        let is_new = |&&literal: &&Proposition| {
            std::mem::replace(&mut self.stamps[assignment.level_of(literal)], self.stamp)
                != self.stamp
        };
        literals.iter().filter(is_new).count()
    }

    /// Whether the other literals of the learnt clause force this one to be false.
    fn follows(
        &mut self,
        assignment: &Assignment,
        clauses: &Clauses,
        literal: Proposition,
        depth: usize,
    ) -> bool {
        let reason = assignment.reason_of(literal);
        !matches!(reason, Reason::Decision)
            && depth < DEEPEST
            && antecedents(clauses, &reason).iter().all(|&earlier| {
                let level = assignment.level_of(earlier);
                if level > 0 && self.marks[earlier.variable()] == Mark::None {
                    // What is implied rests on a literal of the clause of its own level.
                    let follows = self.stamps[level] == self.stamp
                        && self.follows(assignment, clauses, earlier, depth + 1);
                    self.marks[earlier.variable()] =
                        if follows { Mark::Implied } else { Mark::NotImplied };
                    self.marked.push(earlier);
                }
                level == 0 || self.marks[earlier.variable()] == Mark::Implied
            })
    }

    /// The decisions that force these literals to be false, each negated.
    pub fn decisions_behind(
        &mut self,
        state: &Propagator,
        literals: &[Proposition],
        meter: &Meter,
    ) -> Vec<Proposition> {
        let Propagator { assignment, clauses, .. } = state;
        let (mut pending, mut found) = (literals.to_vec(), Vec::new());
        while let Some(literal) = pending.pop() {
            if assignment.level_of(literal) > 0 && self.marks[literal.variable()] == Mark::None {
                self.marks[literal.variable()] = Mark::Implied;
                self.marked.push(literal);
                match assignment.reason_of(literal) {
                    Reason::Decision => found.push(literal),
                    reason => pending.extend(antecedents(clauses, &reason)),
                }
            }
        }
        meter.charge(3 * self.marked.len());
        self.marked.drain(..).for_each(|literal| self.marks[literal.variable()] = Mark::None);
        found
    }
}
