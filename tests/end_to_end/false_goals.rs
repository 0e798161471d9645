//! False goals in every language: their counter-examples, and how those are explained.

use crate::check::{assert_bad, check};
use crate::support::{Execute, Run, prove, refute};

const SORTED: &str = "tff(t, type, a: $int > $int).
    tff(sorted, axiom, ![I: $int, J: $int]: ($lesseq(I, J) => $lesseq(a(I), a(J)))).
    tff(level, conjecture, ![N: $int]: a(N) = a($sum(N, 1))).";

const WEATHER: &str = "thf(t, type, rain: $o). thf(t, type, wet: $o).
    thf(a, axiom, rain => wet). thf(g, conjecture, wet => rain).";

fn explain(problem: &str) -> Run {
    prove().args(["--work-limit", "60000000", "--proof", "text"]).run_on(problem)
}

#[test]
fn each_kind_gets_an_interpretation_that_check_accepts() {
    for (problem, form) in [
        (WEATHER, "FiniteModel"),
        (SORTED, "Model"),
        (
            "tff(t, type, x: $int). tff(g, conjecture, $less(0, $ite($less(x, 0), $uminus(x), x))).",
            "Model",
        ),
        (
            "tff(t, type, f: [$real, $o] > $rat). tff(g, conjecture, f([0.5, $true]) = f([0.5, $false])).",
            "Model",
        ),
        ("tff(g, conjecture, ![X: $real]: $product(3.0, X) != 1.0).", "Model"),
        ("tff(g, conjecture, ![X: $int]: $quotient_e(X, 0) = 0).", "Model"),
        (
            "thf(g, conjecture, ![F: $i > $i, G: $i > $i, X: $i]: ((F @ (G @ X)) = (G @ (F @ X)))).",
            "FiniteModel",
        ),
        ("thf(g, conjecture, ![P: $i > $o]: (P @ (@+[X: $i]: (P @ X)))).", "FiniteModel"),
        (
            "tff(t, type, box: $tType > $tType). tff(g, conjecture, ![A: $tType, X: box(A), Y: box(A)]: X = Y).",
            "FiniteModel",
        ),
        (
            "thf(t, type, twice: !>[A: $tType]: ((A > A) > A > A)).
             thf(d, definition, ![A: $tType]: ((twice @ A) = (^[F: A > A, X: A]: (F @ (F @ X))))).
             thf(idle, axiom, ![A: $tType, X: A]: ((twice @ A @ (^[Y: A]: Y) @ X) = X)).
             thf(g, conjecture, ![F: $int > $int]: ((twice @ $int @ F @ 0) = (F @ 0))).",
            "Model",
        ),
        (
            "tff(t, type, side: $tType). tff(two, axiom, ![S: side]: ?[T: side]: S != T).
             tff(t, type, up: $int > $int). tff(grows, axiom, ![X: $int]: $less(X, up(X))).
             tff(g, conjecture, ![N: $int]: ($lesseq(0, N) => $less(0, N))).",
            "Model",
        ),
    ] {
        for format in ["tptp", "json"] {
            let run = prove().args(["--proof", format]).run_on(problem);
            assert!(
                !run.assert_status("CounterSatisfiable").evidence(form).is_empty()
                    && run.stderr.is_empty(),
                "{}",
                run.stderr
            );
            check(problem, &*run.stdout).assert_status("VerifiedGood");
        }
    }
}

#[test]
fn a_stored_counterexample_fits_no_other_problem() {
    let solution = prove().run_on(SORTED).stdout;
    assert_bad(&check(&SORTED.replace("$sum(N, 1)", "N"), &*solution), "conjecture level is true");
    assert_bad(
        &check(&SORTED.replace("a(I), a(J)", "a(J), a(I)"), &*solution),
        "no such conjecture",
    );
}

#[test]
fn only_the_integers_serve_an_endless_order() {
    let order = "fof(a, axiom, ![X]: ~lt(X, X)). fof(b, axiom, ![X]: ?[Y]: lt(X, Y)).
        fof(c, axiom, ![X, Y, Z]: ((lt(X, Y) & lt(Y, Z)) => lt(X, Z))).";
    let successor =
        "fof(a, axiom, ![X]: s(X) != z). fof(b, axiom, ![X, Y]: (s(X) = s(Y) => X = Y)).";
    for problem in [order, successor] {
        let find = |format| {
            prove().args(["--strategy", "counter-model", "--proof", format]).run_on(problem)
        };
        assert_eq!(
            find("text").assert_status("Satisfiable").evidence("Model")[0],
            "Domain of $i: the integers"
        );
        check(problem, find("tptp").stdout).assert_status("VerifiedGood");
    }
}

#[test]
fn the_text_starts_with_the_conjecture_that_fails_and_its_variables() {
    for (problem, form, line) in [
        (
            "tff(gap, conjecture, ![Low: $int, High: $int]: ~(Low = 4 & $sum(Low, 1) = High)).",
            "Model",
            "The conjecture gap is false for Low = 4, High = 5.",
        ),
        (
            "tff(both, conjecture, (![A: $int]: A = A) & (![B: $int]: B != 40)).",
            "Model",
            "The conjecture both is false for B = 40.",
        ),
        (
            r#"fof(a, axiom, p("x") & ~p("y") & ![X]: (X = "x" | X = "y")).
               fof(some, conjecture, ?[X]: p(X)). fof(all, conjecture, ![Any]: p(Any))."#,
            "FiniteModel",
            r#"The conjecture all is false for Any = "y"."#,
        ),
        (WEATHER, "FiniteModel", "The conjecture g is false."),
    ] {
        assert_eq!(explain(problem).assert_status("CounterSatisfiable").evidence(form)[0], line);
    }
    assert_eq!(explain(WEATHER).evidence("FiniteModel")[2..].len(), 2);
    assert!(explain(WEATHER).stdout.contains("rain is false\n"));
}

#[test]
fn a_symbol_that_only_the_goal_has_is_named() {
    let comments = |goal: &str| {
        let problem = format!(
            "tff(t, type, pet: $tType). tff(a, axiom, cat(tom) & mortal(tom)). tff(g, conjecture, {goal})."
        );
        let run = prove().args(["--proof", "none"]).run_on(problem);
        run.assert_status("CounterSatisfiable")
            .stdout
            .lines()
            .skip(1)
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        comments("mortle(tom)"),
        ["% No axiom has the goal's symbol mortle. The nearest that one has is mortal."]
    );
    assert!(comments("![P: pet]: $let(him: $i, him := tom, ~cat(him))").is_empty());
    assert_eq!(comments("'SZS status Theorem'").len(), 1);
}

#[test]
fn an_exact_problem_has_clauses_saturations_and_answers() {
    let clauses = refute().arg("clausify").run_on(WEATHER).stdout;
    prove().run_on(clauses).assert_status("Satisfiable");

    let run = prove().args(["--strategy", "plain"]).run_on(WEATHER);
    assert!(!run.assert_status("CounterSatisfiable").evidence("Saturation").is_empty());
    check(WEATHER, &*run.stdout).assert_status("VerifiedGood");
    assert_bad(
        &check(&WEATHER.replace("rain => wet", "wet => rain"), &*run.stdout),
        "does not imply",
    );

    let question = "thf(t, type, p: $i > $o). thf(t, type, a: $i). thf(t, type, b: $i).
        thf(a, axiom, $let(both: $o, both := (p @ a), $ite(both, p @ b, $false))). thf(q, question, ?[X: $i]: (p @ X)).";
    let run = prove().args(["--answers", "all"]).run_on(question);
    assert!(["[[a]|_]", "[[b]|_]"].iter().all(|it| run.stdout.contains(it)), "{}", run.stdout);
    check(question, &*run.stdout).assert_status("VerifiedGood");
}

#[test]
fn what_is_shared_is_named_so_that_clauses_grow_with_the_problem() {
    let size = |depth: usize| {
        let step = |body, n: usize| {
            format!("$let(x{n}: $i, x{n} := $ite(p(x{m}), f(x{m}, x{m}), x{m}), {body})", m = n - 1)
        };
        let goal = (1..=depth).rfold(format!("p(x{depth})"), step);
        refute()
            .arg("clausify")
            .run_on(format!("tff(g, conjecture, {goal})."))
            .assert_status("Success")
            .stdout
            .len()
    };
    assert!(size(200) < 3 * size(100));
}

#[test]
fn a_very_large_taxonomy_gets_its_small_model_at_once() {
    let subclass =
        |n: usize| format!("fof(s{n}, axiom, ![X]: (is(X, c{n}) => is(X, c{}))).\n", n / 3);
    let mut problem: String = (1..21_000).map(subclass).collect();
    problem += "fof(one, axiom, is(tom, c20000)). fof(other, axiom, ~is(jerry, c0)).";
    let run =
        prove().args(["--work-limit", "10000000", "--proof", "none", "--stats"]).run_on(problem);
    assert_eq!(run.assert_status("Satisfiable").statistic("slices"), "1");
}

#[test]
fn why3_is_told_of_a_refutation_only_if_its_encoding_lost_nothing() {
    let is_refuted = |axioms: &str| {
        let problem = format!(
            "tff(t, type, s: $tType). tff(t, type, c: s). tff(t, type, next: s > s). {axioms}
            tff(g, conjecture, ![N: $int]: $less(0, N))."
        );
        let output = prove().args(["--compat", "why3"]).raw_output(problem);
        String::from_utf8(output.stdout).unwrap().contains("Completion found")
    };
    assert!(is_refuted("") && is_refuted("tff(s_inversion, axiom, ![U: s]: U = c)."));
    assert!(!is_refuted("tff(s_inversion1, axiom, ![U: s]: (U = c | U = next(U)))."));
    assert!(!is_refuted("tff(even_inversion, axiom, ![Z]: (even(Z) => Z = zero))."));
    assert!(!is_refuted("tff(a, axiom, infix_at(f, x) = x)."));
    assert!(!is_refuted("tff(a, axiom, rliteral != rliteral1)."));
    assert!(!is_refuted(&format!(
        "tff(s_inversion, axiom, ![U: s]: ({})).",
        ["U = c"; 17].join(" | ")
    )));
    assert!(!is_refuted("fof(a, axiom, p)."));
}

#[test]
fn an_answer_is_one_to_the_question_as_it_is_written() {
    for question in [
        "tff(q, question, ![P: [$i, $i], P_1: $i]: ?[Y: $i]: $let([x: $i, y: $i], [x, y] := P, Y = y)).",
        "thf(t, type, p: $i > $i > $o). thf(t, type, a: $i). thf(a, axiom, p @ a @ a).
         thf(q, question, ?[X: $i]: ((^[Z: $i]: ?[Y: $i]: (p @ Z @ Y)) @ X)).",
    ] {
        let run = prove().args(["--answers", "1"]).run_on(question);
        assert!(!run.assert_status("Theorem").stdout.contains("SZS answers"), "{}", run.stdout);
    }
    let pair = "tff(t, type, c: [$i, $i]). tff(a, axiom, $let([x: $i, y: $i], [x, y] := c, p(x))). tff(q, question, ?[X]: p(X)).";
    assert!(prove().run_on(pair).stdout.contains("depends on an unnamed witness: c_2."));
}

#[test]
fn a_witness_cannot_take_the_name_of_a_symbol_that_the_form_lacks() {
    let problem = |name: &str| {
        format!(
            "thf(t, type, p: $i > $o). thf(t, type, {name}: $i).
             thf(some, axiom, ?[X: $i]: (p @ X)). thf(q, question, ?[X: $i]: (p @ X))."
        )
    };
    let solution = prove().run_on(problem("bob")).stdout;
    assert!(solution.contains("[[sK2]|_]"), "{solution}");
    assert_bad(&check(&problem("bob"), solution.replace("sK2", "bob")), "bob");
    let run = prove().run_on(problem("sK2"));
    assert!(run.stdout.contains("SZS answers") && !run.stdout.contains("[[sK2]"), "{}", run.stdout);
}
