//! Any evidence is accepted or refused. A problem whose proof is accepted has no small model, and one
//! whose saturation is accepted has no short proof.
//!
//! The input is a problem, a formula named `evidence`, and then a proof, a model or a saturation.

#![no_main]

#[path = "../../tests/soundness/models.rs"]
mod models;

use libfuzzer_sys::Corpus;
use refute_parser::{Problem, Reader, Role, with_deep_stack};
use refute_prover::{Budget, Outcome, Search, Strategy};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus { with_deep_stack(|| check(bytes)) });

fn check(bytes: &[u8]) -> Corpus {
    let Ok(all) = Reader::new()
        .without_includes()
        .with_interpretations()
        .without_type_check()
        .read_bytes("input", bytes)
    else {
        return Corpus::Reject;
    };
    let Some(middle) = all.formulas().iter().position(|it| it.name.as_str() == "evidence") else {
        return Corpus::Reject;
    };
    let problem = Problem::new(all.formulas()[..middle].to_vec());
    let proof = &all.formulas()[middle + 1..];
    if problem.type_error().is_some()
        || problem.formulas().iter().any(|it| it.role == Role::Interpretation)
    {
        return Corpus::Reject;
    }
    let has_model = refute_checker::check_model(&problem, proof).is_ok()
        || refute_checker::check_saturation(&problem, proof).is_ok();
    let budget = Budget::unlimited().with_work_limit(20_000);
    if has_model && let Ok(mut search) = Search::new(&problem, &Strategy::default(), budget) {
        assert!(!matches!(search.run(), Outcome::Refuted(_)));
    }
    match refute_checker::unifiers(&problem, proof) {
        Ok(unifiers) => {
            assert_eq!(unifiers.len(), proof.len());
            assert!(!has_model && refute_checker::check_answer(&problem, proof).is_ok());
            // The search for a model knows neither numbers nor the extended languages.
            if !problem.is_extended() && !problem.has_arithmetic() {
                assert_ne!(models::search(problem.formulas(), 2, 20_000), models::Answer::Found);
            }
        }
        Err(rejection) => assert_eq!(rejection.step().is_none(), proof.is_empty()),
    }
    Corpus::Keep
}
