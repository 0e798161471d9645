//! Finite models: finding, printing and checking them.

use crate::check::{assert_bad, check};
use crate::support::{Execute, Run, TRIVIAL, prove, repository};

const SWAP: &str = "fof(a, axiom, ![X]: f(X) != X). fof(b, axiom, p(c)).
    fof(g, conjecture, ![X]: p(X)).";

fn find(problem: &str, options: &[&str]) -> Run {
    prove().args(["--strategy", "finite-model", "--stats"]).args(options).run_on(problem)
}

#[test]
fn the_smallest_group_that_is_not_commutative_has_six_elements() {
    let group = std::fs::read_to_string(repository("problems/group_not_commutative.p")).unwrap();
    let run = find(&group, &["--proof", "text"]);
    let lines = run.assert_status("CounterSatisfiable").evidence("FiniteModel");
    assert_eq!(lines[2], "Domain: 1, 2, 3, 4, 5, 6");
    let table = lines.iter().skip_while(|line| **line != "times │ 1 2 3 4 5 6").skip(2).take(6);
    let mut rows: Vec<Vec<_>> = table.map(|row| row.split_whitespace().skip(2).collect()).collect();
    rows.iter_mut().for_each(|row| row.sort_unstable());
    assert_eq!(rows, [["1", "2", "3", "4", "5", "6"]; 6]);
}

#[test]
fn models_are_as_small_as_they_can_be() {
    for (problem, size) in [
        ("", "1"),
        (SWAP, "2"),
        ("cnf(a, axiom, f(X) != X). cnf(b, axiom, f(f(X)) != X).", "3"),
        ("fof(a, axiom, $distinct(a, b, c, d)).", "4"),
        // The small sort cannot be padded, so the other must not outgrow it.
        ("cnf(a, axiom, X = a | X = b). cnf(b, axiom, c != d).", "2"),
        ("fof(a, axiom, p(1) & q(2.0) & r(\"1\") & ($true | s(2, 3))).", "4"),
    ] {
        let run = find(problem, &[]);
        assert!(run.status.ends_with("Satisfiable"), "{problem}: {}", run.stderr);
        assert_eq!(run.statistic("domain size"), size, "{problem}");
    }
}

#[test]
fn a_model_covers_the_symbols_that_clausification_drops() {
    let problem = "fof(a, axiom, p | ($true | q(f(c)))). fof(d, axiom, ![X]: (r(X) <=> s(X))).";
    for strategy in ["finite-model,remove_unused=on", "ground,remove_unused=on"] {
        let run = find(problem, &["--strategy", strategy]);
        assert_eq!(run.assert_status("Satisfiable").evidence("FiniteModel").len(), 7);
    }
}

#[test]
fn what_is_removed_as_unused_is_true_in_the_model() {
    for definitions in [
        "fof(d, axiom, ![X]: (r(X) <=> ?[Y]: (f(Y) = X & ~p(Y)))).",
        "fof(d, axiom, ![X, Y]: (~r(Y, X) <=> (f(X) = Y | p(X)))). fof(e, axiom, s <=> ![X]: r(X, c)).",
        "fof(d, axiom, ![X]: (r(X) <=> ~p(f(X)))). fof(half, axiom, r(c)).",
        "fof(d, axiom, ![X]: (r(X) <=> p(X))). fof(pure, axiom, ![X]: (r(X) | ~t(X))).",
        "fof(pure, axiom, ![X]: (t(X) & (~t(X) | ~u(X)))).",
    ] {
        let run = find(&format!("{SWAP} {definitions}"), &[]);
        assert_eq!(run.assert_status("CounterSatisfiable").statistic("domain size"), "2");
        assert!(run.stderr.is_empty(), "{}", run.stderr);
    }
}

#[test]
fn an_impatient_finder_passes_over_sizes_that_are_hard_to_refute() {
    // Each size below 12 is a pigeonhole problem, and the constants use up the symmetry breaking.
    let pairs = (0..12).flat_map(|first| (0..first).map(move |second| (first, second)));
    let differ = |(first, second)| format!("cnf(a, axiom, f{first}(X) != f{second}(X)).");
    let constants = (0..60).map(|number| format!("cnf(b, axiom, f0(X) != c{number})."));
    let problem: String = pairs.map(differ).chain(constants).collect();
    let run = |strategy| find(&problem, &["--strategy", strategy, "--work-limit", "6000000"]);
    run("finite-model,patience=1").assert_status("Satisfiable");
    run("finite-model").assert_status("GaveUp");
}

#[test]
fn a_rotation_maps_the_model_to_itself() {
    // The pairs of different elements fall into triples, so there are 3, 7, 9, 13, … elements.
    let triples = "cnf(a, axiom, t(X, X) = X). cnf(b, axiom, t(X, Y) = t(Y, X)).
        cnf(c, axiom, t(X, t(X, Y)) = Y). fof(d, axiom, $distinct(a, b, c, d)).";
    for (rotation, fixed, size) in [("all", 0, 7), ("but_one", 1, 9)] {
        let strategy = format!("finite-model,rotation={rotation}");
        let run = find(triples, &["--strategy", &strategy, "--proof", "text"]);
        let lines = run.assert_status("Satisfiable").evidence("FiniteModel");
        let element = |name: &str| name.parse::<usize>().unwrap() - 1;
        let rows = lines.iter().skip_while(|line| !line.starts_with("t │")).skip(2).take(size);
        let table: Vec<Vec<_>> =
            rows.map(|row| row.split_whitespace().skip(2).map(element).collect()).collect();
        assert_eq!(table[0].len(), size);
        let next = |x: usize| if x < fixed { x } else { fixed + (x + 1 - fixed) % (size - fixed) };
        for (x, y) in (0..size).flat_map(|x| (0..size).map(move |y| (x, y))) {
            assert_eq!(table[next(x)][next(y)], next(table[x][y]), "{rotation}");
        }
    }
}

#[test]
fn a_lazy_finder_makes_only_the_instances_that_it_needs() {
    // The rule has 9⁷ instances, and its variables are all neighbours, so no split helps.
    let pairs = (0..7).flat_map(|first| (0..first).map(move |second| (first, second)));
    let clique: Vec<_> = pairs.map(|(first, second)| format!("~e(X{first}, X{second})")).collect();
    let problem = format!(
        "cnf(no_clique, axiom, {}). fof(nine, axiom, $distinct(a, b, c, d, g, h, i, j, k)).
         cnf(path, axiom, e(X, f(X))). cnf(both_ways, axiom, ~e(X, Y) | e(Y, X)).",
        clique.join(" | ")
    );
    let run = |strategy| find(&problem, &["--strategy", strategy, "--work-limit", "5000000"]);
    run("finite-model,first_size=9,lazy_instances=on").assert_status("Satisfiable");
    run("finite-model,first_size=9").assert_status("GaveUp");
}

#[test]
fn without_a_finite_model_the_finder_gives_up_and_says_why() {
    let two_and_three = "cnf(a, axiom, X = a | X = b). fof(b, axiom, $distinct(c, d, e)).";
    let wide = "cnf(a, axiom, s(X) != z). cnf(b, axiom, s(X) != s(Y) | X = Y).
        cnf(c, axiom, ~r(X, Y, Z, U) | ~r(V, W, X, Y) | r(Z, U, V, W) | r(s(X), W, U, Z)).";
    for (problem, options, reason) in [
        (TRIVIAL, &[][..], "no domain size can help"),
        (two_and_three, &[], "no domain size can help"),
        (wide, &["-m", "100"], "memory limit"),
    ] {
        let run = find(problem, options);
        assert!(run.assert_status("GaveUp").stdout.contains(reason), "{}", run.stdout);
    }
}

#[test]
fn check_evaluates_a_model_in_either_format() {
    for format in ["tptp", "json"] {
        let solution = find(SWAP, &["--proof", format]).stdout;
        assert!(solution.contains("% The model was checked"));
        check(SWAP, solution.as_str()).assert_status("VerifiedGood");
        assert_bad(&check(&SWAP.replace("!=", "="), solution.as_str()), "axiom a is false");
        assert_bad(&check(&SWAP.replace("![X]: p", "?[X]: p"), solution.as_str()), "is true");
        assert_bad(&check(SWAP, solution.replace("CounterSatisfiable", "Theorem")), "says Theorem");
    }
}

#[test]
fn a_problem_may_not_hold_an_interpretation() {
    let run = prove().run_on("fof(a, interpretation, p).");
    run.assert_status("Inappropriate").assert_mentions("interpretation");
}

/// For all X there are 150 values, each the opposite of the last, and the first unlike X.
fn alternation(last: &str) -> String {
    let variables: Vec<_> = (1..=150).map(|n| format!("Y{n}")).collect();
    let links: String = (1..150).map(|n| format!(" & (p(Y{n}) <~> p(Y{}))", n + 1)).collect();
    format!("fof(q, axiom, ![X]: ?[{}]: ((p(X) <~> p(Y1)){links} & {last})).", variables.join(","))
}

#[test]
fn a_long_row_of_quantifiers_gets_witnesses_that_are_checked() {
    let problem = alternation("(p(X) | p(Y1))");
    let run = find(&problem, &[]);
    let model = run.assert_status("Satisfiable").evidence("FiniteModel").join("\n");
    assert!(model.contains("skolemize_all") && model.contains("sK1("), "{model}");
    check(&problem, &*model).assert_status("VerifiedGood");

    let table =
        model.lines().find(|it| it.contains("interpretation") && it.contains("sK1(")).unwrap();
    let constant = r#"fof(forged,interpretation,sK1("1") = "1" & sK1("2") = "1")."#;
    assert_bad(&check(&problem, model.replace(table, constant)), "false, which comes from q");
    assert_bad(&check(&problem, model.replace(table, "")), "lacks sK1");
    assert_bad(&check(&format!("{problem} fof(r, axiom, ![X]: p(X))."), &*model), "comes from r");
    // Each of these would leave the status right, and the tables no model.
    let false_table = "fof(t, interpretation, ~u & ~v).";
    for (axiom, steps, reason) in [
        (
            "u",
            "fof(x, plain, $true, introduced(pure_predicate, [predicate(u, 0)], [])).",
            "remove nothing",
        ),
        (
            "u | v",
            "fof(x, axiom, u | v, file(f, r)).
             fof(y, plain, $true, inference(pure_literal, [status(esa)], [x])).",
            "by pure_literal",
        ),
        (
            "u <=> ~v",
            "fof(x, axiom, u <=> ~v, file(f, r)).
             fof(y, plain, $true, inference(definition_half, [status(esa)], [x])).",
            "by definition_half",
        ),
    ] {
        let forged = format!("{model}\n{false_table}\n{steps}");
        assert_bad(&check(&format!("{problem} fof(r, axiom, {axiom})."), forged), reason);
    }
}
