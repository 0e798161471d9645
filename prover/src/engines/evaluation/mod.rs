//! The search for a counter-example to a goal about recursive functions, datatypes and arrays, by running it.
//!
//! A solver proposes values for the [unknowns]. The formulas are [evaluated](interpreter) on those, and each result keeps
//! the [reasons] that it rests on. If a formula is false, the solver learns to avoid its reasons, and proposes again. Each
//! round allows deeper values. The idea is that of SMBC (Cruanes, 2017), here with numbers that stay symbolic.

// Each module imports only from those listed below it.
mod faults;

mod statements;

mod interpreter;

mod run;

mod unknowns;

mod value;

mod reasons;

use std::ops::ControlFlow::{self, Break, Continue};

use refute_parser::Problem;
use refute_parser::exact::Obstacle;
use refute_parser::program::{Fault, Reading};

use super::{Conclusion, Engine, Extent, Statistics};
use crate::evidence::Counterexample;
use crate::ground::circuit::{self, Circuit};
use crate::logic::{Meter, TermBank};
use run::{Fixed, Halt, Run};
use unknowns::Unknowns;

/// The work of each of the first rounds. It is raised when both a round and a deeper one have run out of it.
const FIRST_ALLOWANCE: u64 = 200_000;
const GREATEST_DEPTH: usize = 400;

pub struct Evaluation {
    meter: Meter,
    /// It is made in the first step.
    reading: Option<Reading>,
    /// The least that has not been ruled out.
    depth: usize,
    /// A greater depth, since it may be harder to rule out shallow values than to find deep ones.
    probe: usize,
    is_probing: bool,
    allowance: u64,
    is_finished: bool,
}

enum Round {
    Found(Box<Counterexample>),
    /// No values of this depth will do. The flag says whether deeper ones might.
    Exhaustive(bool),
}

fn deeper(depth: usize) -> usize {
    (depth + depth.div_ceil(2)).min(GREATEST_DEPTH)
}

impl Evaluation {
    pub fn new(meter: Meter) -> Self {
        Self {
            meter,
            reading: None,
            depth: 1,
            allowance: FIRST_ALLOWANCE,
            probe: 1,
            is_probing: false,
            is_finished: false,
        }
    }

    fn read(&self, problem: &Problem) -> Result<Reading, &'static str> {
        if matches!(problem.signature(), Ok(None)) {
            return Err("it takes only typed problems");
        }
        self.meter.charge(200 * problem.formulas().len());
        let mut spend = |work| {
            self.meter.charge(work);
            !self.meter.is_exhausted()
        };
        Reading::new(problem, &mut spend).map_err(|fault| match fault {
            Fault::Endless(_) => "it cannot show that the recursive definitions terminate",
            Fault::Whole(Obstacle::OutOfWork) => "the definitions are too large",
            _ => "it takes only first-order formulas without strings",
        })
    }

    fn round(
        &self,
        problem: &Problem,
        reading: &Reading,
        terms: &mut TermBank,
        depth: usize,
    ) -> Result<Round, Halt> {
        let mut circuit = Circuit::new(terms, true);
        let mut unknowns = Unknowns::new(&reading.vocabulary, depth);
        let mut fixed = Fixed::default();
        while circuit.solve()? {
            if circuit.refine() {
                continue;
            }
            unknowns.take_values(&circuit);
            let mut run = Run::new(reading, &mut unknowns, &mut circuit, &mut fixed);
            match run.try_claims() {
                Ok(Some(failing)) => {
                    return statements::write(problem, &mut run, failing)
                        .map(|it| Round::Found(Box::new(it)));
                }
                Ok(None) => {}
                Err(Halt::TooLong) => unknowns.shrink_numbers(&mut circuit)?,
                Err(halt) => return Err(halt),
            }
        }
        Ok(Round::Exhaustive(unknowns.has_met_bound))
    }
}

impl Engine for Evaluation {
    fn step(&mut self, problem: &Problem) -> ControlFlow<Conclusion> {
        let problem = problem.without_laws();
        let reading = match self.reading.take().map_or_else(|| self.read(problem), Ok) {
            _ if self.meter.is_exhausted() => return Break(Conclusion::Exhausted),
            _ if self.is_finished => {
                return Break(Conclusion::GaveUp("the strategy finds only one model"));
            }
            Ok(reading) => reading,
            Err(obstacle) => return Break(Conclusion::GaveUp(obstacle)),
        };
        let mut terms = TermBank::new(self.meter.allowance(self.allowance).budget().clone());
        terms.signature = circuit::signature();
        let depth = if self.is_probing { self.probe } else { self.depth };
        let round = self.round(problem, &reading, &mut terms, depth);
        log::debug!(
            "depth {depth} has taken {} of {} units of work",
            terms.meter.work(),
            self.allowance
        );
        self.meter.charge(terms.meter.work() as usize);
        self.reading = Some(reading);
        match round {
            Ok(Round::Found(counterexample)) => {
                self.is_finished = true;
                return Break(Conclusion::Counterexample(*counterexample));
            }
            Ok(Round::Exhaustive(false)) => {
                return Break(Conclusion::GaveUp("no values make the goal false"));
            }
            Ok(Round::Exhaustive(true)) if depth >= GREATEST_DEPTH => {
                return Break(Conclusion::GaveUp("it has no deeper values to try"));
            }
            Ok(Round::Exhaustive(true)) => (self.depth, self.is_probing) = (deeper(depth), false),
            Err(Halt::Beyond(obstacle)) => return Break(Conclusion::GaveUp(obstacle)),
            Err(_) if self.is_probing => {
                (self.allowance, self.is_probing) = (self.allowance.saturating_mul(4), false)
            }
            Err(_) => (self.probe, self.is_probing) = (deeper(self.probe.max(depth)), true),
        }
        Continue(())
    }

    fn meter(&mut self) -> &mut Meter {
        &mut self.meter
    }

    /// Each round ends within its step.
    fn bytes(&self) -> u64 {
        0
    }

    fn statistics(&self) -> Statistics {
        let extent = Extent {
            label: "depth of values",
            greatest: "greatest depth of values",
            value: self.depth as u64,
        };
        Statistics { work: self.meter.work(), extent: Some(extent), ..Statistics::default() }
    }
}
