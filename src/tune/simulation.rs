//! What a programme's slices would solve on several cores, from the recorded runs of their strategies.

use std::collections::BTreeMap;

use refute_prover::Programme;

use super::cover::Trial;

/// For each problem that a slice solves, the work that each core has done by then.
///
/// A slice counts as failing on a problem that its strategy was not run on.
pub fn finishes<'a>(
    programme: &Programme,
    trials: &'a [Trial],
    cores: usize,
) -> BTreeMap<&'a str, u64> {
    let (mut clocks, mut finishes) = (vec![0; cores], BTreeMap::new());
    for slice in programme.slices_on(cores) {
        let Some(clock) = clocks.iter_mut().min() else { break };
        let own = trials.iter().filter(|trial| trial.strategy == slice.strategy);
        for (needed, problem) in own.flat_map(|trial| trial.within(slice.work.get())) {
            let finish = finishes.entry(problem).or_insert(u64::MAX);
            *finish = (*clock + needed).min(*finish);
        }
        *clock += slice.work.get();
    }
    finishes
}

#[cfg(test)]
mod tests {
    use refute_prover::Slice;

    use super::super::cover::tests::trial;
    use super::*;

    #[test]
    fn each_slice_starts_when_a_core_is_free() {
        let trials = [
            trial("ac=on", &[("a", 5), ("b", 25), ("c", 500)]),
            trial("support=on", &[("d", 15)]),
            trial("condense=on", &[("e", 1)]),
        ];
        let slices = [(0, 10), (0, 30), (1, 20), (2, 5)];
        let slices = slices.map(|(at, work)| Slice::new(trials[at].strategy.clone(), work));
        let programme = Programme::new(slices.into(), Vec::new());
        let on = |cores| Vec::from_iter(finishes(&programme, &trials, cores));
        assert_eq!(on(1), [("a", 5), ("b", 35), ("d", 55), ("e", 61)]);
        assert_eq!(on(2), [("a", 5), ("b", 25), ("d", 15), ("e", 21)]);
    }
}
