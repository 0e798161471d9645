//! `refute batch` and `refute report`. Shell scripts stand in for provers that misbehave.

mod ltb;
mod report;
mod resuming;
mod selection;
mod slurm;
mod statuses;
mod supervision;
mod warnings;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::{Execute, TRIVIAL, refute, write};

/// A prover that runs the problem as a shell script. The header's lines are comments to it.
const SCRIPTED: &str = r#"sh -c 'eval "$(grep -v ^% "$0")"' {file}"#;

/// A working folder, whose batch is in `out`.
struct Bench(TempDir);

struct Ended {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Bench {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With that many theorems in `in`.
    fn with_theorems(count: usize) -> Self {
        let bench = Self::new();
        (0..count).for_each(|number| bench.add(&format!("in/t{number}.p"), "Theorem", TRIVIAL));
        bench
    }

    fn add(&self, name: &str, status: &str, body: &str) {
        write(&self.0, name, format!("% Status   : {status}\n{body}\n"));
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = refute();
        command.current_dir(&self.0).env("TPTP", self.path("library")).args(arguments);
        command
    }

    fn run(&self, arguments: &[&str]) -> Ended {
        Ended::of(&mut self.command(arguments))
    }

    fn batch(&self, arguments: &[&str]) -> Ended {
        self.run(&[&["batch", "--out", "out"], arguments].concat())
    }

    /// In order of problem.
    fn rows(&self, folder: &str) -> Vec<Value> {
        let text = self.read(&format!("{folder}/results.jsonl"));
        let mut rows: Vec<Value> =
            text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        rows.sort_by_key(|row| (row["problem"].to_string(), row["prover"].to_string()));
        rows
    }

    fn column(&self, field: &str) -> Vec<String> {
        self.rows("out").iter().map(|row| row[field].as_str().unwrap().to_owned()).collect()
    }
}

impl Ended {
    fn of(command: &mut Command) -> Self {
        let output = command.raw_output("");
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code().unwrap(), stdout, stderr }
    }

    #[track_caller]
    fn succeeds(self) -> Self {
        self.exits(0, "")
    }

    #[track_caller]
    fn exits(self, code: i32, message: &str) -> Self {
        assert!(
            self.code == code && self.stderr.contains(message),
            "{}: {}",
            self.code,
            self.stderr
        );
        self
    }
}

#[test]
fn each_run_gets_a_row_and_keeps_its_proof() {
    let bench = Bench::with_theorems(2);
    bench.add("in/u.p", "CounterSatisfiable", "fof(g, conjecture, p).");
    bench.add("in/v.p", "Theorem", "fof(g, conjecture, p q).");
    let ended = bench.batch(&["in"]).exits(0, "[4/4]");
    assert!(ended.stdout.contains("3 of 4 runs solved, 0 wrong, 1 errors"));
    assert_eq!(bench.column("verdict"), ["solved", "solved", "solved", "error"]);
    assert_eq!(bench.column("division"), ["FOF", "FOF", "FNT", "FOF"]);
    let rows = bench.rows("out");
    assert!(rows[3]["message"].as_str().unwrap().contains("v.p:2:"));
    assert!(
        ["wall_seconds", "cpu_seconds", "peak_megabytes"]
            .iter()
            .all(|key| rows[0][key].as_f64() > Some(0.0))
    );
    bench.run(&["check", "in/t0.p", &format!("out/{}", bench.column("output")[0])]).succeeds();
}

#[test]
fn a_contradiction_fails_the_batch_and_its_resumption() {
    let bench = Bench::with_theorems(1);
    bench.add("in/u.p", "CounterSatisfiable", TRIVIAL);
    bench.batch(&["in"]).exits(1, "WRONG: it should be CounterSatisfiable");
    bench.batch(&["in"]).exits(1, "1 WRONG");
    assert_eq!(bench.column("verdict"), ["solved", "wrong"]);
}

#[test]
fn strategies_and_provers_fill_a_matrix() {
    let bench = Bench::with_theorems(2);
    write(&bench.0, "strategies", "\u{feff}# two more\rordering=lpo\r\n\ndefault\n");
    let options =
        ["in", "--strategy", "default", "--strategies", "strategies", "--prover", "cat {file}"];
    bench.batch(&options).succeeds();
    assert_eq!(
        bench.column("prover"),
        ["cat {file}", "refute default", "refute plain,ordering=lpo"].repeat(2)
    );
    write(&bench.0, "strategies", "default\norder=lpo\n");
    bench.batch(&options).exits(2, "strategies, line 2: there is no key");
    bench.batch(&["in", "--prover", "eprover"]).exits(2, "{file}");
}
