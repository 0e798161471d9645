//! Trims a SAT solver's log to the clauses that its contradiction needs, and finds their parents.
//!
//! Each learnt clause follows from earlier ones by unit propagation. A forward pass propagates
//! the log up to its first conflict. A backward pass then replays only the clauses that turn out
//! to be needed.

use rustc_hash::FxHashMap;

use crate::logic::{Meter, Proposition};

/// The input clauses and the learnt ones, in the order that the solver got them.
#[derive(Default)]
pub struct Log {
    literals: Vec<Proposition>,
    /// The end of each clause in `literals`, and its number if it is an input.
    clauses: Vec<(usize, Option<usize>)>,
    /// Whether it keeps nothing.
    pub is_off: bool,
}

impl Log {
    pub fn push(&mut self, clause: impl Iterator<Item = Proposition>, input: Option<usize>) {
        if !self.is_off {
            self.literals.extend(clause);
            self.clauses.push((self.literals.len(), input));
        }
    }

    fn range(&self, clause: usize) -> std::ops::Range<usize> {
        clause.checked_sub(1).map_or(0, |previous| self.clauses[previous].0)..self.clauses[clause].0
    }
}

/// An input clause, or one that follows from its parents by unit propagation.
#[derive(Debug)]
pub struct Lemma {
    pub clause: Vec<Proposition>,
    pub input: Option<usize>,
    /// Positions of earlier lemmas, in the order in which they propagate.
    pub parents: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    Clause(usize),
    /// A literal that holds without any assumption.
    Unit(Proposition),
    Contradiction,
}

const NO_REASON: usize = usize::MAX;

struct Propagator<'a> {
    log: &'a Log,
    meter: &'a Meter,
    /// A copy of the log's literals, with the two watched ones first in each clause.
    literals: Vec<Proposition>,
    watches: Vec<Vec<usize>>,
    is_true: Vec<bool>,
    /// The true literals, each with the clause that forced it.
    trail: Vec<(Proposition, usize)>,
    /// Each variable's place on the trail, while it is there.
    places: Vec<usize>,
    propagated: usize,
    /// Only the clauses before this one count.
    horizon: usize,
}

pub fn trim(log: &Log, variables: usize, meter: &Meter) -> Option<Vec<Lemma>> {
    let mut propagator = Propagator {
        log,
        meter,
        literals: log.literals.clone(),
        watches: vec![Vec::new(); 2 * variables],
        is_true: vec![false; 2 * variables],
        trail: Vec::new(),
        places: vec![0; variables],
        propagated: 0,
        horizon: 0,
    };
    let mut trail_lengths = Vec::new();
    let conflict = (0..log.clauses.len()).find_map(|clause| {
        trail_lengths.push(propagator.trail.len());
        propagator.add(clause)
    })?;

    let mut parents = FxHashMap::default();
    let mut needed = vec![Fact::Contradiction];
    let mut is_needed = vec![false; trail_lengths.len()];
    parents.insert(Fact::Contradiction, propagator.explain(conflict, propagator.trail.len()));
    for clause in (0..trail_lengths.len()).rev() {
        while let Some(fact) = needed.pop() {
            for parent in parents[&fact].clone() {
                match parent {
                    Fact::Clause(parent) => is_needed[parent] = true,
                    Fact::Unit(literal) if !parents.contains_key(&parent) => {
                        parents.insert(parent, propagator.explain_unit(literal));
                        needed.push(parent);
                    }
                    _ => {}
                }
            }
        }
        propagator.backtrack(trail_lengths[clause]);
        propagator.horizon = clause;
        if is_needed[clause] && log.clauses[clause].1.is_none() {
            parents.insert(
                Fact::Clause(clause),
                propagator.replay(clause).filter(|_| !meter.is_cancelled())?,
            );
            needed.push(Fact::Clause(clause));
        }
    }
    let mut listing = Listing { log, parents, positions: FxHashMap::default(), lemmas: Vec::new() };
    listing.list(Fact::Contradiction);
    Some(listing.lemmas)
}

impl Propagator<'_> {
    fn is_false(&self, literal: Proposition) -> bool {
        self.is_true[literal.negated().index()]
    }

    fn assign(&mut self, literal: Proposition, reason: usize) {
        self.is_true[literal.index()] = true;
        self.places[literal.variable()] = self.trail.len();
        self.trail.push((literal, reason));
    }

    fn backtrack(&mut self, length: usize) {
        for (literal, _) in self.trail.drain(length..) {
            self.is_true[literal.index()] = false;
        }
        self.propagated = length;
    }

    /// Adds the next clause of the log, and returns a clause in conflict if that leads to one.
    fn add(&mut self, clause: usize) -> Option<usize> {
        self.horizon = clause + 1;
        let (is_true, literals) = (&self.is_true, &mut self.literals[self.log.range(clause)]);
        literals.sort_by_key(|literal| is_true[literal.negated().index()]);
        let (first, second) = (literals.first().copied(), literals.get(1).copied());
        let Some(first) = first.filter(|&first| !self.is_false(first)) else { return Some(clause) };
        match second.filter(|&second| !self.is_false(second)) {
            Some(second) => [first, second]
                .into_iter()
                .for_each(|literal| self.watches[literal.index()].push(clause)),
            // From here to the end of the log it stays satisfied, so it needs no watches.
            None if self.is_true[first.index()] => {}
            None => self.assign(first, clause),
        }
        self.propagate()
    }

    fn propagate(&mut self) -> Option<usize> {
        while let Some(&(literal, _)) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let falsified = literal.negated();
            let mut watchers = std::mem::take(&mut self.watches[falsified.index()]);
            self.meter.charge(watchers.len());
            let mut conflict = None;
            watchers.retain(|&clause| {
                conflict.is_some()
                    || clause < self.horizon && self.visit(clause, falsified, &mut conflict)
            });
            self.watches[falsified.index()] = watchers;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Returns whether the clause goes on watching the falsified literal.
    fn visit(
        &mut self,
        clause: usize,
        falsified: Proposition,
        conflict: &mut Option<usize>,
    ) -> bool {
        let range = self.log.range(clause);
        let start = range.start;
        if self.literals[start] == falsified {
            self.literals.swap(start, start + 1);
        }
        let other = self.literals[start];
        if self.is_true[other.index()] {
            return true;
        }
        if let Some(position) =
            range.skip(2).find(|&position| !self.is_false(self.literals[position]))
        {
            self.literals.swap(start + 1, position);
            self.watches[self.literals[start + 1].index()].push(clause);
            return false;
        }
        if self.is_false(other) {
            *conflict = Some(clause);
        } else {
            self.assign(other, clause);
        }
        true
    }

    /// The parents of a learnt clause.
    fn replay(&mut self, clause: usize) -> Option<Vec<Fact>> {
        let literals = &self.log.literals[self.log.range(clause)];
        if let Some(&literal) = literals.iter().find(|literal| self.is_true[literal.index()]) {
            return Some(vec![Fact::Unit(literal)]);
        }
        let units = self.trail.len();
        for &literal in literals {
            if !self.is_false(literal) {
                self.assign(literal.negated(), NO_REASON);
            }
        }
        let parents = self.propagate().map(|conflict| self.explain(conflict, units));
        self.backtrack(units);
        parents
    }

    /// What led to the conflict. The first `units` literals of the trail are facts of their own.
    fn explain(&self, conflict: usize, units: usize) -> Vec<Fact> {
        let places = |clause| {
            self.log.literals[self.log.range(clause)]
                .iter()
                .map(|literal| self.places[literal.variable()])
        };
        let mut pending: std::collections::BTreeSet<usize> = places(conflict).collect();
        let mut facts = vec![Fact::Clause(conflict)];
        while let Some(place) = pending.pop_last() {
            match self.trail[place] {
                (literal, _) if place < units => facts.push(Fact::Unit(literal)),
                (_, NO_REASON) => {}
                (_, reason) => {
                    facts.push(Fact::Clause(reason));
                    pending.extend(places(reason).filter(|&other| other != place));
                }
            }
        }
        facts.reverse();
        facts
    }

    fn explain_unit(&self, unit: Proposition) -> Vec<Fact> {
        let reason = self.trail[self.places[unit.variable()]].1;
        let others =
            self.log.literals[self.log.range(reason)].iter().filter(|&&literal| literal != unit);
        others.map(|literal| Fact::Unit(literal.negated())).chain([Fact::Clause(reason)]).collect()
    }
}

/// Puts facts after their parents.
struct Listing<'a> {
    log: &'a Log,
    parents: FxHashMap<Fact, Vec<Fact>>,
    positions: FxHashMap<Fact, usize>,
    lemmas: Vec<Lemma>,
}

impl Listing<'_> {
    fn list(&mut self, fact: Fact) -> usize {
        if let Some(&position) = self.positions.get(&fact) {
            return position;
        }
        let parents = self.parents.remove(&fact).unwrap_or_default();
        let parents: Vec<_> = parents.into_iter().map(|parent| self.list(parent)).collect();
        let (clause, input) = match fact {
            Fact::Clause(clause) => {
                (self.log.literals[self.log.range(clause)].to_vec(), self.log.clauses[clause].1)
            }
            Fact::Unit(literal) => (vec![literal], None),
            Fact::Contradiction => (Vec::new(), None),
        };
        let position = match parents[..] {
            [only] if self.lemmas[only].clause == clause => only,
            _ => {
                self.lemmas.push(Lemma { clause, input, parents });
                self.lemmas.len() - 1
            }
        };
        self.positions.insert(fact, position);
        position
    }
}
