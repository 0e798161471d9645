//! Problems with numbers, through every stage.

use crate::check::check;
use crate::support::{Execute, Run, prove};

const TYPES: &str = "tff(t,type,f:$int>$int). tff(t,type,p:$int>$o). tff(t,type,n:$int).";

fn run_on_goal(goal: &str, options: &[&str]) -> (String, Run) {
    let problem = format!("{TYPES} tff(g,conjecture,{goal}).");
    let run = prove().args(options).run_on(problem.as_str());
    (problem, run)
}

#[track_caller]
fn assert_decided(status: &str, goals: &[&str]) {
    for goal in goals {
        let (problem, run) = run_on_goal(goal, &["--work-limit", "50000000"]);
        assert_eq!((run.status.as_str(), run.stderr.as_str()), (status, ""), "{goal}");
        check(&problem, run.stdout).assert_status("VerifiedGood");
    }
}

#[test]
fn numbers_are_exact() {
    assert_decided(
        "Theorem",
        &[
            "$sum(0.7,0.1) = 0.8 & 1.5e3 = 1500.0 & $sum(1/3,1/6) = 2/4 & $quotient(3,6) = 1/2",
            "$difference(-9223372036854775808,1) = -9223372036854775809",
            "$quotient_e(-9,-4) = 3 & $remainder_e(-9,-4) = 3 & $quotient_t(9,-4) = -2 & $remainder_f(9,-4) = -3",
            "$round(-2.5) = -2.0 & $round(7/2) = 4/1 & $to_int(-7/2) = -4 & $truncate(-0.9) = 0.0",
            "$is_int(4/2) & ~$is_int(0.5) & $is_rat(0.1) & $to_real($to_rat(0.25)) = 0.25",
        ],
    );
}

#[test]
fn each_operation_is_known_on_unknowns_too() {
    assert_decided(
        "Theorem",
        &[
            "![X:$int]: ($lesseq(X,$abs(X)) & $less($remainder_e(X,-3),3))",
            "![X:$int]: ($less(X,0) => ($lesseq($remainder_t(X,5),0) & $lesseq($quotient_f(X,5),$quotient_t(X,5))))",
            "![X:$int,Y:$int]: (Y != 0 => $product($to_rat(Y),$quotient(X,Y)) = $to_rat(X))",
            "![X:$real]: ($lesseq($floor(X),$round(X)) & $lesseq($round(X),$ceiling(X)))",
            "![X:$rat]: ($floor($truncate(X)) = $truncate(X) & $is_int($quotient_e(X,2/3)))",
            "![X:$real]: ($is_int(X) => ($is_int($sum(X,2.0)) & $is_rat(X)))",
            "![X:$real]: (X != 0.0 => $quotient(X,X) = 1.0)",
        ],
    );
}

#[test]
fn integers_are_discrete_and_the_other_sorts_are_dense() {
    assert_decided(
        "Theorem",
        &[
            "![X:$int,Y:$int]: ($less(X,Y) => $lesseq($sum(X,1),Y))",
            "![X:$int,Y:$int,Z:$int]: ~ ($product(3,X) = Y & $sum($product(6,Z),2) = Y)",
            "![X:$int,Y:$int,Z:$int]: ~ ($lesseq($product(7,X),Y) & $lesseq(Y,$sum($product(7,X),1))
                & $lesseq($sum($product(7,Z),3),Y) & $lesseq(Y,$sum($product(7,Z),4)))",
            "![X:$real,Y:$real]: ($less(X,Y) => ?[Z:$real]: ($less(X,Z) & $less($product(3.0,Z),$sum(X,$product(2.0,Y)))))",
            "![X:$int,Y:$int]: $lesseq($product(2,$product(X,Y)),$sum($product(X,X),$product(Y,Y)))",
            "(![X:$int]: $less(f(X),f($sum(X,1)))) => $less($sum(f(n),1),f($sum(n,2)))",
            "(p(n) & p($sum(n,1))) => ?[X:$int]: p($product(2,X))",
        ],
    );
}

#[test]
fn a_false_ground_goal_gets_values() {
    assert_decided(
        "CounterSatisfiable",
        &[
            "$product(3,3) = 6",
            "![X:$rat,Y:$rat]: ($less(X,Y) => $lesseq($sum(X,1/1),Y))",
            "![X:$real]: $product(3.0,X) != 1.0",
            "$less(n,0) => (p(f(n)) <=> p(f($abs(n))))",
            "$quotient_e(1,0) = $quotient_e(2,0)",
        ],
    );
    let goal = "![X:$int]: (($less(4,X) & $less(X,6)) => f(X) != 9)";
    let (problem, run) = run_on_goal(goal, &["--proof", "text"]);
    assert_eq!(run.evidence("Model")[0], "The conjecture g is false for X = 5.");
    assert!(run.evidence("Model").contains(&"f(X) = 9"));
    let bare = run_on_goal(goal, &["--proof", "text", "--strategy", "e-matching"]).1;
    assert_eq!(bare.evidence("Model")[..2], ["f(5) = 9", "sK1 = 5"]);
    check(&problem, run_on_goal(goal, &["--proof", "json"]).1.stdout).assert_status("VerifiedGood");
}

#[test]
fn nothing_finite_stands_in_for_the_numbers() {
    let induction = "(p(0) & ![X:$int]: (p(X) => p($sum(X,1)))) => ($lesseq(0,n) => p(n))";
    for goal in [induction, "?[X:$real]: $product(X,X) = 3.0"] {
        for strategy in ["plain", "default", "e-matching"] {
            run_on_goal(goal, &["--work-limit", "300000", "--strategy", strategy])
                .1
                .assert_status("GaveUp");
        }
        for strategy in ["finite-model", "ground", "forward"] {
            run_on_goal(goal, &["--strategy", strategy]).1.assert_status("Inappropriate");
        }
    }
}

#[test]
fn eliminating_a_predicate_respects_the_values_of_its_arguments() {
    let options = ["--no-check", "--strategy", "e-matching,eliminate_predicates=8"];
    run_on_goal("p($sum(n,n)) => p($product(2,n))", &options).1.assert_status("Theorem");
}

#[test]
fn numbers_that_are_only_declared_leave_the_problem_plain() {
    let (problem, run) = run_on_goal("(![X]: q(X,X)) => q(a,b)", &[]);
    assert!(!run.assert_status("CounterSatisfiable").evidence("FiniteModel").is_empty());
    check(&problem, run.stdout).assert_status("VerifiedGood");
}

#[test]
fn a_number_that_is_too_long_is_refused_or_costs_its_clause() {
    run_on_goal("$less(1.0,1e999999999999)", &[])
        .1
        .assert_status("InputError")
        .assert_mentions("1000 digits");
    let squares = "(p(2) & ![X:$int]: (p(X) => p($product(X,X)))) => p(3)";
    let (_, run) = run_on_goal(squares, &["--work-limit", "5000000", "--intent", "proof"]);
    assert_eq!(run.assert_status("GaveUp").stderr, "");
}

#[test]
fn rules_with_constraints_can_be_queried() {
    let rules = "tff(t,type,power:($int*$int)>$o). tff(a,axiom,power(0,1)).
        tff(b,axiom,![N:$int,V:$int]: (($lesseq(0,N) & power(N,V)) => power($sum(N,1),$product(2,V)))).";
    for (question, answer) in [
        ("?[V:$int]: power(5,V)", "[[32]|_]"),
        ("?[N:$int,V:$int]: (power(N,V) & $less(40,V) & $less(V,100))", "[[6,64]|_]"),
        ("?[X:$rat]: $sum($product(3/1,X),1/1) = 2/1", "[[1/3]|_]"),
    ] {
        let problem = format!("{rules} tff(q,question,{question}).");
        let run = prove().run_on(problem.as_str());
        assert!(run.stdout.contains(&format!("Tuple {answer}")), "{}", run.stdout);
        check(&problem, run.stdout).assert_status("VerifiedGood");
    }
}

#[test]
fn a_proof_for_people_has_infix_signs() {
    let (_, run) = run_on_goal(
        "$less(n,f(n)) => $less($sum(n,1),$product(2,$sum(f(n),$abs(n))))",
        &["--proof", "text"],
    );
    assert!(run.stdout.contains("n < f(n) → n + 1 < 2 · (f(n) + $abs(n))"), "{}", run.stdout);
    assert!(run.stdout.contains("[farkas times ["), "{}", run.stdout);
}
