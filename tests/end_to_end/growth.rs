//! Long and deeply shared formulas: the work and the proof grow no faster than the input.

use crate::support::{Execute, Run, prove};

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

/// Declares `stem0` to `stem{count}`.
fn declared(count: usize, stem: &str, sort: &str) -> String {
    joined(count + 1, "\n", |it| format!("tff(t, type, {stem}{it}: {sort})."))
}

/// `count` levels around `core`, of which each opens one bracket.
fn nested(count: usize, level: impl Fn(usize) -> String, core: &str) -> String {
    joined(count, "", level) + core + &")".repeat(count)
}

fn solve(problem: String) -> Run {
    let run = prove().args(["--cores", "1", "--work-limit", "200000000"]).run_on(problem);
    assert!(["Theorem", "Unsatisfiable"].contains(&run.status.as_str()), "{run:.2000?}");
    run
}

/// Asserts that four times the size gives at most six times the proof, and returns the larger proof.
#[track_caller]
fn assert_linear(size: usize, problem: impl Fn(usize) -> String) -> String {
    let [small, large] = [size, 4 * size].map(|it| solve(problem(it)).stdout);
    assert!(large.len() <= 6 * small.len(), "{} and {}", small.len(), large.len());
    large
}

#[test]
fn a_row_of_quantifiers() {
    let proof = assert_linear(50, |size| {
        let row = joined(size, ",", |it| format!("V{it}"));
        let each = joined(size, " | ", |it| format!("ill(V{it})"));
        format!("fof(g, conjecture, ![{row}]: (ill(V7) => ({each}))).")
    });
    assert_eq!(proof.matches("skolemize_all").count(), 1);
    assert_linear(50, |size| {
        let row = joined(size, ",", |it| format!("V{it}: $i"));
        let each = joined(size, " | ", |it| format!("(P @ V{it})"));
        format!("thf(g, conjecture, ![P: $i > $o, {row}]: ((P @ V7) => ({each}))).")
    });
}

fn wide_clause(size: usize, denial: &str) -> String {
    let each = joined(size, " | ", |it| format!("seat(X, s{it})"));
    format!("cnf(wide, axiom, {each}). cnf(denial, axiom, {denial}).")
}

#[test]
fn a_wide_clause() {
    let proof = assert_linear(100, |size| wide_clause(size, "~seat(X, Y)"));
    assert_eq!(proof.matches("cut_literals").count(), 1);
}

#[test]
fn a_wide_clause_loses_only_what_a_unit_denies_outright() {
    for (size, denial, literals_left) in [
        (100, "~seat(Y, s3)", 99),
        (100, "~seat(ann, s3)", 100),
        (100, "seat(Y, s3)", 100),
        (100, "~seat(Y, s3) | late", 100),
        (99, "~seat(Y, s3)", 99),
    ] {
        let run = crate::support::refute().arg("clausify").run_on(wide_clause(size, denial));
        let widest = run.stdout.lines().map(|it| it.matches("seat(").count()).max();
        assert_eq!(widest, Some(literals_left), "{denial}");
    }
}

#[test]
fn a_long_conjunction_in_thf() {
    assert_linear(120, |size| {
        let each = joined(size, " & ", |it| format!("(wet @ d{it})"));
        declared(size, "d", "$i")
            + "thf(t, type, wet: $i > $o). thf(a, axiom, ![D: $i]: (wet @ D))."
            + &format!("thf(g, conjecture, {each}).")
    });
}

#[test]
fn a_long_sum() {
    assert_linear(100, |size| {
        let forwards = nested(size, |it| format!("$sum(n{it}, "), "1");
        let backwards = nested(size, |it| format!("$sum(n{}, ", size - 1 - it), "0");
        declared(size, "n", "$int")
            + &format!("tff(g, conjecture, $less({backwards}, {forwards})).")
    });
}

#[test]
fn a_distinct_goal_costs_by_its_pairs() {
    let [small, large] = [12, 24].map(|size| {
        let terms = joined(size, ",", |it| format!("$difference(N, {it})"));
        solve(format!("tff(g, conjecture, ![N: $int]: $distinct({terms})).")).stdout.len()
    });
    assert!(large <= 6 * small, "{small} and {large}");
}

/// A counter that falls by 2 at each step, and a claim about how far it has fallen.
fn countdown(size: usize, distance: usize) -> String {
    let step = |it| format!("tff(a, axiom, $difference(n{it}, 2) = n{}).", it + 1);
    declared(size, "n", "$int")
        + &joined(size, "\n", step)
        + &format!("tff(g, conjecture, $difference(n0, n{size}) = {distance}).")
}

#[test]
fn a_chain_of_assignments() {
    assert_linear(110, |size| countdown(size, 2 * size));
}

#[test]
fn substituting_assignments_loses_and_adds_nothing() {
    let status = |problem| prove().args(["--strategy", "e-matching"]).run_on(problem).status;
    assert_eq!(status(countdown(110, 221)), "CounterSatisfiable");
    // A second value for a constant, and a cycle.
    for (equation, expected) in [
        ("n5 = $sum(n7, 4)", "CounterSatisfiable"),
        ("n5 = $sum(n7, 5)", "Theorem"),
        ("n0 = $sum(n110, 220)", "CounterSatisfiable"),
        ("n0 = n110", "Theorem"),
    ] {
        let problem = countdown(110, 221) + &format!("tff(b, axiom, {equation}).");
        assert_eq!(status(problem), expected, "{equation}");
    }
}

#[test]
fn a_chain_of_local_definitions() {
    assert_linear(100, |size| {
        let level = |it| format!("$let(n{0}: $int, n{0} := $difference(n{it}, 3), ", it + 1);
        let goal = nested(size, level, &format!("$less(n{size}, n0)"));
        format!("tff(t, type, n0: $int). tff(g, conjecture, {goal}).")
    });
}

#[test]
fn local_definitions_that_are_each_used_twice() {
    // With a quantifier around them, the names take its variable.
    for (prefix, first) in [("", "start"), ("![S: $i]:", "S")] {
        let proof = assert_linear(20, |size| {
            let level = |it| format!("$let(t{0}: $i, t{0} := fork(t{it}, t{it}), ", it + 1);
            let goal = nested(size, level, &format!("tree(t{size})"));
            format!(
                "tff(a, axiom, ![L, R]: tree(fork(L, R))).
                 tff(g, conjecture, {prefix} $let(t0: $i, t0 := {first}, {goal}))."
            )
        });
        assert!(proof.contains("name_shared"));
    }
}

#[test]
fn a_running_minimum_under_a_quantifier() {
    assert_linear(20, |size| {
        let least = |it| format!("$ite($less(n{it}, m{it}), n{it}, m{it})");
        let level = |it| format!("$let(m{0}: $int, m{0} := {1}, ", it + 1, least(it));
        let goal = nested(size, level, &format!("$lesseq(m{size}, M)"));
        declared(size, "n", "$int")
            + &format!("tff(g, conjecture, ![M: $int]: $let(m0: $int, m0 := M, {goal})).")
    });
}

/// A claim that a sum of costs, each 2 or 5, is at least `least`.
fn costs(size: usize, least: usize) -> String {
    let sum = nested(size, |it| format!("$sum($ite(c{it}, 2, 5), "), "0");
    declared(size, "c", "$o") + &format!("tff(g, conjecture, $greatereq({sum}, {least})).")
}

#[test]
fn a_sum_of_conditionals() {
    assert_linear(20, |size| costs(size, 2 * size));
    let run = prove().args(["--work-limit", "20000000"]).run_on(costs(12, 25));
    assert!(["CounterSatisfiable", "GaveUp"].contains(&run.status.as_str()), "{}", run.status);
}

#[test]
fn conditionals_inside_conditions() {
    assert_linear(20, |size| {
        let nest = (0..size).fold("on".to_owned(), |it, _| format!("$ite({it}, on, off)"));
        format!("tff(a, axiom, on). tff(g, conjecture, {nest}).")
    });
}

#[test]
fn a_wide_tuple() {
    assert_linear(30, |size| {
        let [left, right] = ["l", "r"].map(|stem| joined(size, ",", |it| format!("{stem}{it}")));
        format!("tff(a, axiom, [{left}] = [{right}]). tff(g, conjecture, r7 = l7).")
    });
}

/// Implications that each need the type that the one before has.
fn polymorphic_chain(length: usize) -> String {
    let declaration = |it| format!("tff(t, type, p{it}: !>[A: $tType]: (A > $o)).");
    let link =
        |it| format!("tff(a, axiom, ![A: $tType, X: A]: (p{it}(A, X) => p{}(A, X))).", it + 1);
    joined(length + 1, "\n", declaration)
        + &joined(length, "\n", link)
        + "tff(t, type, s: $tType). tff(t, type, c: s). tff(h, axiom, p0(s, c))."
        + &format!("tff(g, conjecture, p{length}(s, c)).")
}

#[test]
fn the_portfolio_raises_a_cap_before_it_gives_up() {
    solve(polymorphic_chain(40));
}

#[test]
fn a_strategy_that_meets_a_cap_names_it() {
    for (strategy, key) in
        [("type_rounds=2", "(type_rounds)"), ("formula_size=3", "(formula_size)")]
    {
        let run = prove().args(["--strategy", strategy]).run_on(polymorphic_chain(12));
        run.assert_status("GaveUp");
        assert!((run.stdout + &run.stderr).contains(key), "{strategy}");
    }
}
