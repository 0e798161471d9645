//! Runs the binary, and holds every run to the output contract.

mod running;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Duration;

use refute_parser::{AnnotatedFormula, Reader};

pub use running::Running;

/// Only a hang takes this long. No test asserts speed, which depends on the machine's load.
const PATIENCE: Duration = Duration::from_secs(300);

/// Several times what the hardest file of `problems/` needs.
const WORK_LIMIT: &str = "1000000000";

/// A theorem that any strategy proves at once.
pub const TRIVIAL: &str = "fof(a, axiom, p(c)).\nfof(g, conjecture, ?[X]: p(X)).\n";

/// Robbins's conjecture: a theorem, so no search saturates, and far too hard to prove by accident.
pub const ENDLESS: &str = "
    cnf(commutativity, axiom, or(X, Y) = or(Y, X)).
    cnf(associativity, axiom, or(or(X, Y), Z) = or(X, or(Y, Z))).
    cnf(robbins, axiom, not(or(not(or(X, Y)), not(or(X, not(Y))))) = X).
    cnf(huntington, negated_conjecture, or(not(or(not(a), b)), not(or(not(a), not(b)))) != a).
";

/// The binary, bounded by work rather than by the clock. Later arguments override these.
pub fn prove() -> Command {
    let mut command = refute();
    command.args(["-t", "0", "--work-limit", WORK_LIMIT]);
    command
}

/// The binary, with no arguments and none of the environment that it reads.
pub fn refute() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_refute"));
    command.env_remove("TPTP").env_remove("RUST_LOG");
    command
}

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The `.p` files in a folder of the repository, in order.
pub fn problem_files(folder: &str) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> = fs::read_dir(repository(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "p"))
        .collect();
    assert!(!files.is_empty(), "no problems in {folder}");
    files.sort();
    files
}

/// Writes a file under `folder`, with any folders that it needs.
pub fn write(folder: impl AsRef<Path>, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = folder.as_ref().join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, contents).unwrap();
    path
}

/// Ways to run a command to its end.
pub trait Execute: Sized {
    /// Runs with `input` on stdin, and checks nothing.
    fn raw_output(self, input: impl Into<Vec<u8>>) -> Output;

    /// Runs with `input` on stdin.
    fn run_on(self, input: impl Into<Vec<u8>>) -> Run {
        Run::new(self.raw_output(input))
    }

    /// Runs with nothing on stdin.
    fn run(self) -> Run {
        self.run_on("")
    }
}

impl Execute for &mut Command {
    fn raw_output(self, input: impl Into<Vec<u8>>) -> Output {
        assert_cmd::Command::from_std(std::mem::replace(self, refute()))
            .write_stdin(input)
            .timeout(PATIENCE)
            .output()
            .unwrap()
    }
}

/// A finished run that printed one status line, first, and exited with the matching code.
#[derive(Debug)]
pub struct Run {
    pub status: String,
    pub name: String,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    fn new(output: Output) -> Self {
        let stdout = String::from_utf8(output.stdout).unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        let context = format!("{}\n{stdout:.2000}\n{stderr:.2000}", output.status);
        assert_eq!(stdout.matches("SZS status").count(), 1, "{context}");
        let first_line: Vec<&str> = stdout.lines().next().unwrap().split(' ').collect();
        let ["%", "SZS", "status", status, "for", name] = first_line[..] else {
            panic!("the first line is not a status line: {context}");
        };
        assert_eq!(output.status.code(), Some(exit_code(status)), "{context}");
        for phrase in ["Proof found", "Completion found"] {
            assert!(!stdout.contains(phrase) && !stderr.contains(phrase));
        }
        Self { status: status.to_owned(), name: name.to_owned(), stdout, stderr }
    }

    /// Asserts the status.
    #[track_caller]
    pub fn assert_status(&self, status: &str) -> &Self {
        assert_eq!(self.status, status, "{}: {:.2000}", self.name, self.stderr);
        self
    }

    /// Asserts that stderr says `text`.
    #[track_caller]
    pub fn assert_mentions(&self, text: &str) -> &Self {
        assert!(self.stderr.contains(text), "{:.2000}", self.stderr);
        self
    }

    /// The whole of stdout, read as TPTP.
    pub fn formulas(&self) -> Vec<AnnotatedFormula> {
        match Reader::new().with_interpretations().read_bytes("stdout", self.stdout.as_bytes()) {
            Ok(problem) => problem.formulas().to_vec(),
            Err(error) => panic!("the output for {} is not TPTP: {error}", self.name),
        }
    }

    /// The lines between the SZS markers of the output form `form`.
    #[track_caller]
    pub fn evidence(&self, form: &str) -> Vec<&str> {
        let start = format!("% SZS output start {form} for {}\n", self.name);
        let end = format!("% SZS output end {form} for {}\n", self.name);
        let (_, rest) = self.stdout.split_once(&start).expect("no start marker");
        let (evidence, _) = rest.split_once(&end).expect("no end marker");
        evidence.lines().collect()
    }

    /// The value in a row of `--stats`.
    #[track_caller]
    pub fn statistic(&self, label: &str) -> &str {
        let prefix = format!("% {label}: ");
        self.stdout
            .lines()
            .find_map(|line| line.strip_prefix(&prefix))
            .unwrap_or_else(|| panic!("no {label} in {}", self.stdout))
    }
}

fn exit_code(status: &str) -> i32 {
    match status {
        "Theorem" | "ContradictoryAxioms" | "CounterSatisfiable" => 0,
        "Unsatisfiable" | "Satisfiable" | "Success" | "VerifiedGood" => 0,
        "VerifiedBad" | "Unknown" => 1,
        "Timeout" | "MemoryOut" | "GaveUp" | "User" | "Error" => 1,
        "SyntaxError" | "SemanticError" | "TypeError" | "InputError" | "Inappropriate" => 2,
        _ => panic!("unknown status {status}"),
    }
}
