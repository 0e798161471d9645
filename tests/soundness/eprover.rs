//! Runs the prover E, which must be on the `PATH` as `eprover`.

use std::io::{Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

/// E limits its own processor time. This is for an E that hangs.
const PATIENCE: Duration = Duration::from_secs(120);

/// Whether the tests that can do without E should use it.
pub fn is_wanted() -> bool {
    std::env::var_os("REFUTE_USE_E").is_some_and(|value| !value.is_empty() && value != "0")
}

/// Whether E proves the conjecture, with plenty of time.
pub fn proves(problem: &str) -> bool {
    [&["--auto", "--cpu-limit=10"][..], &["--cpu-limit=10"], &["--auto-schedule", "--cpu-limit=30"]]
        .iter()
        .any(|options| is_satisfiable(problem, options) == Some(false))
}

/// E's answer, if it has one after a short search.
pub fn quick_answer(problem: &str) -> Option<bool> {
    is_satisfiable(problem, &["--auto", "--cpu-limit=2", "--total-clause-set-limit=500"])
}

/// The same from the build of E that `REFUTE_HIGHER_ORDER_E` names, if that is set.
pub fn higher_order_answer(problem: &str) -> Option<Option<bool>> {
    let program = std::env::var("REFUTE_HIGHER_ORDER_E").ok()?;
    Some(ask(&program, problem, &["--auto", "--cpu-limit=2", "--total-clause-set-limit=500"]))
}

fn is_satisfiable(problem: &str, options: &[&str]) -> Option<bool> {
    ask("eprover", problem, options)
}

fn ask(program: &str, problem: &str, options: &[&str]) -> Option<bool> {
    // Unlike a pipe, a file cannot fill up and block past the timeout.
    let [mut input, mut output] = [(); 2].map(|()| tempfile::tempfile().unwrap());
    // E 2.6 cannot read a quantified negative unit in TCF. Every TCF formula is one of TFF too.
    input.write_all(format!("\n{problem}").replace("\ntcf(", "\ntff(").as_bytes()).unwrap();
    input.rewind().unwrap();
    let mut child = Command::new(program)
        .args(["--silent", "--tstp-format"])
        .args(options)
        .stdin(input)
        .stdout(output.try_clone().unwrap())
        .stderr(Stdio::from(output.try_clone().unwrap()))
        .spawn()
        .expect("cannot run eprover; on Debian, install the package of that name");
    if child.wait_timeout(PATIENCE).unwrap().is_none() {
        child.kill().unwrap();
        child.wait().unwrap();
        return None;
    }
    let mut text = String::new();
    output.rewind().unwrap();
    output.read_to_string(&mut text).unwrap();
    let status =
        text.rsplit_once("SZS status ").and_then(|(_, rest)| rest.split_whitespace().next());
    match status {
        Some("Theorem" | "Unsatisfiable" | "ContradictoryAxioms") => Some(false),
        Some("CounterSatisfiable" | "Satisfiable") => Some(true),
        Some("ResourceOut" | "GaveUp") => None,
        // Debian's build aborts when its SAT solver finds a contradiction, for want of a trace.
        None if text.contains("picosat: compiled without trace support") => None,
        _ => panic!("E gave no status for\n{problem}\n{text}"),
    }
}
