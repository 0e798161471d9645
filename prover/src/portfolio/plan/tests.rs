use std::collections::BTreeSet;

use super::*;
use crate::Schedule;

fn programme() -> Programme {
    let slice = |text: &str, work| Slice::new(text.parse().unwrap(), work);
    let slices = vec![slice("ac=on", 1000), slice("finite-model", 2000), slice("ac=on", 3000)];
    Programme::new(slices, Vec::new())
}

fn plan(intent: Intent, work_limit: u64) -> Plan {
    Plan::new(programme(), Class::Equality, intent, None, work_limit)
}

/// The slices of one core, if each does all its work.
fn one_by_one(plan: &mut Plan, count: usize) -> Vec<Assignment> {
    std::iter::from_fn(|| plan.next().inspect(|it| plan.settle(it, it.reserved)))
        .take(count)
        .collect()
}

fn order(mut plan: Plan, count: usize) -> Vec<String> {
    one_by_one(&mut plan, count).iter().map(|it| format!("{} {}", it.strategy, it.work)).collect()
}

#[test]
fn after_the_programme_the_same_searches_go_on_in_ever_longer_turns() {
    assert_eq!(
        order(plan(Intent::Either, u64::MAX), 7)[2..],
        [
            "plain,ac=on 3000",
            "plain,ac=on 6000",
            "finite-model 3000",
            "plain,ac=on 12000",
            "finite-model 6000"
        ]
    );
}

#[test]
fn a_search_that_was_lost_starts_again_with_another_seed() {
    let mut plan = plan(Intent::Either, u64::MAX);
    let lost = one_by_one(&mut plan, 4).remove(3);
    plan.note_loss(&lost);
    let later = one_by_one(&mut plan, 4);
    assert!(later[1].listed == lost.listed && later[1].strategy != lost.strategy);
    assert_eq!(later[1].strategy, later[3].strategy);
}

#[test]
fn variations_are_new_strategies_and_get_their_share_of_the_work() {
    let start = |intent| {
        Plan::new(programme().with_variations(50), Class::Equality, intent, None, u64::MAX)
    };
    let slices = one_by_one(&mut start(Intent::Either), 400);
    let of = |kind| slices.iter().filter(move |it| it.kind == kind);
    let strategies: BTreeSet<_> = of(Kind::Variation).map(|it| it.strategy.to_string()).collect();
    assert!(strategies.len() > 300 && strategies.iter().any(|it| it.contains("lemmas=")));
    let [long, varied] =
        [Kind::Long, Kind::Variation].map(|kind| of(kind).map(|it| it.reserved).sum::<u64>());
    assert!(varied > long / 3 && varied < long * 2, "{varied} {long}");
    assert_eq!(order(start(Intent::Either), 50), order(start(Intent::Either), 50));
    let is_complete = |it: &Assignment| it.strategy.completed() == it.strategy;
    assert!(
        !slices.iter().all(is_complete)
            && one_by_one(&mut start(Intent::Model), 400).iter().all(is_complete)
    );
}

#[test]
fn an_intent_narrows_the_programme_and_the_work_limit_ends_it() {
    assert_eq!(order(plan(Intent::Proof, 2500), 9), ["plain,ac=on 1000", "plain,ac=on 1500"]);
    assert_eq!(order(plan(Intent::Model, 2500), 9), ["plain 1000", "finite-model 1500"]);
}

#[test]
fn eight_cores_start_eight_different_strategies_and_three_keep_theirs() {
    for class in Class::ALL {
        let mut plan =
            Plan::new(Schedule::default().programme(class), class, Intent::Either, None, u64::MAX);
        plan.spread_over(8);
        let first: Vec<_> = std::iter::from_fn(|| plan.next()).take(8).collect();
        let strategies: BTreeSet<_> = first.iter().map(|it| it.strategy.to_string()).collect();
        assert_eq!(strategies.len(), 8, "{class:?}");
        // The first slice may be the start of one of the three.
        let has_core = |it: &&Assignment| plan.long.rank(&it.listed).is_some_and(|rank| rank < 3);
        assert_eq!(first.iter().filter(has_core).count(), 3);
        plan.settle(&first[1], first[1].work);
        assert_eq!(plan.next().unwrap().strategy, first[1].strategy);
    }
}

#[test]
fn no_core_idles_or_repeats_another_where_there_are_few_strategies() {
    let mut plan = plan(Intent::Either, u64::MAX);
    plan.spread_over(8);
    let first = std::iter::from_fn(|| plan.next()).take(8).map(|it| it.strategy.to_string());
    assert_eq!(first.collect::<BTreeSet<_>>().len(), 8);
}

#[test]
fn the_model_finder_gets_all_of_a_very_large_problem_early() {
    let position = |work| {
        let mut plan = plan(Intent::Either, u64::MAX);
        plan.advance_model_finder(work, 1);
        one_by_one(&mut plan, 3)
            .iter()
            .position(|it| it.strategy.is_model_finder() && it.affordable.is_none())
    };
    assert_eq!([position(0), position(3000)], [Some(0), Some(2)]);
}

#[test]
fn a_strategy_that_gave_up_is_not_tried_again() {
    let mut plan = plan(Intent::Either, u64::MAX);
    one_by_one(&mut plan, 2).iter().for_each(|it| plan.retire(it));
    assert!(plan.next().is_none());
}

#[test]
fn a_copy_with_another_seed_does_not_keep_a_long_search_from_its_turn() {
    let mut plan = plan(Intent::Proof, u64::MAX);
    one_by_one(&mut plan, 2);
    let [long, copy] = [(); 2].map(|()| plan.next().unwrap());
    assert_ne!(long.strategy, copy.strategy);
    plan.settle(&long, long.work);
    assert_eq!(plan.next().unwrap().strategy, long.strategy);
}

#[test]
fn a_long_search_that_cannot_run_yet_gives_up_its_core() {
    let mut plan = plan(Intent::Either, u64::MAX);
    plan.spread_over(8);
    let [_, waiting] = [(); 2].map(|()| plan.next().unwrap());
    assert!(waiting.kind == Kind::Dedicated);
    plan.pass_over(&waiting);
    assert!(plan.next().unwrap().kind == Kind::Listed);
}

#[test]
fn a_strategy_that_two_cores_would_start_runs_only_for_the_longer_slice() {
    // With a limit on work, no long search has a core of its own.
    let mut merged = plan(Intent::Either, u64::MAX - 1);
    merged.spread_over(3);
    assert_eq!(order(merged, 2), ["plain,ac=on 3000", "finite-model 2000"]);
}
