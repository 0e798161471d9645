//! `--each-goal`, its lemmas, and checking what it prints.

use std::fs;

use serde_json::Value;

use crate::support::{Execute, Run, prove, refute, repository, write};

const GOALS: &str = "fof(a, axiom, rain => wet). fof(b, axiom, rain). fof(c, axiom, owns(ann)).
    fof(is_wet, conjecture, wet). fof('is white', conjecture, snow).
    fof(who, question, ?[X]: owns(X)). fof(late, axiom, wet => slippery). fof(slips, conjecture, slippery).";

/// Only infinite sets are its models, so the model finder never ends.
const ENDLESS: &str = "fof(a, axiom, ![X, Y]: ((s(X) != z & (s(X) = s(Y) => X = Y)) | p)).
    fof(first, conjecture, ~p). fof(hard, conjecture, p). fof(last, conjecture, q).";

/// Its stdout and its exit code.
fn each_goal(options: &[&str], problem: &str) -> (String, i32) {
    let folder = tempfile::tempdir().unwrap();
    let output = prove()
        .arg("--each-goal")
        .args(options)
        .arg(write(&folder, "goals.p", problem))
        .output()
        .unwrap();
    (String::from_utf8(output.stdout).unwrap(), output.status.code().unwrap())
}

fn statuses(stdout: &str) -> Vec<&str> {
    stdout.lines().filter_map(|it| it.strip_prefix("% SZS status ")).collect()
}

fn json(stdout: &str) -> Vec<Value> {
    stdout.lines().map(|it| serde_json::from_str(it).unwrap()).collect()
}

fn check(problem: &str, solution: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    refute().arg("check").arg(write(&folder, "goals.p", problem)).arg("-").run_on(solution)
}

#[test]
fn each_goal_has_a_status_in_its_place_on_any_number_of_cores() {
    for cores in ["1", "3", "9"] {
        let (stdout, code) = each_goal(&["--cores", cores], GOALS);
        let expected = [
            "Theorem for is_wet",
            "CounterSatisfiable for is_white",
            "Theorem for who",
            "Theorem for slips",
        ];
        assert_eq!((statuses(&stdout), code), (expected.to_vec(), 0));
        assert!(stdout.contains("% SZS answers Tuple [[ann]|_] for who\n"));
        check(GOALS, &stdout).assert_status("VerifiedGood");
    }
}

#[test]
fn each_goal_has_its_own_limits() {
    let (stdout, code) =
        each_goal(&["--strategy", "finite-model", "--work-limit", "100000"], ENDLESS);
    let expected =
        ["CounterSatisfiable for first", "GaveUp for hard", "CounterSatisfiable for last"];
    assert_eq!((statuses(&stdout), code), (expected.to_vec(), 1));
    check(ENDLESS, &stdout).assert_status("VerifiedGood");

    let unending = [
        "--strategy",
        "finite-model",
        "--work-limit",
        "1000000000000000",
        "-t",
        "0.3",
        "--proof",
        "json",
    ];
    let lines = json(&each_goal(&unending, ENDLESS).0);
    assert_eq!(
        (lines.len(), &lines[1]["status"], &lines[1]["goal"]),
        (3, &"Timeout".into(), &"hard".into())
    );
}

#[cfg(unix)]
#[test]
fn a_signal_gives_its_status_to_the_goals_that_are_left() {
    use crate::support::Running;

    let mut command = refute();
    command.args(["--each-goal", "--strategy", "finite-model", "--cores", "1", "-t", "0", "-v"]);
    let mut running = Running::start(&mut command);
    running.feed(ENDLESS);
    running.await_log("trying a domain of 4");
    running.signal(rustix::process::Signal::INT);
    let stdout = String::from_utf8(running.raw_output().stdout).unwrap();
    assert_eq!(statuses(&stdout)[1..], ["User for hard", "User for last"]);
}

#[test]
fn an_ill_typed_goal_costs_no_other() {
    let problem = "tff(n, type, n: $int). fof(a, axiom, p(c)). tff(bad, conjecture, p(n)). fof(good, conjecture, p(c)).";
    let (stdout, code) = each_goal(&["--proof", "json"], problem);
    let lines = json(&stdout);
    assert_eq!(
        (&lines[0]["status"], &lines[1]["status"], code),
        (&"TypeError".into(), &"Theorem".into(), 2)
    );
    assert!(lines[0]["reason"].as_str().unwrap().contains("$int"));
}

#[test]
fn a_problem_that_has_no_goals_to_show_gets_one_line() {
    for (problem, status) in [("fof(a, axiom,", "SyntaxError"), ("fof(a, axiom, p).", "InputError")]
    {
        assert_eq!(statuses(&each_goal(&[], problem).0), [format!("{status} for goals")]);
        let lines = json(&each_goal(&["--proof", "json", "--stats"], problem).0);
        assert_eq!(
            (lines.len(), &lines[0]["status"], &lines[0]["goal"]),
            (1, &status.into(), &Value::Null)
        );
    }
}

#[test]
fn only_a_proved_goal_is_a_lemma() {
    let problem = format!("{GOALS} fof(again, conjecture, snow).");
    let lines =
        json(&each_goal(&["--lemmas", "--proof", "json", "--strategy", "backward"], &problem).0);
    assert!(lines[3]["used_axioms"].as_array().unwrap().contains(&"is_wet".into()));
    assert_eq!(lines[4]["status"], "GaveUp");
}

/// Each first goal is a theorem, and as an axiom would change what the second one means.
#[test]
fn a_lemma_adds_nothing_to_what_the_axioms_say() {
    let two_of_each =
        "tff(two, axiom, ![A: $tType]: ?[X: A, Y: A]: (X != Y & ![Z: A]: (Z = X | Z = Y))).";
    let three_of_each =
        "tff(three, axiom, ![A: $tType]: ?[X: A, Y: A, Z: A]: (X != Y & Y != Z & X != Z)).";
    for (axiom, first, second) in [
        (
            "fof(one, axiom, ![X, Y]: X = Y).",
            "fof(g, conjecture, 1 = 2).",
            "tff(h, conjecture, $less(2, 1)).",
        ),
        (
            "fof(one, axiom, ![X, Y]: X = Y).",
            "fof(g, conjecture, \"a\" != \"b\").",
            "fof(h, conjecture, $false).",
        ),
        ("", "fof(g, conjecture, 1 != 2).", "fof(h, conjecture, ?[X, Y]: X != Y)."),
        (three_of_each, "thf(g, conjecture, $true).", "tff(h, conjecture, $false)."),
        (two_of_each, "tff(g, conjecture, ?[X: $int]: X = X).", "tff(h, conjecture, $false)."),
    ] {
        let (stdout, _) =
            each_goal(&["--lemmas", "--work-limit", "2000000"], &[axiom, first, second].concat());
        assert!(
            matches!(
                statuses(&stdout)[..],
                ["Theorem for g", "CounterSatisfiable for h" | "GaveUp for h"]
            ),
            "{stdout}"
        );
    }
}

#[test]
fn what_version_1_printed_still_passes() {
    let stored = |name: &str| {
        fs::read_to_string(repository("tests/fixtures/goals_version_1").join(name)).unwrap()
    };
    for solution in ["solution.jsonl", "solution.tstp"] {
        check(&stored("problem.p"), &stored(solution)).assert_status("VerifiedGood");
    }
}

#[test]
fn forged_results_are_refused() {
    let options = ["--lemmas", "--strategy", "plain,support=all"];
    let (text, lines) = (
        each_goal(&options, GOALS).0,
        each_goal(&[&options[..], &["--proof", "json"]].concat(), GOALS).0,
    );
    let from_second =
        |text: &str, start: &str| text[1 + text[1..].find(start).unwrap()..].to_owned();
    for (solution, good) in [
        (from_second(&text, "% SZS status"), &text),
        (from_second(&lines, "{\"format\":\"refute-goal\""), &lines),
        (text.replace("GaveUp for is_white", "Theorem for is_white"), &text),
        (lines.replace("\"GaveUp\"", "\"Theorem\""), &lines),
        (text.replace("Theorem for is_wet", "Theorem for is_white"), &text),
        (
            text.replace(
                "Theorem for is_wet\n% This is goal 1",
                "Theorem for is_white\n% This is goal 2",
            ),
            &text,
        ),
        (
            text.replace(
                "GaveUp for is_white\n",
                "GaveUp for is_white\n% SZS status Theorem for is_white\n",
            ),
            &text,
        ),
        (text.replace("% The search gave up", "# SZS status Theorem for is_white\n%"), &text),
        (text.clone() + "% SZS status Theorem for is_white\n", &text),
        (text.replace("Tuple [[ann]|_] for who", "Tuple [[ann]|_] for is_white"), &text),
        (text.replace(", with the earlier theorems as lemmas", ""), &text),
        (lines.replace("\"answers\":[\"[[ann]", "\"answers\":[\"[[bo]"), &lines),
        (lines.replace("\"version\":1,\"problem\"", "\"version\":2,\"problem\""), &lines),
    ] {
        assert_ne!(solution, *good);
        check(GOALS, good).assert_status("VerifiedGood");
        check(GOALS, &solution).assert_status("VerifiedBad");
    }
}
