//! A saturation that is watched round by round. What it finds is not checked.

use refute_parser::{Problem, with_deep_stack};

use crate::engines::saturation::Splitting;
pub use crate::engines::saturation::observation::{Arrival, End, Numbered, Observer, Round};
use crate::input::{Refusal, Source};
use crate::logic::Budget;
use crate::strategy::Strategy;

/// Far more than anyone would watch.
const WORK: u64 = 200_000_000;

/// The strategy's search, without splitting.
pub fn observe(problem: &Problem, strategy: &Strategy) -> Result<Observer, Refusal> {
    let strategy = strategy.resolve(problem);
    strategy.check_network()?;
    if !strategy.is_saturation() {
        return Err(Refusal::Unfit("only a saturation has a given-clause loop".to_owned()));
    }
    let mut options = strategy.options();
    options.saturation.splitting = Splitting::Off;
    with_deep_stack(|| {
        let mut input = Source::new(problem)
            .preprocess(&options.preprocess, &Budget::unlimited().with_work_limit(WORK))?;
        // A lowering may lose models, and the laws of a recursive datatype have too many.
        input.set.is_incomplete |=
            input.lowered.is_some() || problem.theories().is_ok_and(|it| it.has_recursion());
        strategy.procedure().fit(&input, &mut options)?;
        Ok(Observer::new(options.saturate(input)))
    })
}
