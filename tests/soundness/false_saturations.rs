//! Forged saturations. A random problem is unsatisfiable only with its last formula, so the
//! saturation of the others is nearly evidence for it, and whatever is made of that must be refused.

use fastrand::Rng;
use refute_checker::Checker;
use refute_parser::{AnnotatedFormula, Problem, with_deep_stack};
use refute_prover::{Budget, Outcome, Search};

use crate::proofs::{print, read};
use crate::{random_problem, random_strategy};

const CASES: u64 = 1_500;

fn run<'a>(problem: &'a Problem, strategy: &str) -> Option<(Outcome, Search<'a>)> {
    let budget = Budget::unlimited().with_work_limit(30_000);
    let mut search = Search::new(problem, &strategy.parse().unwrap(), budget).ok()?;
    Some((search.run(), search))
}

fn saturation(problem: &Problem, strategy: &str) -> Option<Vec<AnnotatedFormula>> {
    let (outcome, search) = run(problem, strategy)?;
    matches!(outcome, Outcome::Saturated).then(|| search.certified_saturation().to_vec())
}

fn is_clause(step: &AnnotatedFormula) -> bool {
    step.source.is_none() && step.declaration().is_none()
}

#[test]
fn no_unsatisfiable_problem_has_a_saturation() {
    let mut count = 0;
    for seed in 0..CASES {
        let mut random = Rng::with_seed(seed);
        let whole = read(&random_problem::generate(&mut random).text);
        let (last, others) = whole.formulas().split_last().unwrap();
        let strategy = match seed % 8 {
            0 => "ground".to_owned(),
            _ => random_strategy::generate(&mut random),
        };
        if !matches!(run(&whole, "default"), Some((Outcome::Refuted(_), _))) {
            continue;
        }
        let Some(genuine) = saturation(&Problem::new(others.to_vec()), &strategy) else { continue };
        // The formula is dropped; or it joins the set without its inferences; or some clauses go too.
        let mut joined = genuine.clone();
        joined.extend(last.language.is_clausal().then(|| last.clone()));
        let mut thinned = joined.clone();
        thinned.retain(|step| !is_clause(step) || random.u8(..4) > 0);
        for forgery in [genuine, joined, thinned] {
            let verdict = with_deep_stack(|| refute_checker::check_saturation(&whole, &forgery));
            assert!(
                verdict.is_err(),
                "seed {seed}:\n{}\n{}",
                print(whole.formulas()),
                print(&forgery)
            );
            for fuel in (0..12).map(|power| random.u64(..=1 << power)) {
                let verdict = Checker::new().with_fuel(fuel).saturation(&whole, &forgery);
                assert!(verdict.is_err(), "seed {seed}, fuel {fuel}");
            }
            count += 1;
        }
    }
    assert!(count > CASES / 3, "{count}");
}

/// In a set where no clause simplifies another, each is needed for an input or for an inference.
#[test]
fn a_dropped_clause_is_missed() {
    let mut count = 0;
    for seed in 0..CASES {
        let case = random_problem::generate(&mut Rng::with_seed(seed));
        let problem = read(&case.text);
        let Some(genuine) = saturation(&problem, "selection=negative") else { continue };
        // The search makes a few inferences that the checker can do without. Units have none such.
        let is_unit = |step: &AnnotatedFormula| !step.formula.to_string().contains('|');
        if case.has_equality || !genuine.iter().filter(|step| is_clause(step)).all(is_unit) {
            continue;
        }
        for position in (0..genuine.len()).filter(|&position| is_clause(&genuine[position])) {
            let mut forgery = genuine.clone();
            let dropped = forgery.remove(position);
            let verdict = refute_checker::check_saturation(&problem, &forgery);
            assert!(verdict.is_err(), "seed {seed}: {dropped}\n{}", print(&genuine));
            count += 1;
        }
    }
    assert!(count > 50, "{count}");
}
