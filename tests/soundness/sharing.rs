//! What is kept must change nothing: a search that is suspended, and axioms that serve many goals.

use fastrand::Rng;
use refute::{Axioms, Prover, Query, Status};
use refute_parser::{Problem, Role, with_deep_stack};
use refute_prover::{Budget, Outcome, Search};

use crate::differential::{Tally, setting};
use crate::proofs::{print, read};
use crate::{arithmetic, higher_order, random_problem, random_strategy};

const WORK: u64 = 30_000;

fn seeds(count: u64) -> std::ops::Range<u64> {
    let first = setting("REFUTE_FIRST_SEED", 0);
    first..first + setting("REFUTE_CASES", count)
}

fn any_problem(seed: u64, random: &mut Rng) -> String {
    match seed % 5 {
        0 => arithmetic::text(seed),
        1 => higher_order::text(seed),
        _ => random_problem::generate(random).text,
    }
}

/// All that a search shows, if it is suspended after each `turn` of work, and how often that was.
fn history(
    problem: &Problem,
    strategy: &str,
    mut turn: impl FnMut() -> u64,
) -> Option<(String, u64)> {
    let mut search =
        Search::new(problem, &strategy.parse().unwrap(), Budget::unlimited().with_work_limit(WORK))
            .ok()?;
    let (pauses, outcome): (u64, Outcome) =
        (0..).find_map(|pauses| Some((pauses, search.run_for(turn())?)))?;
    Some((
        format!("{outcome:?} {:?} {:?}", search.certified_saturation(), search.statistics()),
        pauses,
    ))
}

#[test]
fn a_suspended_search_finds_what_an_unbroken_one_does() {
    let mut tally = Tally::default();
    for seed in seeds(300) {
        let mut random = Rng::with_seed(seed);
        let text = any_problem(seed, &mut random);
        let (problem, [finder, ground]) = (read(&text), random_strategy::for_models(&mut random));
        for strategy in [
            random_strategy::splitting(&mut random),
            random_strategy::matching(&mut random),
            finder,
            ground,
            "counter-model".to_owned(),
        ] {
            let Some((unbroken, _)) = history(&problem, &strategy, || u64::MAX) else { continue };
            let (resumed, pauses) = history(&problem, &strategy, || random.u64(..40)).unwrap();
            assert_eq!(resumed, unbroken, "{text}{strategy}");
            if pauses > 2 {
                tally.count(strategy.split(',').next().unwrap());
            }
        }
    }
    for engine in ["plain", "e-matching", "finite-model", "ground", "counter-model"] {
        assert!(tally.get(engine) >= 10, "{engine} is seldom suspended");
    }
}

/// Asks the end of the problem against the rest, twice, with and without a strategy.
fn compare_queries(text: &str, strategy: &str, random: &mut Rng, tally: &mut Tally) {
    let whole = read(text);
    let formulas = whole.formulas();
    let first = formulas.iter().rposition(|it| it.role == Role::Type).map_or(0, |last| last + 1);
    let (axioms, query) =
        formulas.split_at(random.usize(first.min(formulas.len() - 1)..formulas.len()));
    let axioms = Axioms::new(refute::Problem::parse(&print(axioms)).unwrap());
    let (query, problem) =
        (Query::parse(&print(query)).unwrap(), refute::Problem::parse(text).unwrap());
    // The library would hide evidence that fails its check, so that is checked here, against the whole.
    let portfolio = Prover::new().with_time_limit(None).with_work_limit(WORK).without_checking();
    for prover in [portfolio.clone().with_strategy(strategy.parse().unwrap()), portfolio] {
        let [first, second] = [(); 2].map(|()| prover.ask(&axioms, &query).ok());
        let evidence = |it: &Option<refute::Solution>| {
            Some(it.as_ref()?.evidence()?.render(refute::Format::Tptp))
        };
        assert_eq!(evidence(&first), evidence(&second), "{text}{strategy}");
        let Some(evidence) = evidence(&first) else { continue };
        let verification = prover.check(&problem, &evidence).unwrap();
        assert_eq!(
            verification.status(),
            Status::VerifiedGood,
            "{verification:?}\n{text}{strategy}\n{evidence}"
        );
        tally.count(if first.unwrap().proof().is_some() {
            "proved queries"
        } else {
            "queries with a model"
        });
    }
}

#[test]
fn the_evidence_for_a_query_holds_for_the_whole_problem() {
    let mut tally = Tally::default();
    for seed in seeds(300) {
        let mut random = Rng::with_seed(seed);
        let text = any_problem(seed, &mut random);
        // An excerpt has at most half of the axioms.
        let padding = |n| match text.contains("tff(") || text.contains("thf(") {
            true => format!("tff(type{n}, type, other{n}: $o). tff(other{n}, axiom, other{n}).\n"),
            false => format!("fof(other{n}, axiom, other{n}).\n"),
        };
        let text = (0..20 * (seed % 2)).map(padding).collect::<String>() + &text;
        let strategy = match random.u8(..6) {
            0 => random_strategy::matching(&mut random),
            engine @ (1 | 2) => {
                random_strategy::for_models(&mut random)[usize::from(engine) - 1].clone()
            }
            _ => random_strategy::generate(&mut random),
        };
        with_deep_stack(|| compare_queries(&text, &strategy, &mut random, &mut tally));
    }
    assert!(tally.get("proved queries") >= 100 && tally.get("queries with a model") >= 100);
}
