//! A floor on strength: the harder problems stay solved within a work limit.

use crate::support::{Execute, prove, repository};

/// Each limit is about three times the work that the default strategy needed when it was set.
const FLOOR: &[(&str, u64)] = &[
    ("ring_central_idempotents", 48_000_000),
    ("ring_boolean_commutative", 7_300_000),
    ("ring_cancellation", 2_500_000),
    ("huntington_double_complement", 2_200_000),
    ("lattice_distributive_dual", 1_700_000),
    ("boolean_associativity", 960_000),
    ("boolean_de_morgan", 790_000),
    ("equivalence_chain", 640_000),
    ("set_cantor", 590_000),
    ("lattice_median", 550_000),
    ("lattice_cancellation", 1_440_000),
    ("group_index_two", 280_000),
];

#[test]
fn the_harder_problems_stay_within_their_work_limits() {
    let is_lost = |(name, limit): &&(&str, u64)| {
        let file = repository(&format!("problems/{name}.p"));
        let options = ["--strategy", "default", "--work-limit", &limit.to_string()];
        let run = prove().args(options).arg(file).run();
        !["Theorem", "Unsatisfiable"].contains(&run.status.as_str())
    };
    let lost: Vec<_> = FLOOR.iter().filter(is_lost).collect();
    assert!(lost.is_empty(), "{lost:?}");
}

fn portfolio_status(problem: String) -> String {
    prove().args(["--cores", "1", "--work-limit", "30000000"]).run_on(problem).status
}

/// A run from all bits off to all on has a billion steps, whichever end has the lowest bit.
#[test]
fn a_binary_counter_is_run_in_jumps() {
    const BITS: usize = 30;
    for is_mirrored in [false, true] {
        let state = |free: usize, next: &str, rest: &str| {
            let mut bits: Vec<_> = (0..free).map(|bit| format!("B{bit}")).collect();
            bits.push(next.to_owned());
            bits.resize(BITS, rest.to_owned());
            if is_mirrored {
                bits.reverse();
            }
            format!("shows({})", bits.join(","))
        };
        let carry = |free| {
            format!("cnf(s, axiom, ~{} | {}).", state(free, "off", "on"), state(free, "on", "off"))
        };
        let rules: String = (0..BITS).map(carry).collect();
        let [first, last] = ["off", "on"].map(|bit| state(0, bit, bit));
        let problem =
            format!("{rules} cnf(a, axiom, {first}). cnf(g, negated_conjecture, ~{last}).");
        assert_eq!(portfolio_status(problem), "Unsatisfiable");
    }
}

/// Halpern and Moses's formula of modal logic: a world of depth n has two successors that differ in
/// bit n, and pass their bits on. So each of its models has at least 2¹⁰ worlds.
#[test]
fn a_modal_formula_with_only_large_models_saturates() {
    const DEPTH: usize = 10;
    let branching = |n: usize| {
        let (m, l) = (n + 1, n + 2);
        let child = |sign| format!("?[Y]: (r(X,Y) & d{m}(Y) & ~d{l}(Y) & {sign}b{m}(Y))");
        let kept = |sign| {
            format!("((d{n}(X) & {sign}b{n}(X)) => ![Y]: ((r(X,Y) & d{n}(Y)) => {sign}b{n}(Y)))")
        };
        let [left, right, on, off] = [child(""), child("~"), kept(""), kept("~")];
        format!(
            "(d{m}(X) => d{n}(X)) & {on} & {off} & ((d{n}(X) & ~d{m}(X)) => ({left} & {right}))"
        )
    };
    let here = (0..DEPTH).map(branching).collect::<Vec<_>>().join(" & ");
    let at = |level: usize| here.replace('X', &format!("X{level}"));
    let everywhere = (0..DEPTH).rfold(at(DEPTH), |below, level| {
        let next = level + 1;
        format!("({}) & ![X{next}]: (r(X{level},X{next}) => ({below}))", at(level))
    });
    let problem = format!("fof(a, axiom, ?[X0]: (d0(X0) & ~d1(X0) & {everywhere})).");
    assert_eq!(portfolio_status(problem), "Satisfiable");
}

#[test]
fn a_search_with_only_the_most_relevant_axioms_proves_but_shows_no_model() {
    let chain: String = (0..20).map(|n| format!("fof(c, axiom, p{n} => p{}).", n + 1)).collect();
    let noise: String = (0..500).map(|n| format!("fof(n, axiom, q{n} | r{n}).")).collect();
    let run = |strategy, goal| {
        let problem = format!("{noise} {chain} fof(g, conjecture, {goal}).");
        prove().args(["--stats", "--strategy", strategy]).run_on(problem)
    };
    assert_eq!(
        run("axioms=4", "p7 => p9").assert_status("Theorem").statistic("input clauses"),
        "6"
    );
    run("axioms=4", "p0 => p20").assert_status("GaveUp");
    run("axioms=4", "p9 => p7").assert_status("GaveUp");
    run("axioms=600", "p9 => p7").assert_status("CounterSatisfiable");
    let run = run("finite-model,axioms=4", "p9 => p7");
    assert!(run.assert_status("CounterSatisfiable").stderr.is_empty(), "{}", run.stderr);
}

/// A search that only runs forwards makes too many smaller theorems before it reaches this one.
#[test]
fn subgoals_meet_lemmas_halfway() {
    let calculus = "cnf(detachment, axiom, ~holds(if(X,Y)) | ~holds(X) | holds(Y)).
        cnf(k, axiom, holds(if(X,if(Y,X)))).
        cnf(s, axiom, holds(if(if(X,if(Y,Z)),if(if(X,Y),if(X,Z))))).";
    let run = |subgoals, goal| {
        let strategy = format!("subgoals={subgoals},queues=weight/negative:1+weight/axioms:1");
        let problem = format!("{calculus} cnf(goal, negated_conjecture, ~holds({goal})).");
        prove().args(["--work-limit", "3000000", "--strategy", &strategy]).run_on(problem)
    };
    let goal = "if(if(a,b),if(if(b,c),if(if(c,d),if(a,d))))";
    run("on", goal).assert_status("Unsatisfiable");
    run("off", goal).assert_status("GaveUp");
}

#[test]
fn typed_goals_of_the_kinds_that_users_state_are_proved() {
    let boxes = "tff(t, type, box: $tType > $tType). tff(t, type, bag: $tType > $tType). tff(t, type, done: $o).
        tff(t, type, fits: !>[A: $tType, B: $tType]: (A * B) > $o).";
    for problem in [
        "tff(g, conjecture, ![X: $real, Z: $real]: ($less(0.0, X) => ?[N: $int]: $less(Z, $product(X, $to_real(N))))).",
        "tff(g, conjecture, ![N: $int]: (($remainder_e(N, 1024) = 1 & $remainder_e(N, 729) = 1) => $remainder_e(N, 746496) = 1)).",
        "tff(g, conjecture, ![N: $int]: (($remainder_e(N, 49) = 0 & $remainder_e(N, 121) = 0 & $remainder_e(N, 169) = 0)
            => $remainder_e(N, 1002001) = 0)).",
        "tff(t, type, steps: ($int * $int * $int) > $o). tff(a, axiom, ![K: $int]: steps(1, K, K)).
         tff(b, axiom, ![N: $int, K: $int, R: $int]: (($less(1, N) & $remainder_e(N, 2) = 0 & steps($quotient_e(N, 2), $sum(K, 1), R)) => steps(N, K, R))).
         tff(c, axiom, ![N: $int, K: $int, R: $int]: (($less(1, N) & $remainder_e(N, 2) = 1 & steps($sum($product(3, N), 1), $sum(K, 1), R)) => steps(N, K, R))).
         tff(g, conjecture, ?[R: $int]: steps(7, 0, R)).",
        "thf(t, type, name: ($i > $o) > $i).
         thf(g, conjecture, ?[S: $i > $o, T: $i > $o]: (((name @ S) = (name @ T)) & (S != T))).",
        "thf(t, type, s: $i > $i). thf(a, axiom, ![X: $i]: ((s @ X) != X)).
         thf(g, conjecture, ~?[C: ($i > $i) > $i]: ![F: $i > $i, G: $i > $i]: (((C @ F) = (C @ G)) => (F = G))).",
        &format!("{boxes} tff(a, axiom, ![A: $tType, B: $tType, X: box(A), Y: B]: fits(box(A), B, X, Y)).
            tff(b, axiom, ![A: $tType, B: $tType, X: A, Y: bag(B)]: (fits(A, bag(B), X, Y) => done)). tff(g, conjecture, done)."),
    ] {
        assert_eq!(portfolio_status(problem.to_owned()), "Theorem", "{problem}");
    }
}
