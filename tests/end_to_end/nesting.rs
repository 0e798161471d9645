//! Deep input works up to a limit and is refused past it. The stack never overflows.

use refute_parser::MAX_NESTING;

use crate::support::{Execute, Run, prove};

const DEEP: usize = 10_000;

/// `core` inside `depth` levels of `open` and `close`.
fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), core, &close.repeat(depth)].concat()
}

/// Asserts that the problem is proved when it is deep, and refused when it is too deep.
fn assert_nests(problem: impl Fn(usize) -> String) {
    let run = prove().run_on(problem(DEEP));
    run.assert_status("Theorem");
    assert!(!run.evidence("CNFRefutation").is_empty());
    for depth in [MAX_NESTING + 2, 40 * MAX_NESTING] {
        assert_refused(&prove().run_on(problem(depth)));
    }
}

fn assert_refused(run: &Run) {
    run.assert_status("InputError").assert_mentions("nest");
    assert!(run.stderr.len() < 2000, "the whole line is quoted");
}

/// Nests a formula that says no more and no less than `p`.
fn assert_formula_nests(open: &str, close: &str) {
    assert_nests(|depth| {
        let formula = nest(open, "p", close, depth);
        format!("fof(a, axiom, {formula}). fof(t, axiom, t). fof(g, conjecture, p).")
    });
}

#[test]
fn parentheses() {
    assert_formula_nests("(", ")");
}

#[test]
fn negations() {
    assert_formula_nests("~ ", "");
}

#[test]
fn quantifiers() {
    assert_formula_nests("![X]: ", "");
    assert_formula_nests("?[X]: ", "");
}

#[test]
fn quantifiers_that_bind_nothing_add_no_steps_to_a_proof() {
    let steps = |depth| {
        let formula = nest("?[X]: ", "p(X)", "", depth);
        let run = prove().run_on(format!("fof(a, axiom, {formula}). fof(g, axiom, ![X]: ~p(X))."));
        run.assert_status("Unsatisfiable").evidence("CNFRefutation").len()
    };
    assert_eq!(steps(500), steps(2));
}

#[test]
fn conjunctions() {
    assert_formula_nests("(t & ", ")");
}

#[test]
fn disjunctions() {
    assert_formula_nests("(", " | p)");
}

#[test]
fn implications() {
    assert_formula_nests("(t => ", ")");
}

#[test]
fn equivalences() {
    assert_formula_nests("(t <=> ", ")");
}

#[test]
fn terms() {
    assert_nests(|depth| {
        let (general, ground) = (nest("f(", "X", ")", depth), nest("f(", "c", ")", depth));
        format!("fof(a, axiom, ![X]: p({general})). fof(g, conjecture, p({ground})).")
    });
}

#[test]
fn terms_under_rewriting() {
    assert_nests(|depth| {
        let term = nest("f(", "c", ")", depth);
        format!("fof(a, axiom, ![X]: f(X) = X). fof(g, conjecture, {term} = c).")
    });
}

#[test]
fn annotations() {
    assert_nests(|depth| {
        let source = nest("[", "note", "]", depth);
        format!("fof(g, conjecture, p | ~p, {source}).")
    });
}

/// Each of these is satisfiable, but resolution on the negative literal derives ever larger terms.
#[test]
fn terms_that_grow_in_the_search_end_cleanly() {
    let deeper = nest("f(", "X", ")", 3_000);
    for grown in [deeper.as_str(), "f(X, X)"] {
        let problem = format!(
            "cnf(start, axiom, p(c, c)).
             cnf(step, axiom, ~p(X, Y) | p({grown}, c)).
             cnf(stop, negated_conjecture, ~p(d, c))."
        );
        let run = prove().args(["--work-limit", "100000000"]).run_on(problem);
        assert!(["GaveUp", "Satisfiable"].contains(&run.status.as_str()));
    }
}

/// The normal form is a million levels deep. Giving up is allowed, but saturating would be wrong.
#[test]
fn a_term_too_deep_to_keep_does_not_make_a_theorem_satisfiable() {
    let inner = nest("f(", "X", ")", 1_000);
    let outer = nest("g(", "c", ")", 1_000);
    let problem = format!(
        "cnf(expand, axiom, g(X) = {inner}).
         cnf(start, axiom, p(c)).
         cnf(step, axiom, ~p(X) | p(g(X))).
         cnf(goal, negated_conjecture, ~p({outer}))."
    );
    for strategy in ["ordering=kbo", "ordering=lpo"] {
        let options = ["--work-limit", "100000000", "--strategy", strategy];
        let run = prove().args(options).run_on(problem.as_str());
        assert!(["GaveUp", "Unsatisfiable"].contains(&run.status.as_str()));
    }
}
