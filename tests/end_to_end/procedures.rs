//! The named strategies for the textbook procedures.

use crate::support::{Execute, Run, prove, repository};

fn run(strategy: &str, problem: &str) -> Run {
    prove().args(["--strategy", strategy, "--stats"]).run_on(problem)
}

fn chain(nodes: usize, recursion: &str) -> String {
    let edges: String =
        (1..nodes).map(|n| format!("cnf(e, axiom, edge(n{}, n{n})).", n - 1)).collect();
    format!(
        "{edges} fof(base, axiom, ![X, Y]: (edge(X, Y) => path(X, Y))).
         fof(step, axiom, ![X, Y, Z]: (({recursion}) => path(X, Z)))."
    )
}

#[test]
fn forward_chaining_ends_with_the_derived_facts() {
    for recursion in
        ["path(X, Y) & edge(Y, Z)", "edge(X, Y) & path(Y, Z)", "path(X, Y) & path(Y, Z)"]
    {
        let run = run("forward", &chain(20, recursion));
        let clauses = run.assert_status("Satisfiable").evidence("Saturation");
        assert_eq!(clauses.iter().filter(|line| line.contains("path(n")).count(), 190);
    }
}

#[test]
fn forward_chaining_works_in_proportion_to_the_facts() {
    for recursion in ["path(X, Y) & edge(Y, Z)", "edge(X, Y) & path(Y, Z)"] {
        let [small, large] = [100, 200].map(|nodes| {
            run("forward", &chain(nodes, recursion)).statistic("work").parse::<u64>().unwrap()
        });
        assert!(large < 9 * small / 2, "{recursion}: {small} and {large}");
    }
}

#[test]
fn each_procedure_proves_the_left_recursive_query() {
    for strategy in ["forward", "backward", "hyper", "ground"] {
        let file = repository("problems/left_recursive_path.p");
        let run = prove().args(["--strategy", strategy]).arg(file).run();
        assert!(run.assert_status("Theorem").stdout.contains("was checked"));
    }
}

#[test]
fn backward_chaining_leaves_unrelated_axioms_alone() {
    let problem =
        "cnf(zero, axiom, n(z)). cnf(next, axiom, ~n(X) | n(s(X))). fof(g, conjecture, q).";
    let run = run("backward", problem);
    assert_eq!(run.assert_status("GaveUp").statistic("generated clauses"), "0");
}

#[test]
fn ground_instantiation_decides_problems_without_functions() {
    let order = "cnf(a, axiom, ~r(X, X)). cnf(b, axiom, ~r(X, Y) | ~r(Y, Z) | r(X, Z)).
        cnf(c, axiom, r(X, Y) | r(Y, X) | X = Y). cnf(d, axiom, r(a, b)). cnf(e, axiom, r(b, c)).";
    run("ground", order).assert_status("Satisfiable").evidence("FiniteModel");
    run("ground", &format!("{order} cnf(f, axiom, d = a). cnf(g, axiom, r(c, d))."))
        .assert_status("Unsatisfiable");
}

#[test]
fn ground_instantiation_deepens_terms_and_takes_few_instances() {
    let problem =
        "cnf(a, axiom, n(z)). cnf(b, axiom, ~n(X) | n(s(X))). cnf(c, axiom, ~n(s(s(s(z))))).
        cnf(d, axiom, ~unrelated(X, Y, Z) | n(f(X, Y, Z))).";
    let run = run("ground", problem);
    assert_eq!(run.assert_status("Unsatisfiable").statistic("term depth"), "2");
    assert_eq!(run.statistic("generated clauses"), "5");
}

#[test]
fn a_procedure_that_does_not_fit_says_why() {
    for (strategy, problem, reason) in [
        ("forward", "cnf(a, axiom, p | q).", "Horn clauses, and this has two conclusions: p | q"),
        ("forward", "cnf(a, axiom, f(X) = X).", "equality"),
        ("ground,eager_instances=on", "cnf(a, axiom, p(f(X))).", "function symbols"),
        ("backward", "cnf(a, axiom, p).", "conjecture"),
    ] {
        run(strategy, problem).assert_status("Inappropriate").assert_mentions(reason);
    }
}

#[test]
fn eager_grounding_follows_a_long_run_in_few_rounds() {
    let steps: String =
        (1..300).map(|n| format!("cnf(n, axiom, next(t{}, t{n})).", n - 1)).collect();
    let lamp = "cnf(a, axiom, red(t0)). cnf(b, axiom, ~next(X, Y) | ~red(X) | red(Y) | green(Y)).
        cnf(c, axiom, ~next(X, Y) | ~green(X) | red(Y)). cnf(d, axiom, ~red(t299)).";
    let status = |more: &str, status| {
        let run = run("ground,eager_instances=on", &format!("{steps} {lamp} {more}"));
        assert!(run.assert_status(status).statistic("propositional models").len() == 1);
    };
    status("", "Satisfiable");
    status("cnf(e, axiom, ~green(t299)).", "Unsatisfiable");
}

#[test]
fn a_condition_is_taken_out_of_its_function_in_checked_steps() {
    let rules = "cnf(when, axiom, when(X, X, Y, Z) = Y).
        cnf(rule, axiom, when(big(X), yes, when(old(X), yes, wise(X), yes), yes) = yes).
        cnf(big, axiom, big(owl) = yes). cnf(goal, negated_conjecture, wise(owl) != yes).";
    let proof = run("uncover_conditions=on", &format!("{rules} cnf(old, axiom, old(owl) = yes)."));
    assert!(proof.assert_status("Unsatisfiable").stdout.contains("inference(congruence"));
    run("uncover_conditions=on", rules).assert_status("GaveUp");
}
