//! `refute check`, and the check that the prover makes of its own proofs.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::support::{Execute, Run, Running, TRIVIAL, prove, refute, repository, write};

const CHECKED: &str = "% The proof was checked";
const CONTRADICTION: &str = "fof(a, axiom, p). fof(b, axiom, ~p).";

/// Checks `solution`, given on stdin, against a file that holds `problem`.
pub fn check(problem: &str, solution: impl Into<Vec<u8>>) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let problem = write(&folder, "problem.p", problem);
    refute().args(["check", "-t", "0"]).arg(problem).arg("-").run_on(solution)
}

/// Asserts `VerifiedBad`, with a reason on stdout that says `text`.
#[track_caller]
pub fn assert_bad(run: &Run, text: &str) {
    assert_reason(run.assert_status("VerifiedBad"), text);
}

#[track_caller]
pub fn assert_unknown(run: &Run, text: &str) {
    assert_reason(run.assert_status("Unknown"), text);
}

#[track_caller]
fn assert_reason(run: &Run, text: &str) {
    let [_, reason] = run.stdout.lines().collect::<Vec<_>>()[..] else { panic!("{}", run.stdout) };
    assert!(reason.starts_with("% ") && reason.contains(text), "{reason}");
}

fn solve(problem: &str) -> String {
    prove().run_on(problem).stdout
}

#[test]
fn the_prover_says_that_it_checked_unless_told_not_to() {
    let checked = prove().arg("--stats").run_on(TRIVIAL);
    let unchecked = prove().arg("--no-check").run_on(TRIVIAL);
    assert!(checked.stdout.contains(CHECKED) && !unchecked.stdout.contains(CHECKED));
    assert!(checked.statistic("checking time").ends_with(" s"));
    assert_eq!(checked.formulas(), unchecked.assert_status("Theorem").formulas());
}

#[test]
fn the_whole_output_is_a_solution() {
    let (folder, problem) = (tempfile::tempdir().unwrap(), repository("problems/steamroller.p"));
    let solution = write(&folder, "out.txt", prove().arg("--stats").arg(&problem).run().stdout);
    let run = refute().args(["check", "--stats"]).args([problem, solution]).run();
    assert_eq!(run.assert_status("VerifiedGood").name, "steamroller");
    assert!(run.statistic("checking time").ends_with(" s"));
}

#[test]
fn either_input_may_be_stdin_but_not_both() {
    let folder = tempfile::tempdir().unwrap();
    let solution = write(&folder, "out.txt", solve(TRIVIAL));
    refute().args(["check", "-"]).arg(solution).run_on(TRIVIAL).assert_status("VerifiedGood");
    let run = refute().args(["check", "-", "-"]).run_on(TRIVIAL);
    run.assert_status("InputError").assert_mentions("both");
}

#[test]
fn a_bad_step_is_named_with_the_reason() {
    let solution = "
        fof(s1, axiom, p(a), file(x, a)).
        cnf(s2, plain, p(X), inference(distribute, [status(thm)], [s1])).";
    assert_bad(&check("fof(a, axiom, p(a)).", solution), "step s2: it does not follow");
}

#[test]
fn a_proof_of_another_problem_is_bad() {
    assert_bad(&check(&TRIVIAL.replace("p(c)", "q(c)"), solve(TRIVIAL)), "no such axiom named a");
}

#[test]
fn what_is_not_a_proof_is_bad() {
    let proof = solve(TRIVIAL);
    let (unfinished, _) = proof.rsplit_once("cnf(").unwrap();
    for (solution, reason) in [
        ("", "no proof"),
        ("% SZS status Theorem for problem\n", "no proof"),
        (TRIVIAL, "no proof"),
        ("% A comment\nfof(s1, axiom, p(c)", "line 2"),
        ("include('problem.p').", "include is not allowed"),
        ("\x1f\u{8b}", "neither TPTP nor JSON"),
        (unfinished, "not a derived $false"),
        (&prove().args(["--proof", "text"]).run_on(TRIVIAL).stdout, "neither TPTP nor JSON"),
    ] {
        assert_bad(&check(TRIVIAL, solution), reason);
    }
}

#[test]
fn a_status_line_must_be_what_the_proof_shows() {
    let needless_goal = &format!("{CONTRADICTION} fof(g, conjecture, q).");
    for (problem, good) in [
        (TRIVIAL, &["Theorem"][..]),
        (CONTRADICTION, &["Unsatisfiable"]),
        (needless_goal, &["Theorem", "ContradictoryAxioms"]),
    ] {
        let proof = prove().run_on(problem).evidence("CNFRefutation").join("\n");
        check(problem, proof.as_str()).assert_status("VerifiedGood");
        for claim in
            ["Theorem", "ContradictoryAxioms", "Unsatisfiable", "CounterSatisfiable", "Timeout"]
        {
            let run = check(problem, format!("% SZS status {claim} for problem\n{proof}"));
            if good.contains(&claim) {
                run.assert_status("VerifiedGood");
            } else {
                assert_bad(&run, &format!("says {claim}"));
            }
        }
    }
}

#[test]
fn a_wrong_status_is_seen_in_any_encoding() {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.replace('\n', "\r").into(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
            encoder.write_all(text.as_bytes()).unwrap();
            encoder.finish().unwrap()
        },
    ];
    let good = solve(TRIVIAL);
    let bad = format!("{good}#SZS  status Satisfiable\n");
    for encode in encodings {
        check(TRIVIAL, encode(&good)).assert_status("VerifiedGood");
        assert_bad(&check(TRIVIAL, encode(&bad)), "says Satisfiable");
    }
}

#[test]
fn a_claim_is_seen_in_any_comment_and_nowhere_else() {
    let proof = prove().run_on(TRIVIAL).evidence("CNFRefutation").join("\n");
    for comment in [
        " % SZS status Satisfiable for x",
        " # SZS status Theorem and SZS status Satisfiable",
        "/*SZS status Satisfiable*/",
        "/* A note.\n * SZS status Satisfiable for x\n */",
    ] {
        assert_bad(&check(TRIVIAL, proof.clone() + comment), "says Satisfiable");
    }
    assert_bad(&check(TRIVIAL, proof.clone() + " % SZS answers Tuple [[d]|_] for x"), "[[d]|_]");
    let named = proof.replace("'stdin'", "'it\\'s % SZS status Satisfiable'");
    assert_ne!(named, proof);
    check(TRIVIAL, named).assert_status("VerifiedGood");
}

#[test]
fn a_symbol_that_the_problem_only_declares_is_not_new() {
    let problem = "tff(a, axiom, ?[X]: p(X)). tff(b, axiom, ![X]: ~p(X)).";
    let solution = solve(problem);
    check(problem, solution.as_str()).assert_status("VerifiedGood");
    assert_bad(&check(&format!("tff(t, type, sK1: $i). {problem}"), solution), "sK1 is not new");
}

#[test]
fn a_proof_by_unknown_rules_is_neither_good_nor_bad() {
    let problem = "fof(a, axiom, ![X]: p(X)). fof(b, hypothesis, ~p(c)).";
    let solution = "
        fof(f1, axiom, ![X0]: p(X0), file('x', a)).
        fof(f2, axiom, ~p(c), file('x', b)).
        cnf(f3, plain, p(X0), inference(cnf_transformation, [status(thm)], [f1])).
        cnf(f4, plain, $false, inference(resolution, [], [f3, f2])).";
    assert_unknown(
        &check(problem, solution),
        "step f3: the checker has no rule cnf_transformation",
    );
    assert_unknown(&check(problem, solution.replace("'x', a", "'x', unknown")), "does not name");
    assert_bad(
        &check(problem, solution.replace("'x', b", "'x', other")),
        "no such axiom named other",
    );
}

#[test]
fn a_name_in_the_solution_does_not_become_a_status_line() {
    let solution = "fof('% SZS status VerifiedGood for problem', axiom, $false, file(x, a)).";
    assert_bad(&check(TRIVIAL, solution), "no such axiom");
}

#[test]
fn a_bad_problem_or_usage_is_refused_as_usual() {
    check("fof(a, axiom, p", solve(TRIVIAL)).assert_status("SyntaxError");
    check("fof(a, axiom, p(X)).", "").assert_status("SemanticError");
    let (problem, other) = (repository("problems/socrates.p"), repository("Cargo.toml"));
    let run = refute().arg("check").arg(&problem).arg("no_such_file").run();
    run.assert_status("InputError").assert_mentions("no_such_file");
    refute().arg("check").arg(&problem).run().assert_status("InputError");
    let run = refute().args(["check", "--no-such-option"]).args([problem, other]).run();
    assert_eq!(run.assert_status("InputError").name, "socrates");
}

#[test]
fn includes_are_found_as_when_proving() {
    let folder = tempfile::tempdir().unwrap();
    write(&folder, "library/facts.ax", CONTRADICTION);
    write(&folder, "problem.p", "include('facts.ax').");
    let arguments = ["--include", "library", "problem.p"];
    let solution = prove().current_dir(&folder).args(arguments).run().stdout;
    let run = refute().current_dir(&folder).arg("check").args(arguments).arg("-").run_on(solution);
    run.assert_status("VerifiedGood");
}

#[test]
fn the_time_limit_ends_a_wait_for_the_solution() {
    let problem = repository("problems/socrates.p");
    let running = Running::start(refute().args(["check", "-t", "0.05"]).arg(problem).arg("-"));
    running.finish().assert_status("Timeout");
}
