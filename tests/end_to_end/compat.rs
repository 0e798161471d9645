//! The calls that other programs make to E and Vampire, and what they look for in the output.

use std::process::Command;

use crate::support::{ENDLESS, Execute, refute, write};

const THEOREM: &str = "
    fof('Lib.rule', axiom, ![X]: (p(X) => q(X))).
    fof('Lib.unused', axiom, r).
    fof('Lib.fact', axiom, p(c)).
    fof(goal, conjecture, q(c)).";
const NON_THEOREM: &str = "fof(a, axiom, p). fof(goal, conjecture, q).";
const CONTRADICTORY: &str = "fof(a, axiom, p). fof(b, axiom, ~p). fof(goal, conjecture, q).";
const TYPED: &str = "
    tff(ty_nat, type, nat: $tType).
    tff(sy_zero, type, zero: nat).
    tff(sy_even, type, even: nat > $o).
    tff(fact_0_even, axiom, even(zero)).
    tff(conj_0, conjecture, ?[N: nat]: even(N)).";

/// Runs a command line through a link with its first word as the name. The problem is in
/// `goal.p` and on stdin. Returns stdout and stderr.
fn call(line: &str, problem: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let (program, arguments) = line.split_once(' ').unwrap();
    let link = folder.path().join(program);
    std::os::unix::fs::symlink(refute().get_program(), &link).unwrap();
    write(&folder, "goal.p", problem);
    let output =
        Command::new(link).current_dir(&folder).args(arguments.split(' ')).raw_output(problem);
    let [stdout, stderr] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert_eq!(stdout.matches("SZS status").count(), 1, "{stdout}{stderr}");
    (stdout, stderr)
}

#[track_caller]
fn assert_line_starts(line: &str, problem: &str, start: &str) {
    let (stdout, stderr) = call(line, problem);
    assert!(stdout.lines().any(|it| it.starts_with(start)), "{line}\n{stdout}{stderr}");
}

/// The role of each leaf, from two places after its first comma, and the last quoted atom.
fn leaves_as_coqhammer_reads_them(stdout: &str) -> Vec<(&str, &str)> {
    let leaves = stdout.lines().filter(|line| line.contains("file('"));
    leaves
        .map(|line| {
            let role = line[line.find(',').unwrap() + 2..].split(',').next().unwrap();
            (role, line.rsplit('\'').nth(1).unwrap())
        })
        .filter(|(role, _)| *role == "axiom")
        .collect()
}

#[test]
fn coqhammer_calls_e() {
    let line =
        "eprover -s --cpu-limit=300 --auto-schedule -R --print-statistics -p --tstp-format goal.p";
    let (stdout, _) = call(line, THEOREM);
    assert!(stdout.starts_with("# SZS status Theorem"), "{stdout}");
    let mut used = leaves_as_coqhammer_reads_them(&stdout);
    used.sort_unstable();
    assert_eq!(used, [("axiom", "Lib.fact"), ("axiom", "Lib.rule")]);
    assert_line_starts(line, CONTRADICTORY, "# SZS status Theorem");
}

#[test]
fn coqhammer_calls_vampire() {
    let line = "vampire --mode casc -t 300 --proof tptp --output_axiom_names on goal.p";
    let (stdout, _) = call(line, THEOREM);
    assert!(stdout.starts_with("% SZS status Theorem"), "{stdout}");
    assert!(stdout.contains("file('goal.p','Lib.rule')") && !stdout.contains("Lib.unused"));
}

#[test]
fn naproche_calls_e() {
    let line = "eprover --auto --silent --cpu-limit=300 --memory-limit=2048";
    assert_line_starts(line, THEOREM, "# SZS status Theorem");
    assert_line_starts(line, NON_THEOREM, "# SZS status CounterSatisfiable");
    assert_line_starts(line, CONTRADICTORY, "# SZS status ContradictoryAxioms");
    assert_line_starts(&line.replace("300", "0.1"), ENDLESS, "# SZS status ResourceOut");
}

#[test]
fn naproche_calls_vampire() {
    let line = "vampire --mode casc --bad_option hard --time_limit 300s --memory_limit 2048";
    assert_line_starts(line, THEOREM, "% SZS output end Proof for");
    assert_line_starts(line, NON_THEOREM, "% SZS status CounterSatisfiable for");
    assert_line_starts(&line.replace("300s", "1d"), ENDLESS, "% SZS status Timeout for");
}

#[test]
fn sledgehammer_calls_e() {
    let line = "eprover-ho --tstp-in --tstp-out --silent --auto-schedule --cpu-limit=300 \
        --proof-object=1 goal.p";
    assert_line_starts(line, TYPED, "# SZS output start CNFRefutation");
    assert!(call(line, TYPED).0.contains("fact_0_even"));
    let either = "fof(a, axiom, p | q). fof(conj_0, conjecture, p). fof(conj_1, conjecture, q).";
    assert_line_starts(line, either, "# SZS status Theorem");
}

#[test]
fn sledgehammer_calls_vampire() {
    let line = "vampire --input_syntax tptp --proof tptp --output_axiom_names on --mode portfolio \
        --schedule snake_slh --proof_extra free --forced_options avatar=off -t 300 --input_file goal.p";
    let (stdout, stderr) = call(line, TYPED);
    assert!(stdout.contains("% SZS output start Proof") && stdout.contains("fact_0_even"));
    assert!(stderr.contains("--schedule is ignored"), "{stderr}");
}

#[test]
fn why3_calls_e() {
    let line = "eprover -s -R -xAuto -tAuto --cpu-limit=300 --tstp-in goal.p";
    assert_line_starts(line, THEOREM, "# Proof found");
    assert_line_starts(line, NON_THEOREM, "# No proof found");
}

#[test]
fn an_option_serves_in_place_of_a_link() {
    assert_line_starts("refute --compat e --auto-schedule=2", THEOREM, "# SZS status Theorem");
    assert_line_starts("refute --cores 0 --compat=vampire", THEOREM, "% SZS output end Proof");
    assert_line_starts("refute --compat why3 -t 300", "fof(", "% Failure: SyntaxError");
    assert_line_starts("refute --compat spass", THEOREM, "% SZS status InputError");
}

#[test]
fn an_option_that_would_change_the_meaning_is_refused() {
    for (line, option) in [
        ("eprover --auto --print-saturated", "--print-saturated"),
        ("eprover --lop-in", "--lop-in"),
        ("eprover --free-numbers", "--free-numbers"),
        ("vampire --input_syntax smtlib2", "--input_syntax smtlib2"),
        ("vampire --mode clausify", "--mode clausify"),
        ("vampire --time_limit", "--time_limit needs a value"),
    ] {
        let (stdout, stderr) = call(line, THEOREM);
        assert!(stdout.contains("SZS status InputError") && stderr.contains(option), "{stderr}");
    }
}

#[test]
fn as_e_one_conjecture_that_suffices_does_not_make_the_axioms_contradictory() {
    let problem = "fof(a, axiom, q). fof(first, conjecture, q). fof(second, conjecture, r).";
    let (stdout, _) = call("eprover --auto goal.p", problem);
    assert!(stdout.contains("status Theorem") && !stdout.contains("contradictory"), "{stdout}");
}
