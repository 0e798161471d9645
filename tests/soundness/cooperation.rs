//! Portfolios of tiny slices, which trade lemmas and go on from each other: the checker must accept all
//! their evidence, and the answer must be that of a lone search.

use std::sync::Mutex;

use fastrand::Rng;
use refute_parser::{Problem, with_deep_stack};
use refute_prover::{
    Budget, Class, Evidence, Outcome, Portfolio, Programme, Schedule, Slice, Strategy,
};

use crate::differential::{Tally, answer, setting};
use crate::proofs::{print, read, read_evidence};
use crate::{random_problem, random_strategy};

/// Whether the problem is satisfiable, and whether a slice that follows others and takes lemmas said so.
fn cooperative_answer(problem: &Problem, strategy: &str, work: u64) -> Option<(bool, bool)> {
    let strategy: Strategy = format!("{strategy},lemmas=40").parse().unwrap();
    let slices = (1..=8).map(|seed| Slice::new(strategy.clone().with_seed(seed), work)).collect();
    let schedule = Schedule::default()
        .with_programme(Class::of(problem), Programme::new(slices, Vec::new()).with_variations(80));
    let refusals = Mutex::new(Vec::new());
    let accept = |_: &Outcome, evidence: Evidence| {
        let (Evidence::Proof(steps) | Evidence::Model(steps) | Evidence::Saturation(steps)) =
            evidence
        else {
            return false;
        };
        let text = print(steps);
        let verdict = match evidence {
            Evidence::Proof(_) => refute_checker::check(problem, read(&text).formulas()).map(drop),
            Evidence::Model(_) => {
                refute_checker::check_model(problem, read_evidence(&text).formulas()).map(drop)
            }
            _ => refute_checker::check_saturation(problem, read(&text).formulas()).map(drop),
        };
        refusals.lock().unwrap().extend(verdict.err().map(|it| format!("{it}\n{text}")));
        true
    };
    let budget = Budget::unlimited().with_work_limit(60 * work);
    let found = Portfolio::new(schedule).run_checked(problem, &budget, accept, |finish| {
        let finish = finish.ok().filter(|it| it.outcome.is_decisive())?;
        let has_lemmas =
            finish.slices > 1 && finish.search?.strategy().to_string().contains("lemmas=");
        Some((!matches!(finish.outcome, Outcome::Refuted(_)), has_lemmas))
    });
    assert_eq!(refusals.into_inner().unwrap().first(), None, "{strategy}");
    found
}

#[test]
fn slices_with_lemmas_agree_with_a_lone_search() {
    let with_lemmas = |&seed: &u64| {
        let mut random = Rng::with_seed(seed);
        let (text, strategy) =
            (random_problem::generate(&mut random).text, random_strategy::generate(&mut random));
        let problem = read(&text);
        let Some((found, has_lemmas)) = cooperative_answer(&problem, &strategy, 1_500) else {
            return false;
        };
        assert_ne!(
            answer(&problem, "default", &mut Tally::default()),
            Some(!found),
            "{strategy}\n{text}"
        );
        has_lemmas
    };
    let cases = setting("REFUTE_CASES", 1_500);
    let count = with_deep_stack(|| (0..cases).filter(with_lemmas).count());
    assert!(count as u64 >= cases / 300, "{count}");
}

#[test]
fn lemmas_carry_long_equational_proofs_from_slice_to_slice() {
    let is_proved = |name: &&str| {
        let path = format!("{}/problems/{name}.p", env!("CARGO_MANIFEST_DIR"));
        let problem = read(&std::fs::read_to_string(path).unwrap());
        cooperative_answer(&problem, "plain,ac=on,name_goal=on", 140_000) == Some((false, true))
    };
    let names = [
        "huntington_double_complement",
        "boolean_associativity",
        "boolean_de_morgan",
        "ring_cancellation",
        "lattice_distributive_dual",
    ];
    assert!(with_deep_stack(|| names.into_iter().filter(is_proved).count()) >= 2);
}
