use std::sync::atomic::{AtomicBool, Ordering};

use super::*;
use crate::logic::notation::problem;

const THEOREM: &str = "fof(a, axiom, ![X]: (p(X) => p(f(X)))). fof(b, axiom, p(c) & q(f(c))).
    fof(g, conjecture, ?[X]: (q(X) & p(f(X)))).";

const ENDLESS: &str = "cnf(a, axiom, n(z)). cnf(b, axiom, ~n(X) | n(s(X))).";

fn portfolio(slices: &[(&str, u64)]) -> Portfolio {
    let slices = slices.iter().map(|&(text, work)| Slice::new(text.parse().unwrap(), work));
    let programme = Programme::new(slices.collect(), Vec::new());
    Portfolio::new(Schedule::default().with_programme(Class::NoEquality, programme))
}

/// The strategy that ended the run, the outcome's name, and the number of slices.
fn summary(finish: Result<Finish, Refusal>) -> (String, String, u64) {
    let Finish { outcome, search, slices, .. } = finish.unwrap();
    let name = format!("{outcome:?}").split('(').next().unwrap().to_owned();
    (search.map_or(String::new(), |search| search.strategy().to_string()), name, slices)
}

#[test]
fn a_slice_that_gives_up_is_refused_or_panics_costs_only_itself() {
    let text = format!("{THEOREM} fof(c, axiom, r | t).");
    let slices =
        ["finite-model", "forward", "plain,seed=1", "plain,seed=2"].map(|it| (it, 1 << 20));
    let has_panicked = AtomicBool::new(false);
    let accept = |_: &Outcome, _: Evidence| {
        assert!(has_panicked.swap(true, Ordering::Relaxed), "a deliberate fault");
        true
    };
    let found =
        portfolio(&slices).run_checked(&problem(&text), &Budget::unlimited(), accept, summary);
    assert_eq!(found, ("plain,seed=2".to_owned(), "Refuted".to_owned(), 4));
}

#[test]
fn a_slice_that_fills_the_memory_is_ended_and_the_next_one_runs() {
    let portfolio = portfolio(&[("forward", u64::MAX - 1), ("finite-model", u64::MAX - 1)]);
    let budget = Budget::unlimited().with_memory_limit(1 << 30);
    let crowded = portfolio.with_memory_gauge(|| 1 << 30);
    assert_eq!(
        crowded.run_checked(&problem(ENDLESS), &budget, |_, _| true, summary).1,
        "Satisfied"
    );
}

#[test]
fn the_first_result_cancels_the_other_cores() {
    let portfolio = portfolio(&[("forward", u64::MAX - 1), ("finite-model", u64::MAX - 1)]);
    let parallel = portfolio.with_cores(NonZeroUsize::new(2).unwrap());
    assert_eq!(
        parallel.run_checked(&problem(ENDLESS), &Budget::unlimited(), |_, _| true, summary).1,
        "Satisfied"
    );
}

#[test]
fn a_shared_input_gives_the_search_that_a_lone_strategy_makes() {
    let (problem, strategy) = (problem(THEOREM), "plain,seed=5");
    let steps = |outcome: Outcome| match outcome {
        Outcome::Refuted(refutation) => refutation.steps().to_vec(),
        other => panic!("{other:?}"),
    };
    let budget = Budget::unlimited();
    let alone = Search::new(&problem, &strategy.parse().unwrap(), budget.clone()).unwrap().run();
    let portfolio = portfolio(&[("finite-model", 1 << 20), (strategy, 1 << 20)]);
    let shared =
        portfolio.run_checked(&problem, &budget, |_, _| true, |finish| finish.unwrap().outcome);
    assert_eq!(steps(shared), steps(alone));
}

#[test]
fn a_small_problem_is_first_tried_on_the_calling_thread() {
    let caller = std::thread::current().id();
    let is_caller = |_: &Outcome, _: Evidence| std::thread::current().id() == caller;
    let budget = Budget::unlimited().with_work_limit(1 << 22);
    let found = portfolio(&[("plain", 1 << 20)]).run_checked(
        &problem(THEOREM),
        &budget,
        is_caller,
        summary,
    );
    assert_eq!(found, ("plain".to_owned(), "Refuted".to_owned(), 1));
}

#[test]
fn one_core_is_the_calling_thread_however_long_the_run() {
    let caller = std::thread::current().id();
    let is_caller = |_: &Outcome, _: Evidence| std::thread::current().id() == caller;
    let (problem, budget) = (problem(ENDLESS), Budget::unlimited().with_work_limit(1 << 22));
    let slices = [("forward", 1 << 20), ("finite-model", 1 << 20)];
    assert_eq!(
        portfolio(&slices).run_checked(&problem, &budget, is_caller, summary).1,
        "Satisfied"
    );
}

#[test]
fn a_strategy_that_is_listed_again_goes_on_where_it_was() {
    let link = |n| format!("cnf(a, axiom, ~p{n}(X) | p{}(f(X))).", n + 1);
    let problem = problem(
        &((0..300).map(link).collect::<String>()
            + "cnf(b, axiom, p0(c)). cnf(g, axiom, ~p300(X))."),
    );
    let run = |slices: &[_]| {
        let facts = |it: Finish| (format!("{:?}", it.outcome), it.work, it.slices);
        facts(portfolio(slices).run_checked(
            &problem,
            &Budget::unlimited(),
            |_, _| true,
            Result::unwrap,
        ))
    };
    let (proof, work, _) = run(&[("forward", 1 << 30)]);
    assert!(proof.starts_with("Refuted"));
    assert_eq!(
        run(&[("forward", work / 3), ("forward", work / 2), ("forward", 2 * work)]),
        (proof, work, 3)
    );
}

#[test]
#[expect(deprecated)]
fn the_deprecated_calls_take_a_saturation_unchecked() {
    let (problem, budget) = (problem("cnf(a, axiom, p)."), Budget::unlimited());
    assert_eq!(
        portfolio(&[("plain", 1000)]).run(&problem, &budget, |_| false, summary).1,
        "Saturated"
    );
    let mut search = Search::new(&problem, &Strategy::default(), budget).unwrap();
    assert!(matches!(search.run_until(|_| false), Outcome::Saturated));
}

#[test]
fn the_run_ends_with_the_work_or_with_the_strategies() {
    let outcome = |text, strategy| {
        let budget = Budget::unlimited().with_work_limit(300_000);
        portfolio(&[(strategy, 1000)]).run_checked(&problem(text), &budget, |_, _| true, summary).1
    };
    assert_eq!(outcome(ENDLESS, "forward"), "OutOfWork");
    assert_eq!(outcome(THEOREM, "finite-model"), "GaveUp");
}
