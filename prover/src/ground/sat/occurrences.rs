//! The input clauses by each of their literals, in place of the watches, while they are simplified.
//!
//! Nothing is propagated meanwhile. A unit gets its value, and the other clauses are read under that.

use super::assignment::Reason;
use super::clauses::{ClauseRef, Flag};
use super::propagation::{Propagator, Stuck};
use super::trimming::Log;
use crate::logic::{Meter, Proposition};

pub struct Occurrences<'a> {
    pub state: &'a mut Propagator,
    pub meter: &'a Meter,
    log: &'a mut Log,
    /// For each literal. Some of its clauses may be garbage.
    lists: Vec<Vec<ClauseRef>>,
    /// For each literal: whether it is in the clause at hand.
    pub is_marked: Vec<bool>,
    /// The clauses that have yet to subsume others, the next one last.
    pub new: Vec<ClauseRef>,
}

impl<'a> Occurrences<'a> {
    /// The propagator must have [lost its watches](Propagator::unwatch).
    pub fn new(state: &'a mut Propagator, log: &'a mut Log, meter: &'a Meter) -> Self {
        let count = 2 * state.assignment.variable_count();
        let inputs: Vec<_> =
            state.clauses.all().filter(|&it| state.clauses.glue(it) == 0).collect();
        let mut this = Self {
            state,
            meter,
            log,
            lists: vec![Vec::new(); count],
            is_marked: vec![false; count],
            new: Vec::new(),
        };
        inputs.into_iter().for_each(|clause| this.file(clause));
        let clauses = &this.state.clauses;
        this.new.sort_by_key(|&it| std::cmp::Reverse(clauses.literals(it).len()));
        this
    }

    fn file(&mut self, clause: ClauseRef) {
        let literals = self.state.clauses.literals(clause);
        self.meter.charge(1 + literals.len());
        literals.iter().for_each(|literal| self.lists[literal.index()].push(clause));
        self.new.extend((!self.state.clauses.has(clause, Flag::Subsumer)).then_some(clause));
    }

    pub fn literals(&self, clause: ClauseRef) -> &[Proposition] {
        self.state.clauses.literals(clause)
    }

    /// It may count some garbage.
    pub fn count(&self, literal: Proposition) -> usize {
        self.lists[literal.index()].len()
    }

    pub fn clauses_with(&mut self, literal: Proposition) -> Vec<ClauseRef> {
        let (list, clauses) = (&mut self.lists[literal.index()], &self.state.clauses);
        self.meter.charge(2 + list.len());
        list.retain(|&it| !clauses.has(it, Flag::Garbage));
        list.clone()
    }

    pub fn mark(&mut self, clause: ClauseRef, is_marked: bool) {
        self.state
            .clauses
            .literals(clause)
            .iter()
            .for_each(|it| self.is_marked[it.index()] = is_marked);
    }

    pub fn remove(&mut self, clause: ClauseRef) {
        self.state.clauses.raise(clause, Flag::Garbage);
    }

    /// The clause must follow from the others by unit propagation.
    pub fn add(&mut self, mut literals: Vec<Proposition>) -> Result<(), Stuck> {
        let assignment = &mut self.state.assignment;
        if literals.iter().any(|&it| assignment.is_true(it)) {
            return Ok(());
        }
        literals.retain(|&it| assignment.is_open(it));
        self.log.push(literals.iter().copied(), None);
        match literals[..] {
            [] => return Err(Stuck::Refuted),
            [unit] => assignment.assign(unit, Reason::Decision),
            _ => {
                let clause = self.state.clauses.add(&literals, 0).ok_or(Stuck::Full)?;
                self.file(clause);
            }
        }
        Ok(())
    }
}
