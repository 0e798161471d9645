//! An incremental SAT solver, by conflict-driven clause learning. It remembers what it learns, for the proof.
//!
//! It decides a variable and propagates. At a conflict it learns a clause, and jumps back to the
//! level where that clause forces a literal. Between searches it is at level 0. A long search also spends
//! a part of its work on simplifying its clauses.

use super::activity::Activities;
use super::analysis::{Analysis, antecedents};
use super::assignment::Reason;
use super::elimination::Elimination;
use super::modulo::{NoTheory, Theory};
use super::occurrences::Occurrences;
use super::pace::Pace;
use super::phases::Phases;
use super::propagation::{Propagator, Stuck};
use super::trimming::{self, Lemma, Log};
use super::vivification::vivify;
use crate::logic::{Meter, Proposition};

/// The nth reduction of the learnt clauses comes after this many conflicts, times the root of n.
const REDUCTION_INTERVAL: u64 = 1000;

/// A search with less work gains nothing from simplifying its clauses.
const LONG_SEARCH: u64 = 50_000_000;

/// The work on the two kinds of simplification, in percent of that on the search.
const VIVIFICATION_PERCENT: u64 = 10;
const ELIMINATION_PERCENT: u64 = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Satisfiable,
    Unsatisfiable,
    /// The budget ran out.
    Unknown,
    /// The meter has paused. The same call resumes the search, and nothing may be added before it.
    Suspended,
}

#[derive(Default)]
pub struct Solver {
    state: Propagator,
    analysis: Analysis,
    activities: Activities,
    phases: Phases,
    /// How much of the trail the theory has been told.
    told: usize,
    stuck: Option<Stuck>,
    elimination: Elimination,
    /// Whether a theory knows its variables, so that none may be eliminated.
    has_theory: bool,
    /// The work of all its calls, and what that was after the last vivification and the last elimination.
    work: u64,
    vivified_at: u64,
    eliminated_at: u64,
    reductions: u64,
    since_reduction: u64,
    failed_assumptions: Vec<usize>,
    /// The pace of a suspended search, and its work so far.
    suspended: Option<(Pace, u64)>,
    /// The latest model, with later variables at their first values.
    model: Vec<bool>,
    log: Log,
    stays_stable: bool,
    /// Tests cannot wait for a long search.
    pub(super) simplifies_at_once: bool,
    inputs: usize,
    buffer: Vec<Proposition>,
}

impl Solver {
    /// A solver that saves memory by having no refutation to give.
    pub fn without_proof() -> Self {
        let mut solver = Self::default();
        solver.log.is_off = true;
        solver
    }

    /// Until conflicts say otherwise, a solver decides its oldest variables first, so that a new
    /// model stays near the last. This one starts with the newest, which tend to be definitions.
    pub fn newest_first(mut self) -> Self {
        self.activities.is_newest_first = true;
        self
    }

    /// Whether it spends all its work in the [mode](super::pace) that finds models.
    pub fn staying_stable(mut self, stays_stable: bool) -> Self {
        self.stays_stable = stays_stable;
        self
    }

    /// A new variable, which keeps the value `first` until a conflict changes it.
    pub fn new_variable(&mut self, first: bool) -> Proposition {
        self.state.add_variable();
        self.analysis.add_variable();
        self.activities.add_variable();
        self.phases.add_variable(first);
        self.elimination.add_variable();
        self.model.push(first);
        Proposition::new(self.model.len() as u32 - 1, true)
    }

    /// Clauses are numbered from zero in the order that they are added.
    pub fn add_clause(&mut self, clause: &[Proposition]) {
        self.log_input(clause);
        self.store(clause);
    }

    fn store(&mut self, clause: &[Proposition]) {
        if self.elimination.count() > 0 {
            for literal in clause {
                if self.elimination.is_eliminated(literal.variable()) {
                    self.freeze(literal.variable());
                }
            }
        }
        let (assignment, open) = (&mut self.state.assignment, &mut self.buffer);
        if clause.iter().any(|&literal| assignment.is_true(literal)) {
            return;
        }
        open.clear();
        open.extend(clause.iter().filter(|&&literal| assignment.is_open(literal)));
        open.sort_unstable();
        open.dedup();
        if open.windows(2).all(|pair| pair[0] != pair[1].negated()) {
            self.stuck = self.stuck.or(self.state.add_fact(open, 0).err());
        }
    }

    /// Keeps the variable from being eliminated, or brings it back.
    fn freeze(&mut self, variable: usize) {
        if self.elimination.is_eliminated(variable) {
            self.activities.release(variable);
        }
        self.elimination.freeze(variable).iter().for_each(|clause| self.store(clause));
    }

    fn log_input(&mut self, clause: &[Proposition]) {
        self.log.push(clause.iter().copied(), Some(self.inputs));
        self.inputs += 1;
    }

    pub fn solve(&mut self, meter: &Meter) -> Answer {
        self.solve_assuming(&[], meter)
    }

    pub fn solve_assuming(&mut self, assumptions: &[Proposition], meter: &Meter) -> Answer {
        assumptions.iter().for_each(|it| self.freeze(it.variable()));
        self.run(assumptions, &mut NoTheory, meter)
    }

    /// After `Unsatisfiable`: the variables of the assumptions that the contradiction needs.
    pub fn failed_assumptions(&self) -> impl Iterator<Item = usize> {
        self.failed_assumptions.iter().copied()
    }

    /// The theory's lemmas are numbered among the clauses, as if they had just been added.
    pub fn solve_modulo(&mut self, theory: &mut impl Theory, meter: &Meter) -> Answer {
        self.has_theory = true;
        match self.run(&[], theory, meter) {
            // A theory that is out of work objects to nothing.
            Answer::Satisfiable if meter.is_exhausted() => Answer::Unknown,
            answer => answer,
        }
    }

    fn run(
        &mut self,
        assumptions: &[Proposition],
        theory: &mut impl Theory,
        meter: &Meter,
    ) -> Answer {
        self.failed_assumptions.clear();
        let start = meter.work();
        let answer = self.search(assumptions, theory, meter);
        self.work += meter.work() - start;
        if answer == Answer::Suspended {
            return answer;
        } else if answer == Answer::Satisfiable {
            theory.note_model(meter);
            for literal in &self.state.assignment.trail {
                self.model[literal.variable()] = literal.is_positive();
            }
            meter.charge(self.elimination.extend(&mut self.model));
        }
        meter.charge(self.model.len());
        self.backtrack(0, theory);
        self.phases.forget_records();
        answer
    }

    fn search(
        &mut self,
        assumptions: &[Proposition],
        theory: &mut impl Theory,
        meter: &Meter,
    ) -> Answer {
        let (mut pace, earlier) =
            self.suspended.take().unwrap_or((Pace::new(self.stays_stable), 0));
        let start = meter.work();
        let work = || earlier + (meter.work() - start);
        while self.stuck != Some(Stuck::Refuted) {
            if self.stuck.is_some() || meter.is_exhausted() {
                return Answer::Unknown;
            } else if meter.is_paused() {
                self.suspended = Some((pace, work()));
                return Answer::Suspended;
            }
            let level = self.state.assignment.level();
            if let Err(conflict) = self.propagate(theory, meter) {
                self.resolve(&conflict, &mut pace, theory, meter);
            } else if self.is_reduction_due() && level == 0 {
                let before = self.work.wrapping_sub(start);
                self.stuck = self.simplify(|| before.wrapping_add(meter.work()), meter).err();
                (self.reductions, self.since_reduction) = (self.reductions + 1, 0);
            } else if self.is_reduction_due() {
                self.backtrack(0, theory);
            } else if pace.should_restart() {
                self.restart(assumptions.len(), theory, meter);
            } else if pace.takes_turns(work()) {
                self.backtrack(0, theory);
                self.phases.drop_target();
            } else if let Some(count) = pace.next_reset() {
                self.backtrack(0, theory);
                self.phases.reset(count);
            } else {
                let next = assumptions.get(level).copied().or_else(|| self.choose(meter));
                let Some(literal) = next else { return Answer::Satisfiable };
                if self.state.assignment.is_false(literal) {
                    let others = self.analysis.decisions_behind(&self.state, &[literal], meter);
                    self.failed_assumptions =
                        [literal].iter().chain(&others).map(|it| it.variable()).collect();
                    return Answer::Unsatisfiable;
                }
                self.decide(literal, theory);
            }
        }
        Answer::Unsatisfiable
    }

    /// Fails with a false clause, of the solver or of the theory.
    fn propagate(
        &mut self,
        theory: &mut impl Theory,
        meter: &Meter,
    ) -> Result<(), Vec<Proposition>> {
        if let Err((literal, reason)) = self.state.propagate(meter) {
            return Err([&[literal], antecedents(&self.state.clauses, &reason)].concat());
        }
        let trail = &self.state.assignment.trail;
        let new = &trail[std::mem::replace(&mut self.told, trail.len())..];
        theory.assume(new, meter).inspect_err(|lemma| self.log_input(lemma))
    }

    /// At level 0, with nothing left to propagate. `work` gives that of all the calls so far.
    fn simplify(&mut self, work: impl Fn() -> u64, meter: &Meter) -> Result<(), Stuck> {
        self.state.clauses.reduce();
        self.state.collect(|_| false, meter);
        if work() < LONG_SEARCH && !self.simplifies_at_once {
            self.vivified_at = work();
            return Ok(());
        }
        let end = meter.work() + (work() - self.vivified_at) / 100 * VIVIFICATION_PERCENT;
        vivify(&mut self.state, &mut self.analysis, &mut self.log, (meter, end))?;
        let allowance = (work() - self.eliminated_at) / 100 * ELIMINATION_PERCENT;
        // Each round takes longer than the last, and is worth filing all the clauses for.
        if !self.has_theory
            && work() > 2 * self.eliminated_at
            && allowance > 3 * self.state.size() as u64
        {
            self.eliminate(allowance, meter)?;
            self.eliminated_at = work();
        }
        self.vivified_at = work();
        Ok(())
    }

    fn eliminate(&mut self, allowance: u64, meter: &Meter) -> Result<(), Stuck> {
        self.state.unwatch()?;
        let mut all = Occurrences::new(&mut self.state, &mut self.log, meter);
        self.elimination.run(&mut all, meter.work() + allowance)?;
        self.state.collect(|it| self.elimination.is_eliminated(it.variable()), meter);
        log::debug!(
            "{} of {} variables are eliminated",
            self.elimination.count(),
            self.model.len()
        );
        Ok(())
    }

    fn is_reduction_due(&self) -> bool {
        self.since_reduction.pow(2) >= REDUCTION_INTERVAL.pow(2) * (self.reductions + 1)
    }

    fn choose(&mut self, meter: &Meter) -> Option<Proposition> {
        let assignment = &self.state.assignment;
        (assignment.trail.len() + self.elimination.count() < self.model.len()).then_some(())?;
        let is_open = |variable| {
            assignment.is_open(Proposition::new(variable as u32, true))
                && !self.elimination.is_eliminated(variable)
        };
        Some(self.phases.choose(self.activities.best(is_open, meter)?))
    }

    /// Takes back the decisions from the first one that would not be made again.
    fn restart(&mut self, assumptions: usize, theory: &mut impl Theory, meter: &Meter) {
        let Some(next) = self.choose(meter) else { return };
        let assignment = &self.state.assignment;
        let is_outranked = |&level: &usize| {
            let decision = assignment.trail[assignment.end_of(level)];
            self.activities.precedes(next.variable() as u32, decision.variable() as u32)
        };
        if let Some(level) = (assumptions..assignment.level()).find(is_outranked) {
            self.backtrack(level, theory);
        }
    }

    /// An assumption that is true already gets an empty level.
    fn decide(&mut self, literal: Proposition, theory: &mut impl Theory) {
        theory.push_level();
        self.state.assignment.push_level();
        if self.state.assignment.is_open(literal) {
            self.state.assignment.assign(literal, Reason::Decision);
        }
    }

    /// Learns a clause from a false one, and makes its first literal true.
    fn resolve(
        &mut self,
        conflict: &[Proposition],
        pace: &mut Pace,
        theory: &mut impl Theory,
        meter: &Meter,
    ) {
        // A theory may object late.
        let level =
            conflict.iter().map(|&it| self.state.assignment.level_of(it)).max().unwrap_or(0);
        if level == 0 {
            self.stuck = Some(Stuck::Refuted);
            return;
        }
        self.backtrack(level, theory);
        if pace.is_stable {
            let assignment = &self.state.assignment;
            self.phases.aim_at(&assignment.trail[..assignment.end_of(level - 1)]);
        }
        let glue = self.analysis.learn(&mut self.state, conflict, meter);
        self.analysis.involved.iter().for_each(|literal| self.activities.bump(literal.variable()));
        self.activities.decay();
        pace.note_conflict(glue);
        self.since_reduction += 1;
        let second = self.analysis.learnt.get(1);
        self.backtrack(second.map_or(0, |&it| self.state.assignment.level_of(it)), theory);
        let learnt = &self.analysis.learnt;
        self.log.push(learnt.iter().copied(), None);
        let Some(reason) = self.state.attach(learnt, glue) else {
            self.stuck = Some(Stuck::Full);
            return;
        };
        if let Reason::Long(clause) = reason {
            self.state.clauses.note_use(clause, glue);
        }
        self.state.assignment.assign(learnt[0], reason);
    }

    fn backtrack(&mut self, level: usize, theory: &mut impl Theory) {
        let assignment = &mut self.state.assignment;
        if level < assignment.level() {
            theory.pop_levels(assignment.level() - level);
            assignment.backtrack(level, |literal| {
                self.phases.save(literal);
                self.activities.release(literal.variable());
            });
            self.told = self.told.min(assignment.trail.len());
        }
    }

    #[inline]
    pub fn is_true(&self, literal: Proposition) -> bool {
        self.model[literal.variable()] == literal.is_positive()
    }

    #[cfg(test)]
    pub fn eliminated(&self) -> usize {
        self.elimination.count()
    }

    /// After `Unsatisfiable`: only the clauses that the contradiction needs, the empty one last.
    pub fn refutation(&self, meter: &Meter) -> Option<Vec<Lemma>> {
        trimming::trim(&self.log, self.model.len(), meter)
    }
}
