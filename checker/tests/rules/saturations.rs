//! Saturated sets: each rule's inferences must be redundant, under an admissible ordering and
//! selection.

use refute_checker::Form;

use crate::table::{assert_never_accepted, read};

/// Values are least, and then the symbols come in this order. Each weighs 1.
pub const PRECEDENCE: &str = "1, 2, 3, \"x\", function(a,0,1), function(b,0,1), function(c,0,1), \
    function(sk,0,1), function(sk,1,1), function(f,1,1), function(g,2,1), distinct('$i',3,1), \
    predicate(o,0,1), predicate(n,0,1), predicate(n,1,1), predicate(p,1,1), predicate(q,1,1), predicate(r,2,1)";

pub fn statement(kind: &str, details: &str) -> String {
    format!("fof({kind}, plain, $true, introduced({kind}, [{details}], [])).\n")
}

/// The clauses between semicolons, as `c1`, `c2` and so on.
pub fn clauses(row: &str) -> String {
    let clauses = (1..).zip(row.split(';').filter(|clause| !clause.trim().is_empty()));
    clauses
        .map(|(number, clause): (u32, _)| format!("cnf(c{number}, plain, {clause}).\n"))
        .collect()
}

pub fn ordering(kind: &str) -> String {
    statement("ordering", &format!("{kind}, [{PRECEDENCE}]")) + &statement("whole_distinct", "3")
}

/// Asserts that the evidence is refused for this reason, or with none, that it is accepted.
#[track_caller]
pub fn assert_verdict(problem: &str, evidence: &str, reason: &str) {
    match refute_checker::check_saturation(&read(problem), read(evidence).formulas()) {
        Ok(()) => assert!(reason.is_empty(), "accepted:\n{evidence}"),
        Err(it) => {
            assert!(!reason.is_empty() && it.reason().contains(reason), "{it}\n{evidence}");
            assert_never_accepted(&read(problem), Form::Saturation, &read(evidence));
        }
    }
}

/// The set is its own problem.
#[track_caller]
fn assert_set(row: &str, certificate: &str, reason: &str) {
    assert_verdict(&clauses(row), &(clauses(row) + certificate), reason);
}

/// Each row is refused without its last clause, which is the conclusion that is missing.
#[track_caller]
fn need_their_last_clause(rows: &[&str], certificate: &str) {
    for row in rows {
        assert_set(row, certificate, "");
        assert_set(row.rsplit_once(';').unwrap().0, certificate, "is not redundant");
    }
}

#[test]
fn every_rule_must_have_its_conclusion() {
    for kind in ["kbo", "layered_kbo", "lpo"] {
        need_their_last_clause(
            &[
                "q(X) | p(X); ~q(a); p(a)",
                "p(X) | p(a); p(a)",
                "f(X) != f(a) | X = b; a = b",
                "c = b | c = a; c = a | b != a",
                "f(a) = b; p(f(X)); p(b)",
                "f(X) = b; f(c) = a; b = a",
                "f(c) = a; f(X) != b; a != b",
                "$distinct(f(X), f(c), b) | f(X) != a; f(c) != a",
            ],
            &ordering(kind),
        );
    }
}

#[test]
fn the_direction_of_the_ordering_decides_what_is_rewritten() {
    for kind in ["kbo", "lpo"] {
        let turned = |word| statement("ordering", &format!("{kind}, [{PRECEDENCE}], {word}"));
        let [first, second] = ["g(b, a) = g(a, b); p(g(a, b))", "g(b, a) = g(a, b); p(g(b, a))"];
        assert_set(first, &ordering(kind), "");
        assert_set(first, &turned("right_to_left"), "is not redundant");
        assert_set(second, &turned("right_to_left"), "");
        assert_set(second, &ordering(kind), "is not redundant");
        assert_set(first, &turned("upside_down"), "only right_to_left");
    }
}

#[test]
fn a_contradiction_is_never_redundant() {
    for row in [
        "p(X); ~p(a)",
        "p(X) | p(Y); ~p(X) | ~p(Y)",
        "X = a; b != c",
        "f(X) != f(Y)",
        "1 = 2",
        "1 = \"x\"",
        "X = Y; p(1); p(2)",
        "X = 1 | X = 2; p(3)",
        "a = 1; a = 2",
        "$distinct(a, b, a)",
        "$distinct(a, b, c); c = a",
        "~$distinct(1, 2, 3)",
    ] {
        assert_set(row, &ordering("kbo"), "is not redundant");
    }
    assert_set("$false", &ordering("kbo"), "empty clause");
}

#[test]
fn a_value_counts_even_if_the_set_lacks_it() {
    let evidence = clauses("X = Y") + &statement("ordering", "kbo, []");
    assert_verdict("cnf(a, axiom, X = Y). cnf(b, axiom, 1 = 1).", &evidence, "");
    assert_verdict("cnf(a, axiom, X = Y). cnf(b, axiom, 1 = 1 | 2 = 2).", &evidence, "redundant");
}

#[test]
fn the_side_conditions_spare_inferences() {
    for row in [
        "q(X) | p(X); ~p(a)",
        "p(f(X)) | ~p(X); p(a)",
        "f(a) = b; p(b); p(X) | q(X)",
        "f(f(X)) = f(b) | p(X); f(a) != b",
        "X = 1 | X = 2 | p(X); q(3)",
        "$distinct(a, b, X) | p(f(f(f(X))))",
    ] {
        assert_set(row, &ordering("kbo"), "");
    }
}

#[test]
fn a_conclusion_may_be_redundant_in_each_way() {
    for row in [
        "q(X) | p(X); ~q(X) | ~p(X)",
        "q(X) | p(X); ~q(a); p(X)",
        "f(f(X)) = X; f(f(f(a))) != b; f(a) != b",
        "g(X, Y) = g(Y, X); p(g(a, b))",
        "r(X, Y) | X != Y | p(X); ~r(X, Y) | ~p(Y)",
        "q(X) | X != 1; ~q(2)",
    ] {
        assert_set(row, &ordering("kbo"), "");
    }
}

#[test]
fn a_selected_literal_takes_the_place_of_the_maximal_ones() {
    let selecting = |places| ordering("kbo") + &statement("selection", places);
    need_their_last_clause(&["~p(X) | q(X); p(a); q(a)"], &selecting("selected(c1, [1])"));
    assert_set("~p(X) | q(X); ~q(a)", &selecting("selected(c1, [1])"), "");
    let both = selecting("selected(c1, [1, 2])");
    need_their_last_clause(&["~p(X) | ~q(Y) | r(X, Y); p(a); q(b); r(a, b)"], &both);
    assert_set("~p(X) | ~q(X); p(a); q(b)", &both, "");
}

#[test]
fn an_inadmissible_selection_is_refused() {
    for (row, places, reason) in [
        ("p(a) | q(a); ~q(a) | p(a)", "selected(c1, [1])", "not a negative literal"),
        ("~p(a)", "selected(c1, [2])", "not a negative literal"),
        ("~p(a)", "selected(c1, [0])", "not a list"),
        ("~p(a) | ~p(b); p(a); a = b", "selected(c1, [1, 2])", "several literals"),
        ("a != a | b != b", "selected(c1, [1, 2])", "several literals"),
    ] {
        assert_set(row, &(ordering("kbo") + &statement("selection", places)), reason);
    }
}

#[test]
fn an_inadmissible_ordering_is_refused() {
    for (details, reason) in [
        ("kbo, [1, function(f,1,1), predicate(p,1,1)]", ""),
        ("rpo, [1, function(f,1,1), predicate(p,1,1)]", "none of"),
        ("kbo, [1, function(f,1,0), predicate(p,1,1)]", "weigh at least 1"),
        ("kbo, [1, function(f,1,-1), predicate(p,1,1)]", "weigh at least 1"),
        ("kbo, [function(f,1,1), 1, predicate(p,1,1)]", "not below"),
        ("kbo, [1, function(f,1,1), predicate(p,1,1), function(f,1,1)]", "twice"),
        ("kbo, [1, predicate(p,1,1)]", "lacks f"),
        ("kbo", "does not give"),
    ] {
        assert_set("p(f(1))", &statement("ordering", details), reason);
    }
    assert_set("p(a)", "", "does not give its ordering");
    assert_set("p(a)", &(ordering("kbo") + &statement("closed_world", "")), "several orderings");
}

#[test]
fn a_variable_side_keeps_to_its_sort() {
    let types = "tff(t, type, s: $tType). tff(t, type, a: s). tff(t, type, c: s).";
    for (disequation, reason) in [("f(b) != b", ""), ("c != a", "not redundant")] {
        let set =
            format!("{types} tcf(c1, plain, ![X: s, Y: s]: X = Y). tcf(c2, plain, {disequation}).");
        assert_verdict(&set, &(set.clone() + &ordering("kbo")), reason);
    }
}

#[test]
fn a_closed_world_is_true_by_its_facts_alone() {
    for (row, reason) in [
        ("p(a); ~p(X) | q(f(X)); q(f(a))", ""),
        ("p(a); ~p(X) | q(f(X))", "do not make it true"),
        ("p(X) | q(X); p(a); q(b)", ""),
        ("p(X) | q(X); p(a); ~q(b)", "do not make it true"),
        ("p(X) | q(X); p(a); q(f(a))", "do not make it true"),
        ("p(X)", "do not make it true"),
        ("X = a | X = b; c = a; p(c); ~p(X) | X != b", ""),
        ("a = b; p(a); ~p(b)", "do not make it true"),
        ("X = a; a != b", "do not make it true"),
        ("a = 1; a = 2", "two values"),
        ("f(a) = a", "with arguments"),
    ] {
        assert_set(row, &statement("closed_world", ""), reason);
    }
}
