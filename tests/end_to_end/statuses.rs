//! Every file of `tests/cases/` and `problems/` gets its status, with well-formed evidence.

use std::fs;
use std::panic;
use std::path::Path;

use refute_parser::Reader;

use crate::proofs::assert_well_formed;
use crate::support::{Execute, Run, problem_files, prove};

#[test]
fn every_case_gets_its_status() {
    for_each_file("tests/cases", |file| {
        let run = prove().arg(file).run();
        run.assert_status(&header(file, "Expect"));
        assert_evidence(file, &run);
    });
}

#[test]
fn every_problem_gets_its_status() {
    for_each_file("problems", |file| {
        let strategy = optional_header(file, "Strategy").map(|name| format!("--strategy={name}"));
        let run = prove().args(strategy).arg(file).run();
        run.assert_status(&header(file, "Status"));
        assert_evidence(file, &run);
    });
}

#[test]
fn no_strategy_gives_a_wrong_status() {
    for_each_file("problems", |file| {
        for strategy in [
            "ordering=lpo",
            "selection=none",
            "finite-model",
            "ground",
            "forward",
            "backward",
            "hyper",
        ] {
            let options = ["--work-limit", "2000000", "--strategy", strategy];
            let run = prove().args(options).arg(file).run();
            if !["GaveUp", "Inappropriate"].contains(&run.status.as_str()) {
                run.assert_status(&header(file, "Status"));
                assert_evidence(file, &run);
            }
            assert!(!run.stderr.contains("dropped"), "{strategy}: {}", run.stderr);
        }
    });
}

/// Goes on after a failure, so that one run of the test names all the files that fail.
fn for_each_file(folder: &str, check: impl Fn(&Path) + panic::RefUnwindSafe) {
    let mut failures = problem_files(folder);
    failures.retain(|file| panic::catch_unwind(|| check(file)).is_err());
    assert!(failures.is_empty(), "{failures:#?}");
}

fn header(file: &Path, field: &str) -> String {
    optional_header(file, field).unwrap_or_else(|| panic!("{} has no {field}", file.display()))
}

/// The value of a header line such as `% Status : Theorem`.
fn optional_header(file: &Path, field: &str) -> Option<String> {
    let text = fs::read_to_string(file).unwrap();
    let (_, value) = text
        .lines()
        .filter_map(|line| line.strip_prefix('%')?.split_once(':'))
        .find(|(name, _)| name.trim() == field)?;
    Some(value.trim().to_owned())
}

fn assert_evidence(file: &Path, run: &Run) {
    assert_eq!(file.file_stem().unwrap(), run.name.as_str());
    match run.status.as_str() {
        "Theorem" | "Unsatisfiable" => {
            assert_well_formed(&Reader::new().read_file(file).unwrap(), run);
        }
        "CounterSatisfiable" | "Satisfiable" => {
            let form =
                if run.stdout.contains("start FiniteModel") { "FiniteModel" } else { "Saturation" };
            assert_eq!(run.evidence(form).len(), run.formulas().len());
        }
        _ => {
            assert_eq!(run.stdout.lines().count(), 1);
            run.assert_mentions("error");
        }
    }
}
