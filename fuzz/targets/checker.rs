//! Any proof is accepted or refused, and a problem whose proof is accepted has no small model.
//!
//! The formulas with the role `interpretation` are a model. Of the others, those without a source
//! are the problem, and the rest are the proof.

#![no_main]

#[path = "../../tests/soundness/models.rs"]
mod models;

use libfuzzer_sys::Corpus;
use refute_parser::{Problem, Reader, Role, with_deep_stack};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus { with_deep_stack(|| check(bytes)) });

fn check(bytes: &[u8]) -> Corpus {
    let Ok(all) =
        Reader::new().without_includes().with_interpretations().read_bytes("input", bytes)
    else {
        return Corpus::Reject;
    };
    let (model, rest): (Vec<_>, Vec<_>) =
        all.formulas().iter().cloned().partition(|formula| formula.role == Role::Interpretation);
    let (inputs, proof): (Vec<_>, Vec<_>) =
        rest.into_iter().partition(|formula| formula.source.is_none());
    let problem = Problem::new(inputs);
    let has_model = refute_checker::check_model(&problem, &model).is_ok();
    match refute_checker::unifiers(&problem, &proof) {
        Ok(unifiers) => {
            assert_eq!(unifiers.len(), proof.len());
            assert!(!has_model && refute_checker::check_answer(&problem, &proof).is_ok());
            assert_ne!(models::search(problem.formulas(), 2, 20_000), models::Answer::Found);
        }
        Err(rejection) => assert_eq!(rejection.step().is_none(), proof.is_empty()),
    }
    Corpus::Keep
}
