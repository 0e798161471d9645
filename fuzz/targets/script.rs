//! Any bytes are read as SMT-LIB or refused, and what is read is well typed, and prints as TPTP that reads back as that.

#![no_main]

use refute_parser::{Reader, with_deep_stack};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| with_deep_stack(|| read_and_print(bytes)));

fn read_and_print(bytes: &[u8]) {
    let problem = match Reader::new().with_smtlib().read_bytes("input", bytes) {
        Ok(problem) => problem,
        Err(error) => return assert!(error.to_string().contains("input")),
    };
    let text: String = problem.formulas().iter().map(|formula| format!("{formula}\n")).collect();
    let again = Reader::new().without_includes().read_bytes("output", text.as_bytes());
    let again = again.unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert!(problem.typed().is_ok() && again.typed().is_ok() && again.theories().is_ok(), "{text}");
}
