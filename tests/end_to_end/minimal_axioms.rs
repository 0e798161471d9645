//! `--minimal-axioms`.

use crate::support::{Execute, Run, prove, refute, write};

/// Forward chaining takes the short cut, which the long way makes unnecessary.
const DETOUR: &str = "fof(start, axiom, a). fof(short_cut, axiom, b). fof(first, axiom, a => b).
    fof(second, axiom, a => c). fof(last, axiom, (b & c) => d). fof(also, axiom, b => e). fof(spare, axiom, f).
    fof(both, axiom, a & c). fof(goal, conjecture, d).";

fn comment<'a>(run: &'a Run, start: &str) -> Option<&'a str> {
    run.stdout
        .lines()
        .find_map(|it| it.strip_prefix("% ")?.strip_prefix(start)?.split_once(": "))
        .map(|it| it.1)
}

#[test]
fn an_axiom_that_the_first_proof_uses_goes_if_it_can() {
    let problem = "cnf(weak, axiom, p(a)). cnf(strong, axiom, p(X) | ~q). cnf(key, axiom, q).
        cnf(goal, negated_conjecture, ~p(a) | ~p(b)).";
    let first = prove().args(["--strategy", "forward", "--proof", "text"]).run_on(problem);
    assert!(first.stdout.contains("Axioms used: weak, strong, key"), "{}", first.stdout);
    let run = prove().args(["--strategy", "forward", "--minimal-axioms"]).run_on(problem);
    assert_eq!(
        (comment(&run, "Axioms"), comment(&run, "Needed")),
        (Some("strong, key"), Some("strong, key"))
    );
    let folder = tempfile::tempdir().unwrap();
    refute()
        .arg("check")
        .arg(write(&folder, "problem.p", problem))
        .arg("-")
        .run_on(run.stdout)
        .assert_status("VerifiedGood");
}

#[test]
fn none_of_those_that_are_left_can_go() {
    let run = prove().arg("--minimal-axioms").run_on(DETOUR);
    let used: Vec<_> = comment(&run, "Axioms").unwrap().split(", ").collect();
    assert_eq!(
        (comment(&run, "Needed"), comment(&run, "Neither")),
        (comment(&run, "Axioms"), None)
    );
    for dropped in &used {
        let is_kept = |it: &&str| {
            it.contains("(goal")
                || used.iter().any(|name| name != dropped && it.contains(&format!("({name},")))
        };
        let rest: String = DETOUR.split_inclusive('.').filter(is_kept).collect();
        prove().run_on(rest).assert_status("CounterSatisfiable");
    }
}

#[test]
fn an_axiom_without_a_model_is_not_called_needed() {
    let run = prove().args(["--minimal-axioms", "--strategy", "backward"]).run_on(DETOUR);
    run.assert_status("Theorem");
    assert_eq!(
        (comment(&run, "Needed"), comment(&run, "Neither")),
        (None, comment(&run, "Axioms"))
    );
}

/// Without the one typed formula, the numerals would name two individuals.
#[test]
fn dropping_an_axiom_does_not_change_what_the_others_mean() {
    let run = prove().arg("--minimal-axioms").run_on(
        "fof(one, axiom, ![X, Y]: X = Y). tff(fact, axiom, p(a)). fof(goal, conjecture, p(b) | 1 = 2).",
    );
    assert_eq!(comment(&run, "Needed"), Some("one, fact"));
}

#[test]
fn axioms_of_one_name_are_judged_apart() {
    let run = prove().arg("--minimal-axioms").run_on(
        "fof(a, axiom, r). fof(a, axiom, p). fof(b, axiom, ((r & p) => q) & ((~r & p) => q)). fof(g, conjecture, q).",
    );
    assert_eq!((comment(&run, "Axioms"), comment(&run, "Needed")), (Some("a, b"), Some("a, b")));
}

#[test]
fn it_says_when_the_listed_axioms_are_not_enough() {
    let says_so = |problem: &str| {
        prove().arg("--minimal-axioms").run_on(problem).stdout.contains("also rests on")
    };
    assert!(says_so(
        "fof(u, axiom, p(\"a\", \"b\")). fof(one, axiom, ![X, Y]: X = Y). fof(g, conjecture, q)."
    ));
    assert!(!says_so(DETOUR));
}

#[test]
fn the_axioms_of_every_answer_are_listed() {
    let run = prove()
        .args(["--minimal-axioms", "--answers", "all"])
        .run_on("fof(a, axiom, p(a)). fof(b, axiom, p(b)). fof(q, question, ?[X]: p(X)).");
    assert_eq!(run.stdout.matches("SZS answers").count(), 2);
    assert!(matches!(comment(&run, "Axioms"), Some("a, b" | "b, a")));
}
