//! What every engine can do: run for some work, and then conclude or be run again.

use std::any::Any;
use std::ops::ControlFlow;
use std::panic::UnwindSafe;

use refute_parser::{AnnotatedFormula, Problem};

use super::statistics::Statistics;
use crate::evidence::{Counterexample, Model, Refutation};
use crate::input::{CommonGround, Lemmas};
use crate::logic::Meter;

pub enum Conclusion {
    Refuted(Refutation),
    Satisfied(Model),
    Counterexample(Counterexample),
    /// The saturated set with its certificate, and where that starts.
    Saturated(Vec<AnnotatedFormula>, usize),
    GaveUp(&'static str),
    /// The budget is spent, or is too small for the next step.
    Exhausted,
}

/// A search that owns its terms and clauses. `problem` is always the one that they were made from.
pub trait Engine: Any + Send + UnwindSafe {
    /// Does a little more. A step that could be long ends early if the meter pauses, and the next
    /// one goes on from there. So pauses change neither what is found nor the work that it takes.
    fn step(&mut self, problem: &Problem) -> ControlFlow<Conclusion>;

    fn meter(&mut self) -> &mut Meter;

    fn statistics(&self) -> Statistics;

    /// About how much memory it holds.
    fn bytes(&self) -> u64;

    /// The best of what it has derived, if that is of use to other searches.
    fn lemmas(&self, _: CommonGround) -> Option<Lemmas> {
        None
    }

    /// Gives nothing if about this much work has led to no conclusion. After a proof or a
    /// counter-example, a further call looks for another.
    fn run(&mut self, problem: &Problem, work: u64) -> Option<Conclusion> {
        self.meter().pause_after(work.max(1));
        while !self.meter().is_paused() {
            if let ControlFlow::Break(conclusion) = self.step(problem) {
                return Some(conclusion);
            }
        }
        None
    }
}
