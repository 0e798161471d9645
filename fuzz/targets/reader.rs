//! Any bytes are read or refused, and what is read prints as text that reads back the same.

#![no_main]

use refute_parser::{Reader, with_deep_stack};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| with_deep_stack(|| read_and_print(bytes)));

fn read_and_print(bytes: &[u8]) {
    let read = |bytes| Reader::new().without_includes().read_bytes("input", bytes);
    let as_vampire = Reader::new().without_includes().with_vampire_precedence();
    let grouped = as_vampire.read_bytes("input", bytes);
    let problem = match read(bytes) {
        Ok(problem) => problem,
        Err(error) => return assert!(error.to_string().contains("input")),
    };
    assert_eq!(problem.formulas(), grouped.expect("Vampire groups the same").formulas());
    assert!(problem.warnings().iter().all(|warning| !warning.is_empty()));
    let text: String = problem.formulas().iter().map(|formula| format!("{formula}\n")).collect();
    let again = read(text.as_bytes()).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert_eq!(problem.formulas(), again.formulas());
}
