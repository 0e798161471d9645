//! Proofs by induction, with lemmas.
//!
//! A [planner] looks for an argument by rewriting and case splits. Where it is stuck it [generalises](generalisation) the
//! goal into a lemma, which [testing] filters and induction proves. Between its attempts, [exploration] proves small laws of
//! the functions. None of that makes a proof: each case of the finished argument is then [given](certification) to the other engines.

// Each module imports only from those listed below it.
mod exploration;

mod planner;

mod certification;
mod permutation;

mod generalisation;
mod schemes;

mod claims;
mod instances;
mod simplification;
mod splits;
mod testing;

mod goal;

mod rewriting;

mod knowledge;

mod import;
mod ordering;

mod terms;

use std::ops::ControlFlow::{self, Break, Continue};

use refute_parser::Problem;

use super::{Conclusion, Engine, Extent, Statistics};
use crate::logic::Meter;
pub use certification::Attempt;
use planner::Planner;

/// The work of the first stage. Each later one has half as much again.
const FIRST_ALLOWANCE: u64 = 300_000;

#[derive(Clone, Copy)]
enum Stage {
    /// Seeks an argument with lemmas nested so deep.
    Plan(usize),
    /// Proves laws among the terms up to this size.
    Explore(usize),
}

/// The last three are repeated, with larger numbers.
const STAGES: [Stage; 8] = {
    use Stage::{Explore, Plan};
    [Plan(1), Plan(2), Explore(5), Plan(2), Plan(3), Explore(7), Plan(2), Plan(4)]
};

pub struct Induction {
    meter: Meter,
    attempt: Attempt,
    /// It is made in the first step.
    planner: Option<Planner>,
    stage: usize,
    allowance: u64,
    is_finished: bool,
}

impl Induction {
    pub fn new(meter: Meter, attempt: Attempt) -> Self {
        Self {
            meter,
            attempt,
            planner: None,
            stage: 0,
            allowance: FIRST_ALLOWANCE,
            is_finished: false,
        }
    }

    fn next_stage(&mut self) -> Stage {
        let (repeats, position) = match self.stage.checked_sub(STAGES.len()) {
            Some(beyond) => (1 + beyond / 3, STAGES.len() - 3 + beyond % 3),
            None => (0, self.stage),
        };
        self.stage += 1;
        match STAGES[position] {
            Stage::Plan(depth) => Stage::Plan(depth + repeats / 2),
            Stage::Explore(size) => Stage::Explore(size + repeats),
        }
    }
}

impl Engine for Induction {
    fn step(&mut self, problem: &Problem) -> ControlFlow<Conclusion> {
        if self.meter.is_exhausted() {
            return Break(Conclusion::Exhausted);
        } else if self.is_finished {
            return Break(Conclusion::GaveUp("the strategy finds only one proof"));
        }
        let mut planner = match self
            .planner
            .take()
            .map_or_else(|| Planner::new(problem, self.attempt, &self.meter), Ok)
        {
            Ok(planner) => planner,
            Err(obstacle) => return Break(Conclusion::GaveUp(obstacle)),
        };
        planner.terms.meter = self.meter.allowance(self.allowance);
        let argument = match self.next_stage() {
            Stage::Plan(depth) => planner.plan(problem, depth),
            Stage::Explore(size) => {
                exploration::explore(&mut planner, problem, size);
                None
            }
        };
        self.meter.charge(1_000 + planner.terms.meter.work() as usize);
        if planner.terms.meter.is_exhausted() {
            self.allowance += self.allowance / 2;
        }
        let proof = argument.and_then(|used| planner.certify(problem, &used, &self.meter));
        let is_full = planner.terms.bytes() > self.meter.memory_limit();
        self.planner = Some(planner);
        self.is_finished = proof.is_some();
        match proof {
            Some(proof) => Break(Conclusion::Refuted(proof)),
            None if is_full => Break(Conclusion::GaveUp("more terms would pass the memory limit")),
            None if self.stage >= 4 * STAGES.len() => {
                Break(Conclusion::GaveUp("it has no more lemmas to try"))
            }
            None => Continue(()),
        }
    }

    fn meter(&mut self) -> &mut Meter {
        &mut self.meter
    }

    fn bytes(&self) -> u64 {
        self.planner.as_ref().map_or(0, |it| it.terms.bytes())
    }

    fn statistics(&self) -> Statistics {
        let value = self.planner.as_ref().map_or(0, |it| it.knowledge.lemmas.len() as u64);
        let extent =
            Extent { label: "lemmas by induction", greatest: "most lemmas by induction", value };
        Statistics { work: self.meter.work(), extent: Some(extent), ..Statistics::default() }
    }
}
