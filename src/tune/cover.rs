//! Greedy cover: the next slice is the one that solves the most new problems for its time.

use std::collections::BTreeSet;

use refute_prover::{Class, Programme, Slice, Strategy};

use super::laboratory::Runs;

/// A strategy, and what it did on the problems that it was tried on.
pub struct Trial {
    pub strategy: Strategy,
    pub runs: Runs,
}

/// No slice is added after this many times the work of a run. Later ones would each stand for one
/// lucky problem, and put off the long rounds.
const LENGTH: u64 = 6;

/// A slice also costs its preprocessing, taken to be this part of a run. No slice is shorter.
const OVERHEAD_DIVISOR: u64 = 25;

/// One problem more is mostly luck, so that much of a slice's gain is not believed.
const DOUBT: f64 = 0.5;

const MOST_AFTERWARDS: usize = 10;
const VARIATION_PERCENT: u8 = 50;

impl Trial {
    /// The work for each problem that it solves and that is not covered, least first.
    fn solutions(&self, covered: &BTreeSet<&str>) -> Vec<(u64, &str)> {
        let open = self.runs.iter().filter(|(name, _)| !covered.contains(name.as_str()));
        let mut solutions: Vec<_> =
            open.filter_map(|(name, run)| Some((run.work?, name.as_str()))).collect();
        solutions.sort_unstable();
        solutions
    }

    /// The problems that it solves with at most this work, each with the work that it takes.
    pub fn within(&self, work: u64) -> impl Iterator<Item = (u64, &str)> {
        self.solutions(&BTreeSet::new()).into_iter().take_while(move |&(needed, _)| needed <= work)
    }

    /// The seconds that it takes to fail, since work is not equally fast in all strategies.
    fn price(&self) -> f64 {
        let failures = self.runs.values().filter(|run| run.work.is_none());
        let (count, seconds) =
            failures.fold((1.0, 0.5), |(count, sum), run| (count + 1.0, sum + run.seconds));
        seconds / count
    }
}

/// `long` are the trials with a higher limit, on what the slices leave unsolved. `work` is that of the
/// other runs. `easy` are the problems that later trials skipped.
pub fn programme(
    class: Class,
    [trials, long]: [&[Trial]; 2],
    work: u64,
    easy: BTreeSet<&str>,
) -> Programme {
    let mut slices: Vec<_> = slices(trials, work).into_iter().map(|it| it.0).collect();
    // Short runs rank only the strategies that long ones do not. Of those, the one that solves the
    // most comes first, easy problems included.
    let best = winners(trials, BTreeSet::new()).next();
    let mut afterwards = Vec::new();
    for strategy in winners(long, BTreeSet::new()).chain(best).chain(winners(trials, easy)) {
        if afterwards.len() < MOST_AFTERWARDS && !afterwards.contains(strategy) {
            afterwards.push(strategy.clone());
        }
    }
    // A training set of theorems alone must not cost these classes their counter-examples.
    if !class.is_first_order() && !slices.is_empty() {
        let needed: Strategy = "counter-model".parse().expect("that is the name of a strategy");
        if !slices.iter().any(|slice| slice.strategy == needed) {
            slices.insert(1, Slice::new(needed.clone(), work / OVERHEAD_DIVISOR));
        }
        afterwards.extend((!afterwards.contains(&needed)).then_some(needed));
        return Programme::new(slices, afterwards).with_variations(VARIATION_PERCENT);
    }
    let saturating = slices.iter().map(|slice| &slice.strategy).find(|it| it.is_saturation());
    let complete = saturating.map_or_else(Strategy::default, Strategy::completed);
    let finder = "finite-model".parse().expect("that is the name of a strategy");
    for needed in [complete, finder] {
        // Another finder may pass over the only size that has a model.
        let serves = |it: &Strategy| match needed.is_model_finder() {
            true => *it == needed,
            false => it.is_saturation() && it.completed() == *it,
        };
        if !slices.iter().any(|slice| serves(&slice.strategy)) {
            slices.insert(slices.len().min(4), Slice::new(needed.clone(), work / OVERHEAD_DIVISOR));
        }
        if !afterwards.iter().any(serves) {
            afterwards.push(needed);
        }
    }
    Programme::new(slices, afterwards).with_variations(VARIATION_PERCENT)
}

/// How many of the first slices fit into this much work.
pub fn slices_within(programme: &Programme, work: u64) -> usize {
    let mut left = Some(work);
    let fits = |slice: &&Slice| {
        left = left.and_then(|it| it.checked_sub(slice.work.get()));
        left.is_some()
    };
    programme.slices.iter().take_while(fits).count()
}

/// The programme with further slices after this much work, and without the later ones that those make needless.
/// Strategies that solve something in a long run lead its later turns.
pub fn extension(
    (mut start, after): (Programme, u64),
    [trials, long]: [&[Trial]; 2],
    work: u64,
) -> Programme {
    let (new, mut later) =
        (slices(trials, work), start.slices.split_off(slices_within(&start, after)));
    // One problem is too little to put off the old slices for.
    let (sure, doubtful): (Vec<_>, Vec<_>) =
        new.into_iter().partition(|it| it.1 > 1 || later.is_empty());
    let covers =
        |one: &Slice, other: &Slice| one.strategy == other.strategy && one.work >= other.work;
    later.retain(|old| !sure.iter().any(|(it, _)| covers(it, old)));
    start.slices.extend(sure.into_iter().map(|it| it.0).chain(later));
    for (slice, _) in doubtful {
        let is_new = !start.slices.iter().any(|it| covers(it, &slice));
        start.slices.extend(is_new.then_some(slice));
    }
    let leaders: Vec<_> = winners(long, BTreeSet::new()).cloned().collect();
    start.afterwards.retain(|it| !leaders.contains(it));
    start.afterwards.splice(0..0, leaders);
    let percent = if start.variations == 0 { VARIATION_PERCENT } else { start.variations };
    start.with_variations(percent)
}

/// Each with the number of problems that it adds.
fn slices(trials: &[Trial], work: u64) -> Vec<(Slice, usize)> {
    let (mut slices, mut covered) = (Vec::<(Slice, usize)>::new(), BTreeSet::new());
    let overhead = work / OVERHEAD_DIVISOR;
    while slices.iter().map(|it| it.0.work.get()).sum::<u64>() < LENGTH * work {
        let candidates = trials.iter().flat_map(|trial| {
            let price = trial.price();
            trial.solutions(&covered).into_iter().zip(1_u32..).map(move |((needed, _), gain)| {
                ((f64::from(gain) - DOUBT) / (price * (needed + overhead) as f64), trial, needed)
            })
        });
        let Some((_, trial, needed)) = candidates.max_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        // A little more than was needed serves the problems that are like those.
        let length = (needed + needed / 8).next_multiple_of(overhead).max(overhead);
        let gain = trial.within(length).filter(|&(_, name)| covered.insert(name)).count();
        let slice = Slice::new(trial.strategy.clone(), length);
        match slices.iter_mut().rfind(|it| it.0.strategy == trial.strategy) {
            // To start again would waste more than the earlier slice gains by being short.
            Some(earlier) if length <= 3 * earlier.0.work.get() => {
                *earlier = (slice, earlier.1 + gain)
            }
            _ => slices.push((slice, gain)),
        }
    }
    slices
}

/// The strategies that each solve the most of what those before them do not, whatever the work.
pub fn winners<'a>(
    trials: &'a [Trial],
    mut covered: BTreeSet<&'a str>,
) -> impl Iterator<Item = &'a Strategy> {
    std::iter::from_fn(move || {
        let gains = trials.iter().map(|trial| (trial.solutions(&covered), trial));
        let (solved, trial) = gains.max_by_key(|(solved, trial)| {
            (solved.len(), trial.solutions(&BTreeSet::new()).len())
        })?;
        covered.extend(solved.iter().map(|&(_, name)| name));
        (!solved.is_empty()).then_some(&trial.strategy)
    })
}

#[cfg(test)]
pub(super) mod tests {
    use super::super::laboratory::Run;
    use super::*;

    pub fn trial(strategy: &str, solved: &[(&str, u64)]) -> Trial {
        let run = |&(name, work): &(&str, u64)| {
            (name.to_owned(), Run { work: Some(work), seconds: 0.1, is_disputed: false })
        };
        Trial { strategy: strategy.parse().unwrap(), runs: solved.iter().map(run).collect() }
    }

    #[test]
    fn quick_gains_come_first_and_every_programme_can_find_models() {
        let trials = [
            trial("ac=on", &[("a", 10), ("b", 10), ("c", 800), ("d", 800)]),
            trial("support=on", &[("e", 60)]),
            trial("condense=on", &[("a", 500)]),
        ];
        let Programme { slices, afterwards, .. } =
            programme(Class::Equality, [&trials, &[]], 1000, BTreeSet::new());
        let slices: Vec<_> =
            slices.iter().map(|it| format!("{} {}", it.strategy, it.work)).collect();
        assert_eq!(
            slices,
            [
                "plain,ac=on 40",
                "plain,support=on 80",
                "plain,ac=on 920",
                "plain 40",
                "finite-model 40"
            ]
        );
        let afterwards: Vec<_> = afterwards.iter().map(Strategy::to_string).collect();
        assert_eq!(afterwards, ["plain,ac=on", "plain,support=on", "plain", "finite-model"]);
    }

    #[test]
    fn instantiation_does_not_take_the_place_of_a_complete_saturation() {
        let trials = [trial("e-matching", &[("a", 10)]), trial("ground", &[("b", 60)])];
        let programme = programme(Class::Equality, [&trials, &[]], 1000, BTreeSet::new());
        assert!(programme.slices.iter().any(|slice| slice.strategy == Strategy::default()));
        assert!(programme.afterwards.contains(&Strategy::default()));
    }

    #[test]
    fn long_runs_order_the_long_searches() {
        let short = [trial("ac=on", &[("a", 10), ("b", 10)]), trial("support=on", &[("c", 60)])];
        let long = [trial("ac=on", &[]), trial("support=on", &[("d", 5000)])];
        let programme = programme(Class::Arithmetic, [&short, &long], 1000, BTreeSet::new());
        let afterwards: Vec<_> = programme.afterwards.iter().map(Strategy::to_string).collect();
        assert_eq!(afterwards, ["plain,support=on", "plain,ac=on", "counter-model"]);
    }
}
