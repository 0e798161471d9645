//! Satisfiable answers without a finite model, and numbers, strings and `$distinct` in any number.

use crate::check::{assert_bad, assert_unknown, check};
use crate::support::{Execute, Run, prove};

const CHECKED: &str = "% The saturation was checked by refute's independent checker.";

/// Only infinite sets are models.
const ENDLESS_CHAIN: &str = "
    fof(injective, axiom, ![X, Y]: (next(X) = next(Y) => X = Y)).
    fof(start, axiom, ?[Z]: ![X]: next(X) != Z).";

const NON_THEOREM: &str = "
    fof(rule, axiom, ![X]: (oak(X) => tree(X))).
    fof(goal, conjecture, ![X]: (tree(X) => oak(X))).";

#[track_caller]
fn assert_checked(problem: &str, run: &Run, status: &str) {
    assert!(run.assert_status(status).stdout.contains(CHECKED), "{}", run.stdout);
    assert!(!run.stderr.contains("dropped"), "{}", run.stderr);
    check(problem, run.stdout.as_str()).assert_status("VerifiedGood");
}

fn list(count: usize, item: impl Fn(usize) -> String, separator: &str) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn a_saturation_is_checked_and_can_be_checked_again() {
    for options in [&[][..], &["--proof", "json"], &["--strategy", "loop=otter,split=new"]] {
        let run = prove().args(options).run_on(ENDLESS_CHAIN);
        assert_checked(ENDLESS_CHAIN, &run, "Satisfiable");
        check(ENDLESS_CHAIN, run.evidence("Saturation").join("\n")).assert_status("VerifiedGood");
    }
    let unchecked = prove().arg("--no-check").run_on(ENDLESS_CHAIN);
    assert!(!unchecked.assert_status("Satisfiable").stdout.contains("checked"));
    check(ENDLESS_CHAIN, unchecked.stdout).assert_status("VerifiedGood");
}

#[test]
fn each_procedure_gives_a_checked_saturation() {
    let rules =
        "cnf(a, axiom, p(a)). cnf(b, axiom, ~p(X) | q(f(X))). cnf(c, axiom, ~q(X) | ~p(X)).";
    for strategy in ["forward", "hyper", "ground", "remove_unused=on,eliminate_predicates=4"] {
        assert_checked(rules, &prove().args(["--strategy", strategy]).run_on(rules), "Satisfiable");
    }
    // The table of `wide` would be too large to print.
    let wide = format!(
        "cnf(a, axiom, wide({})). cnf(b, axiom, c0 = c1 | c0 = c2). cnf(c, axiom, p(X) | X = c3).",
        list(9, |at| format!("c{at}"), ",")
    );
    assert_checked(&wide, &prove().args(["--strategy", "ground"]).run_on(&*wide), "Satisfiable");
}

#[test]
fn a_saturation_of_another_problem_is_bad() {
    let solution = prove().run_on(ENDLESS_CHAIN).stdout;
    let stronger = format!("{ENDLESS_CHAIN} fof(finite, axiom, ![X]: next(X) = X).");
    assert_bad(&check(&stronger, solution.as_str()), "does not imply");
    assert_bad(&check(ENDLESS_CHAIN, solution.replace("Satisfiable", "Theorem")), "says Theorem");
}

#[test]
fn a_saturation_without_a_certificate_is_neither_good_nor_bad() {
    let solution = "% SZS output start Saturation\ncnf(c1, plain, p).\n% SZS output end Saturation";
    assert_unknown(&check("cnf(a, axiom, p).", solution), "does not give its ordering");
}

/// The unit `goal(k)`, derived under the assumption `left`, subsumes the component `goal(k)`, and
/// must then not give way to that component's name.
#[test]
fn splitting_keeps_a_unit_that_has_subsumed_its_component() {
    let problem = "
        cnf(a, axiom, goal(k) | escape).
        cnf(b, axiom, left | right).
        cnf(c, axiom, ~left | goal(k)).
        cnf(d, axiom, ~escape | trap(X, u)).
        cnf(e, axiom, ~escape | ~trap(v, Y)).
        cnf(f, axiom, ~goal(X) | snare(X, u)).
        cnf(g, axiom, ~snare(k, Y)).";
    let strategy = "loop=otter,split=given,queues=fifo,selection=negative";
    prove()
        .args(["--no-check", "--strategy", strategy])
        .run_on(problem)
        .assert_status("Unsatisfiable");
}

#[test]
fn a_small_model_is_preferred_unless_the_method_rules_it_out() {
    for (options, form) in [
        (&[][..], "FiniteModel"),
        (&["--intent", "model"], "FiniteModel"),
        (&["--intent", "proof"], "Saturation"),
        (&["--strategy", "default"], "Saturation"),
    ] {
        let run = prove().args(options).run_on(NON_THEOREM);
        assert!(!run.assert_status("CounterSatisfiable").evidence(form).is_empty());
    }
}

#[test]
fn the_intent_to_find_a_model_gives_the_model_finder_longer() {
    let problem = format!("fof(a, axiom, $distinct({})).", list(90, |at| format!("c{at}"), ","));
    assert!(prove().run_on(&*problem).stdout.contains("start Saturation"));
    assert!(
        prove().args(["--intent", "model"]).run_on(&*problem).stdout.contains("start FiniteModel")
    );
}

#[test]
fn distinct_constants_need_no_clause_for_each_pair() {
    let distinct = |order: fn(usize) -> usize| {
        format!("$distinct({})", list(2000, |at| format!("k{}", order(at)), ","))
    };
    let apart = format!("fof(apart, axiom, {}).", distinct(|at| at));
    let within_linear_work = |more: &str| {
        prove()
            .args(["--work-limit", "1000000", "--strategy", "default"])
            .run_on(format!("{apart} {more}"))
    };
    for theorem in [
        "fof(g, conjecture, k3 != k1999).".to_owned(),
        "fof(a, axiom, f(k1) = k2). fof(g, conjecture, f(k1) != k7).".to_owned(),
        "fof(g, conjecture, ?[X]: (X != k0 & X != k1)).".to_owned(),
        format!("fof(g, conjecture, {}).", distinct(|at| 1999 - at)),
    ] {
        within_linear_work(&theorem).assert_status("Theorem");
    }
    let open = "fof(g, conjecture, k3 != other).";
    assert_checked(&format!("{apart} {open}"), &within_linear_work(open), "CounterSatisfiable");
}

#[test]
fn any_number_of_values_leaves_a_search_complete() {
    let facts = list(300, |at| format!("fof(f, axiom, age(\"person {at}\") = {at})."), "\n");
    let problem = format!("{ENDLESS_CHAIN} {facts}");
    assert_checked(&problem, &prove().run_on(&*problem), "Satisfiable");
    let values = list(40, |at| format!("p({at})"), " & ");
    let crowded = format!("fof(a, axiom, {values}). cnf(b, axiom, X = 0 | X = 1 | X = 2).");
    for strategy in ["plain", "ground"] {
        prove().args(["--strategy", strategy]).run_on(&*crowded).assert_status("Unsatisfiable");
    }
}

#[test]
fn nothing_is_claimed_about_a_number_that_equals_a_string() {
    for strategy in ["plain", "ground", "finite-model"] {
        let run = prove().args(["--strategy", strategy]).run_on("cnf(a, axiom, 1 = \"one\").");
        run.assert_status("GaveUp");
    }
}

#[test]
fn a_problem_without_formulas_gets_a_warning() {
    prove()
        .run_on("% Nothing was exported.")
        .assert_status("Satisfiable")
        .assert_mentions("no formulas");
}
