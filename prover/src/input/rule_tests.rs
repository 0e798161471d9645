//! Tables for the rules of preprocessing that start from formulas.

use super::tests::{clauses, preprocessed};

/// The last formula is the conjecture.
fn with_goal(formulas: &[&str]) -> String {
    let role = |position| if position + 1 == formulas.len() { "conjecture" } else { "axiom" };
    let line = |(position, formula)| format!("fof(f{position}, {}, {formula}).", role(position));
    formulas.iter().enumerate().map(line).collect()
}

#[track_caller]
fn gives(strategy: &str, formulas: &[&str], expected: &[&str]) {
    let (mut terms, found) = clauses(&with_goal(formulas), strategy);
    let mut found: Vec<_> = found.iter().map(|it| terms.canonical(&it.literals)).collect();
    found.sort();
    assert_eq!(found, expected);
}

#[track_caller]
fn changes_nothing(setting: &str, formulas: &[&str]) {
    let text: String = formulas.iter().map(|it| format!("fof(f, axiom, {it}).")).collect();
    let [without, with] = ["plain", setting].map(|strategy| {
        let (mut terms, found) = clauses(&text, strategy);
        found.iter().map(|it| terms.canonical(&it.literals)).collect::<Vec<_>>()
    });
    assert_eq!(with, without);
}

const UNION: &str = "![X, A, B]: (in(X, union(A, B)) <=> (in(X, A) | in(X, B)))";

#[test]
fn a_defined_literal_gives_way_to_its_meaning_with_either_sign() {
    let expected = ["in(c,a) | in(c,b)", "~in(c,b)", "~in(c,d)"];
    gives("expand=all", &[UNION, "in(c, union(a, b))", "in(c, union(b, d))"], &expected);
}

#[test]
fn a_definition_stays_while_its_symbol_is_used() {
    let expected = [
        "in(X0,X1) | in(X0,X2) | ~in(X0,union(X1,X2))",
        "in(X0,union(X1,X2)) | ~in(X0,X1)",
        "in(X0,union(X1,X2)) | ~in(X0,X2)",
        "in(c,union(a,b))",
        "~in(c,b)",
        "~in(c,d)",
    ];
    gives("expand=goal", &[UNION, "in(c, union(a, b))", "in(c, union(b, d))"], &expected);
}

#[test]
fn an_equation_rewrites_only_to_uncover_a_head() {
    let formulas = [
        "![X]: (holds(at(big, X)) <=> ~small(X))",
        "huge = big",
        "![X]: twice(X) = at(X, X)",
        "holds(at(other, a)) & holds(at(other, b))",
        "holds(at(huge, twice(a)))",
    ];
    let twice = "=(at(X0,X0),twice(X0))";
    gives(
        "expand=all",
        &formulas,
        &[twice, "holds(at(other,a))", "holds(at(other,b))", "small(twice(a))"],
    );
}

#[test]
fn expansion_respects_its_side_conditions() {
    for definition in [
        "![X]: (even(X) <=> ~even(s(X)))",
        "![X, Y]: (even(X) <=> r(X, Y))",
        "![X]: (even(X) => r(X, X))",
        "![X]: (number(X) => (even(X) <=> r(X, X)))",
        "![X]: (even(s(X)) <=> r(X, s(X)))",
    ] {
        changes_nothing("expand=all", &[definition, "even(a)"]);
    }
}

#[test]
fn of_two_definitions_in_a_circle_that_of_the_rarer_symbol_is_expanded() {
    let formulas = ["![X]: (p(X) <=> q(f(X)))", "![X]: (q(X) <=> p(g(X)))", "p(a)", "p(b)", "q(c)"];
    let expected = ["p(X0) | ~p(g(f(X0)))", "p(a)", "p(b)", "p(g(f(X0))) | ~p(X0)", "~p(g(c))"];
    gives("expand=all", &formulas, &expected);
}

#[test]
fn expansion_stops_before_it_multiplies_a_clause_too_often() {
    let mut text = String::from("fof(g, axiom, p0(a)).");
    for level in 0..40 {
        let next = format!("p{}", level + 1);
        text += &format!("fof(d, axiom, ![X]: (p{level}(X) <=> ({next}(f(X)) & {next}(g(X))))).");
    }
    assert!(clauses(&text, "expand=all").1.len() < 10_000);
}

#[test]
fn expansion_that_comes_back_to_a_clause_leaves_fuel_for_others() {
    let formulas = ["![X]: (in(X, r) <=> in(X, X))", "![X]: (p(X) <=> q(X))", "p(a)", "in(r, r)"];
    let (mut terms, found) = clauses(&with_goal(&formulas), "expand=all");
    assert!(found.iter().any(|it| terms.canonical(&it.literals) == "q(a)"));
}

#[test]
fn a_clause_that_expands_to_tautologies_costs_completeness() {
    let text = with_goal(&["![X]: (p(X) <=> (q(X) | ~q(a)))", "~p(a)"]);
    assert!(preprocessed(&text, "expand=goal").set.is_incomplete);
}

#[test]
fn cases_share_their_witnesses() {
    let shares = |formula, expected| gives("share_witnesses=on", &[formula, "$false"], expected);
    shares("?[X]: p(X) | ?[Y, Z]: q(Y, Z)", &["p(sK1) | q(sK1,sK2)"]);
    shares(
        "(r & ?[X]: p(X)) | ?[Y]: p(f(Y)) | s",
        &["p(f(sK1)) | p(sK1) | s", "p(f(sK1)) | r | s"],
    );
    shares(
        "(?[X]: p(X) & ?[Y]: q(Y, Y)) | ?[Z]: p(f(Z))",
        &["p(f(sK1)) | p(sK2)", "p(f(sK1)) | q(sK1,sK1)"],
    );
    gives("share_witnesses=on", &["![X]: p(X) & ![Y]: q(Y, Y)"], &["~p(sK1) | ~q(sK1,sK1)"]);
}

#[test]
fn sharing_respects_its_side_conditions() {
    for formula in [
        "?[X]: p(X) & ?[Y]: ~p(Y)",
        "![Z]: (?[X]: q(Z, X) | ?[Y]: q(Y, Z))",
        "(r <=> ?[X]: p(X)) | ?[Y]: q(Y, Y)",
    ] {
        changes_nothing("share_witnesses=on", &[formula]);
    }
    let two_sorts = "tff(s, type, s: $tType). tff(p, type, p: s > $o). tff(q, type, q: $i > $o).
        tff(f, axiom, ?[X: s]: p(X) | ?[Y]: q(Y)).";
    let (mut terms, found) = clauses(two_sorts, "share_witnesses=on");
    let clause = terms.canonical(&found[0].literals);
    assert!(clause.contains("sK1") && clause.contains("sK2"), "{clause}");
}

#[test]
fn a_function_that_is_only_tested_becomes_a_predicate() {
    let formulas = ["![X]: (f(X) = yes => f(g(X)) = yes)", "yes = f(a)", "f(b) = yes"];
    gives("uncover_predicates=on", &formulas, &["sP1(a)", "sP1(g(X0)) | ~sP1(X0)", "~sP1(b)"]);
    gives(
        "uncover_predicates=on",
        &["f(a) = yes", "both(f(a), f(b), c) = both(yes, yes, c)"],
        &["sP1(a)", "~sP1(a) | ~sP1(b)"],
    );
}

#[test]
fn only_a_law_that_says_nothing_more_goes_with_the_encoding() {
    let formulas = ["![X, Y, Z]: if(X, X, Y, Z) = Y", "![X]: g(a) = X", "f(a) = yes"];
    let (terms, found) = clauses(&with_goal(&formulas), "uncover_predicates=on");
    let sizes: Vec<_> = found.iter().map(|it| terms.clause_size(&it.literals)).collect();
    assert_eq!(sizes, [4, 2]);
}

#[test]
fn uncovering_predicates_respects_its_side_conditions() {
    for other in ["f(b) = no", "g(f(b)) = g(a) & p(g(b))", "![X]: f(b) = X", "f(b) = f(a)"] {
        changes_nothing("uncover_predicates=on", &["f(a) = yes", other]);
    }
    changes_nothing("uncover_predicates=on", &["g(a, b) != g(b, a)", "p(g(a, a))"]);
}
