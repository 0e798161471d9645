//! The same command goes on where a batch stopped.

use super::*;
use crate::support::repository;

#[test]
fn a_torn_line_is_mended_wherever_it_ends() {
    let bench = Bench::with_theorems(3);
    bench.batch(&["in"]).succeeds();
    let whole = bench.read("out/results.jsonl");
    let kept = whole.trim_end().rfind('\n').unwrap() + 1;
    for length in [kept, kept + 1, whole.len() - 1] {
        write(&bench.0, "out/results.jsonl", &whole[..length]);
        bench.run(&["report", "out"]).succeeds();
        bench.batch(&["in"]).exits(0, "[3/3]");
        assert!(bench.read("out/results.jsonl").starts_with(&whole[..kept]));
        assert_eq!(bench.column("problem"), ["in/t0.p", "in/t1.p", "in/t2.p"]);
    }
}

#[test]
fn rows_that_a_power_cut_left_as_zeros_are_run_again() {
    let bench = Bench::with_theorems(3);
    bench.batch(&["in"]).succeeds();
    let mut rows = bench.read("out/results.jsonl");
    let second = rows.find('\n').unwrap() + 1;
    rows.replace_range(second..second + 40, &"\0".repeat(40));
    write(&bench.0, "out/results.jsonl", &rows);
    bench.batch(&["in"]).exits(0, "[2/3]");
    assert!(bench.read("out/results.jsonl").starts_with(&rows[..second]));
    assert_eq!(bench.column("problem"), ["in/t0.p", "in/t1.p", "in/t2.p"]);
}

#[test]
fn damage_and_later_versions_are_refused_untouched() {
    let bench = Bench::with_theorems(2);
    bench.batch(&["in"]).succeeds();
    let whole = bench.read("out/results.jsonl");
    for (text, message) in [
        (format!("{{\n{whole}"), "line 1 is not a result"),
        (whole.replace("\"version\":1", "\"version\":2"), "format version 2"),
    ] {
        write(&bench.0, "out/results.jsonl", &text);
        bench.batch(&["in"]).exits(2, message);
        bench.run(&["report", "out"]).exits(2, message);
        assert_eq!(bench.read("out/results.jsonl"), text);
    }
}

#[test]
fn other_settings_are_refused_with_the_difference() {
    let bench = Bench::with_theorems(1);
    bench.batch(&["in", "-t", "50"]).succeeds();
    bench.batch(&["in", "-t", "70"]).exits(2, "time_limit was 50.0, and is now 70.0");
    bench.batch(&["in", "-t", "50", "--strategy", "plain"]).exits(2, "provers was");
    bench.batch(&["in", "-t", "50", "--jobs", "1"]).succeeds();
}

/// A limit on the size of files stands in for a full disk.
#[test]
fn a_failed_write_loses_and_doubles_nothing() {
    for (proof_lines, file) in [(0, "results.jsonl"), (2000, "outputs/")] {
        let bench = Bench::new();
        for number in 0..20 {
            let lines = if number == 1 { proof_lines } else { 0 };
            bench.add(
                &format!("in/t{number}.p"),
                "Theorem",
                &format!("echo '% SZS status Theorem'; yes | head -n {lines}"),
            );
        }
        // With more jobs, the rows of the others could fill the results before the proof fails.
        let arguments = ["batch", "in", "--out", "out", "--jobs", "1", "--prover", SCRIPTED];
        let mut limited = Command::new("sh");
        limited.args([
            "-c",
            "trap '' XFSZ; ulimit -f 3; exec \"$0\" \"$@\"",
            env!("CARGO_BIN_EXE_refute"),
        ]);
        Ended::of(limited.args(arguments).current_dir(&bench.0))
            .exits(2, &format!("cannot write out/{file}"));
        assert!(bench.rows("out").len() < 20);
        bench.run(&arguments).succeeds();
        let mut problems = bench.column("problem");
        problems.dedup();
        assert_eq!((problems.len(), bench.column("verdict")), (20, vec!["solved".to_owned(); 20]));
    }
}

#[test]
fn a_batch_of_version_1_resumes_and_reports() {
    let bench = Bench::with_theorems(3);
    for file in ["batch.json", "results.jsonl"] {
        let stored = fs::read(repository("tests/fixtures/batch_version_1").join(file)).unwrap();
        write(&bench.0, &format!("out/{file}"), stored);
    }
    bench
        .batch(&["in", "-t", "50"])
        .exits(0, "[3/3] in/t2.p")
        .exits(0, "2 by an unrecorded version");
    assert_eq!(
        report::cells(&bench.run(&["report", "out"]).succeeds().stdout, "Solved"),
        ["3", "3"]
    );
}
