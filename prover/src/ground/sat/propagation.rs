//! Unit propagation, with two watched literals.
//!
//! A clause is looked at only when one of its first two literals becomes false. It then gets another
//! literal in that place, or else it forces the other of the two, or else it is a conflict.

use super::assignment::{Assignment, Reason};
use super::clauses::{ClauseRef, Clauses};
use crate::logic::{Meter, Proposition};

#[derive(Clone, Copy)]
struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be fetched.
    blocker: Proposition,
    clause: ClauseRef,
}

#[derive(Default)]
pub struct Propagator {
    pub assignment: Assignment,
    pub clauses: Clauses,
    /// For each literal, the clauses to look at when it becomes false.
    watches: Vec<Vec<Watch>>,
}

/// Why a solver cannot go on.
#[derive(Clone, Copy, PartialEq)]
pub enum Stuck {
    Refuted,
    /// A clause was lost for lack of room.
    Full,
}

fn watch(watches: &mut [Vec<Watch>], clause: ClauseRef, literals: &[Proposition]) {
    watches[literals[0].index()].push(Watch { blocker: literals[1], clause });
    watches[literals[1].index()].push(Watch { blocker: literals[0], clause });
}

impl Propagator {
    pub fn add_variable(&mut self) {
        self.assignment.add_variable();
        self.watches.extend([Vec::new(), Vec::new()]);
    }

    /// Stores a clause that is not empty, and returns the reason that it would be for its first
    /// literal. Fails if there is no room.
    #[inline]
    pub fn attach(&mut self, literals: &[Proposition], glue: usize) -> Option<Reason> {
        let (clause, reason) = match *literals {
            [_] => return Some(Reason::Decision),
            [_, other] => (ClauseRef::BINARY, Reason::Binary(other)),
            _ => self.clauses.add(literals, glue).map(|clause| (clause, Reason::Long(clause)))?,
        };
        watch(&mut self.watches, clause, literals);
        Some(reason)
    }

    /// A conflict is a false literal, and the reason why it should be true.
    pub fn propagate(&mut self, meter: &Meter) -> Result<(), (Proposition, Reason)> {
        while let Some(&literal) = self.assignment.trail.get(self.assignment.propagated) {
            self.assignment.propagated += 1;
            let falsified = literal.negated();
            let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
            let result = self.visit(falsified, &mut watches, meter);
            self.watches[falsified.index()] = watches;
            result?;
        }
        Ok(())
    }

    #[inline]
    fn visit(
        &mut self,
        falsified: Proposition,
        watches: &mut Vec<Watch>,
        meter: &Meter,
    ) -> Result<(), (Proposition, Reason)> {
        let (mut kept, mut next, mut fetched, mut result) = (0, 0, 0, Ok(()));
        while let Some(&Watch { blocker, clause }) = watches.get(next) {
            watches[kept] = watches[next];
            (kept, next) = (kept + 1, next + 1);
            if self.assignment.is_true(blocker) {
                continue;
            }
            let (forced, reason) = if clause == ClauseRef::BINARY {
                (blocker, Reason::Binary(falsified))
            } else {
                fetched += 1;
                let (literals, resume) = self.clauses.open(clause);
                let other = if literals[0] == falsified { literals[1] } else { literals[0] };
                if self.assignment.is_true(other) {
                    watches[kept - 1].blocker = other;
                    continue;
                }
                let may_hold = |&place: &usize| !self.assignment.is_false(literals[place]);
                let found = (resume..literals.len()).find(may_hold);
                let found = found.or_else(|| (2..resume).find(may_hold));
                (literals[0], literals[1]) = (other, falsified);
                if let Some(place) = found {
                    if self.assignment.is_true(literals[place]) {
                        watches[kept - 1].blocker = literals[place];
                    } else {
                        literals.swap(1, place);
                        self.watches[literals[1].index()].push(Watch { blocker: other, clause });
                        kept -= 1;
                    }
                    self.clauses.resume_at(clause, place);
                    continue;
                }
                (other, Reason::Long(clause))
            };
            if self.assignment.is_false(forced) {
                result = Err((forced, reason));
                break;
            }
            self.assignment.assign(forced, reason);
        }
        if kept < next {
            watches.copy_within(next.., kept);
            watches.truncate(watches.len() - (next - kept));
        }
        meter.charge(2 + next / 8 + fetched);
        result
    }

    /// At level 0: stores a clause whose literals have no values, or makes a unit true.
    pub fn add_fact(
        &mut self,
        literals: &[Proposition],
        glue: usize,
    ) -> Result<Option<Reason>, Stuck> {
        match *literals {
            [] => return Err(Stuck::Refuted),
            [unit] => self.assignment.assign(unit, Reason::Decision),
            _ => return self.attach(literals, glue).map(Some).ok_or(Stuck::Full),
        }
        Ok(None)
    }

    /// At level 0: drops the garbage, the satisfied clauses and those with a literal that `is_gone`, and
    /// watches the others anew.
    pub fn collect(&mut self, is_gone: impl Fn(Proposition) -> bool, meter: &Meter) {
        let Self { assignment, clauses, watches } = self;
        for list in watches.iter_mut() {
            meter.charge(1 + list.len());
            list.retain(|watch| watch.clause == ClauseRef::BINARY);
        }
        clauses.collect(|clause, literals| {
            let is_needed = !literals.iter().any(|&it| assignment.is_true(it) || is_gone(it));
            let is_long = literals.len() > 2;
            if is_needed {
                watch(watches, if is_long { clause } else { ClauseRef::BINARY }, literals);
            }
            is_needed && is_long
        });
    }

    /// At level 0: drops all watches until the next collection. Clauses of two literals are stored like the others meanwhile.
    pub fn unwatch(&mut self) -> Result<(), Stuck> {
        for (index, list) in self.watches.iter_mut().enumerate() {
            let own = Proposition::from_index(index);
            for Watch { blocker, clause } in std::mem::take(list) {
                if clause == ClauseRef::BINARY
                    && own < blocker
                    && [own, blocker].iter().all(|&it| !self.assignment.is_true(it))
                {
                    self.clauses.add(&[own, blocker], 0).ok_or(Stuck::Full)?;
                }
            }
        }
        Ok(())
    }

    /// What it takes to look at every clause.
    pub fn size(&self) -> usize {
        self.clauses.size() + self.watches.iter().map(|list| 1 + list.len()).sum::<usize>()
    }
}
