//! `--models` and `--size`: finite models up to isomorphism.

use crate::check::{assert_bad, check};
use crate::support::{Execute, Run, TRIVIAL, prove, repository};

fn algebra(name: &str) -> String {
    std::fs::read_to_string(repository(&format!("tests/fixtures/algebras/{name}.p"))).unwrap()
}

fn list(problem: &str, options: &str) -> Run {
    prove().args(options.split(' ')).run_on(problem)
}

fn count(run: &Run) -> usize {
    run.stdout.matches("% SZS output start FiniteModel").count()
}

#[test]
fn the_counts_are_the_known_ones() {
    let graphs = "cnf(a, axiom, ~e(X, X)). cnf(b, axiom, ~e(X, Y) | e(Y, X)).";
    let relations =
        "tff(t, type, a: $tType). tff(t, type, b: $tType). tff(t, type, r: (a * b) > $o).
        tff(a, axiom, ![X: a, Y: b]: (r(X, Y) | ~r(X, Y))).";
    for (problem, size, known) in [
        (&*algebra("groups"), 8, 5),
        (&algebra("semigroups"), 4, 188),
        (&algebra("lattices"), 7, 53),
        (&algebra("quasigroups"), 5, 1411),
        (graphs, 6, 156),
        ("cnf(a, axiom, f(X) = f(X)).", 5, 47),
        ("cnf(a, axiom, p(X) | ~p(X)).", 20, 21),
        // A string keeps its element.
        (r#"cnf(a, axiom, p("a") | p("b"))."#, 2, 3),
        // Matrices of 1 × 2, 2 × 1 and 2 × 2, up to the order of their rows and columns.
        (relations, 2, 3 + 3 + 7),
        ("thf(t, type, f: $i > $i). thf(a, axiom, (^[X: $i]: (f @ (f @ X))) = f).", 4, 5),
    ] {
        let run = list(problem, &format!("--models all --size {size}"));
        assert_eq!(count(run.assert_status("Satisfiable")), known, "{problem}");
        assert!(run.stdout.contains("% The list is complete for the sizes asked for (unchecked)."));
    }
}

#[test]
fn the_run_says_what_it_has_ruled_out_and_what_is_open() {
    let goal = algebra("groups") + "fof(commutes, conjecture, ![X, Y]: times(X, Y) = times(Y, X)).";
    for (options, status, models, comment) in [
        ("--size 2..5", "GaveUp", 0, "% Sizes 2 to 5 are ruled out (unchecked)."),
        (
            "--size 6",
            "CounterSatisfiable",
            1,
            "% The list may be incomplete from size 6 on. It has 1 model, as asked.",
        ),
        ("--models 3", "CounterSatisfiable", 3, "% Size 7 is ruled out (unchecked)."),
    ] {
        let run = list(&goal, options);
        assert_eq!(count(run.assert_status(status)), models, "{options}");
        assert!(run.stdout.contains(comment), "{options}: {}", run.stdout);
    }
    let run = list(&goal, "--models all --size 6.. --work-limit 12000000");
    assert!(
        run.stdout
            .ends_with(&format!("a limit ended the search. It has {} models.\n", count(&run)))
    );
    assert!(
        list(TRIVIAL, "--models all").assert_status("Theorem").stdout.contains("the proof shows")
    );
}

#[test]
fn a_time_limit_keeps_the_models_and_counts_them() {
    let run = list("cnf(a, axiom, f(X, Y) = f(X, Y)).", "--models all --size 1..9 -t 2");
    assert!(
        run.assert_status("Satisfiable")
            .stdout
            .ends_with(&format!("It has {} models.\n", count(&run)))
    );
}

#[test]
fn check_takes_every_model_of_a_list() {
    for format in ["tptp", "json"] {
        let solution =
            list(&algebra("semigroups"), &format!("--models all --size 1..2 --proof {format}"))
                .stdout;
        check(&algebra("semigroups"), &*solution).assert_status("VerifiedGood");
        let commutative =
            algebra("semigroups") + "cnf(commutes, axiom, times(X, Y) = times(Y, X)).";
        assert_bad(&check(&commutative, &*solution), "commutes is false");
    }
}

#[test]
fn what_has_no_finite_models_to_list_is_refused() {
    list("tff(a, axiom, $less(1, 2)).", "--size 2").assert_mentions("arithmetic");
    list("thf(a, axiom, ![P: $i > $o]: (P = P)).", "--size 2")
        .assert_mentions("a function as a variable");
    for size in ["0", "3..2", "..4", "two"] {
        let output = prove().args(["--size", size]).raw_output(TRIVIAL);
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("expected a size from 1"),
            "{size}"
        );
    }
}
