//! `refute clausify`.

use std::fs;

use refute_parser::{Language, Role};

use crate::support::{Execute, Run, TRIVIAL, prove, refute, repository};

fn clausify(problem: impl Into<Vec<u8>>) -> Run {
    refute().args(["clausify", "-t", "0"]).run_on(problem)
}

#[test]
fn the_output_is_cnf_with_the_goal_marked() {
    let clauses = clausify(TRIVIAL).assert_status("Success").formulas();
    let has_role = |role| clauses.iter().filter(|clause| clause.role == role).count();
    assert_eq!(clauses.len(), 2);
    assert_eq!(has_role(Role::NegatedConjecture), 1);
    assert!(clauses.iter().all(|each| each.language == Language::Cnf));
}

#[test]
fn the_clauses_are_unsatisfiable_exactly_for_theorems() {
    for (file, status) in [
        ("problems/curiosity_killed_the_cat.p", "Unsatisfiable"),
        ("problems/equivalence_andrews.p", "Unsatisfiable"),
        ("tests/cases/distinct_objects.p", "Unsatisfiable"),
        ("tests/cases/quoted_formula_names.p", "Unsatisfiable"),
        ("problems/quantifier_swap.p", "Satisfiable"),
        ("problems/equivalence_odd_chain.p", "Satisfiable"),
    ] {
        let clauses = clausify(fs::read(repository(file)).unwrap());
        clauses.assert_status("Success");
        assert_eq!(prove().run_on(clauses.stdout).status, status, "{file}");
    }
}

#[test]
fn a_value_that_is_simplified_away_stays_distinct() {
    for [first, second] in [[r#""north""#, r#""south""#], ["1", "2"]] {
        let problem = format!(
            "fof(one, axiom, ![X]: X = c). fof(a, axiom, p({first}) | $true). fof(b, axiom, p({second}))."
        );
        prove().run_on(clausify(problem).stdout).assert_status("Unsatisfiable");
    }
    let typed = r#"tff(one, axiom, ![X]: X = "north"). tff(a, axiom, p("south") | $true)."#;
    prove().run_on(clausify(typed).stdout).assert_status("Unsatisfiable");
}

#[test]
fn bad_input_is_refused() {
    clausify("fof(a, axiom, p").assert_status("SyntaxError");
}

/// Asserts that ten times as many levels give about ten times as much output.
fn assert_linear(level: impl Fn(usize) -> String) {
    let size = |depth: usize| {
        let levels: String = (0..depth).map(&level).collect();
        let run = clausify(format!("fof(a, axiom, {levels}p{}).", ")".repeat(depth)));
        // Unlike bytes, a count of lines and literals does not grow with the length of names.
        let stdout = &run.assert_status("Success").stdout;
        stdout.matches(['\n', '|']).count()
    };
    let (small, large) = (size(100), size(1000));
    assert!(small >= 100 && large <= 12 * small, "{small}, {large}");
}

#[test]
fn nested_equivalences_give_linear_output() {
    assert_linear(|level| format!("(p{level} <=> "));
}

#[test]
fn equivalences_under_quantifiers_give_linear_output() {
    assert_linear(|level| format!("?[X]: (p{level}(X) <~> "));
}

#[test]
fn disjunctions_of_conjunctions_give_linear_output() {
    assert_linear(|level| format!("((p{level} & q{level}) | "));
}

#[test]
fn alternating_connectives_give_linear_output() {
    assert_linear(|level| format!("(p{level} {} ", ["&", "|"][level % 2]));
}
