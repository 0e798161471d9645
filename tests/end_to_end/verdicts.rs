//! What is printed must be true as it stands: the status, the answers, the unifiers and the tables.

use std::fs;

use crate::check::{assert_bad, check};
use crate::support::{Execute, TRIVIAL, problem_files, prove, refute};

fn status(problem: &str) -> String {
    prove().args(["--work-limit", "3000000"]).run_on(problem).status
}

#[test]
fn the_language_says_whether_a_type_variable_may_be_boolean() {
    let three = "tff(a, axiom, ![T: $tType]: ?[X: T, Y: T, Z: T]: (X != Y & Y != Z & X != Z)).";
    assert_eq!(status(three), "GaveUp");
    let in_thf =
        "thf(a, axiom, ![T: $tType]: ?[X: T, Y: T, Z: T]: ((X != Y) & (Y != Z) & (X != Z))).";
    assert_eq!(prove().run_on(in_thf).status, "Unsatisfiable");
}

#[test]
fn an_equation_means_the_same_beside_any_statement() {
    let problem = "fof(a, axiom, ~day & ~night). fof(g, conjecture, day = night).";
    for neighbour in ["", "tff(n, axiom, $ite(day, $true, $true)).", "thf(n, axiom, $true)."] {
        let found = status(&format!("{problem} {neighbour}"));
        assert!(["CounterSatisfiable", "GaveUp"].contains(&found.as_str()), "{neighbour}: {found}");
    }
}

#[test]
fn a_declaration_at_another_arity_makes_no_predicate_a_term() {
    let problem = "tff(e, axiom, $ite(r, r, $true)). tff(a, axiom, p(a) & p(b)).
        tff(t, type, p: ($i * $i) > $o). tff(g, conjecture, p(a) = p(b)).";
    assert_eq!(status(problem), "CounterSatisfiable");
}

#[test]
fn a_definition_may_mention_its_symbol_where_reduction_drops_it() {
    let problem = "thf(t, type, r: $o). thf(t, type, q: $o). thf(a, axiom, q).
        thf(d, definition, r = ((^[B: $o]: q) @ r)). thf(g, conjecture, r).";
    let run = prove().args(["--strategy", "definitions=stated"]).run_on(problem);
    assert_eq!((run.status.as_str(), run.stderr.as_str()), ("Theorem", ""));
}

#[test]
fn a_false_status_is_found_among_punctuation() {
    let proof = prove().run_on(TRIVIAL).stdout;
    for claim in ["% result:SZS status Satisfiable for it", "% [SZS status Satisfiable]"] {
        assert_bad(&check(TRIVIAL, format!("{claim}\n{proof}")), "Satisfiable");
    }
}

#[test]
fn values_of_the_conjecture_do_not_make_the_axioms_contradictory() {
    for (axioms, expected) in [
        ("", "Theorem"),
        (r#"fof(b, axiom, p("east"))."#, "Theorem"),
        (r#"fof(b, axiom, p("east") & p("west"))."#, "ContradictoryAxioms"),
    ] {
        let problem = format!(
            r#"fof(a, axiom, ![X]: X = c). {axioms} fof(g, conjecture, r("east", "west"))."#
        );
        let run = prove().arg("--contradictory-axioms").run_on(problem.clone());
        run.assert_status(expected);
        let claim = run.stdout.replace("status Theorem", "status ContradictoryAxioms");
        assert_eq!(check(&problem, claim).status == "VerifiedGood", expected != "Theorem");
    }
}

#[test]
fn an_answer_captures_no_variable_of_the_question() {
    let run =
        prove().run_on("fof(a, axiom, ![A, B]: r(A, B)). fof(q, question, ![X0]: ?[Y]: r(X0, Y)).");
    let answer = run.stdout.lines().find(|it| it.contains("SZS answers")).unwrap();
    assert!(answer.contains("[[") && !answer.contains("[[X0]"), "{answer}");
}

#[test]
fn a_list_of_answers_says_whether_a_limit_ended_it() {
    let list = |axiom| {
        let problem = format!("fof(a, axiom, n(z) & {axiom}). fof(q, question, ?[X]: n(X)).");
        prove().args(["--answers", "all", "--work-limit", "20000"]).run_on(problem).stdout
    };
    assert!(list("![X]: (n(X) => n(s(X)))").contains("% There may be more answers"));
    assert!(!list("n(s(z))").contains("more answers"));
}

#[test]
fn no_variable_that_a_printed_unifier_replaces_is_in_the_printed_clause() {
    let problem = "cnf(a, axiom, m(m(X, Y), Z) = m(X, m(Y, Z))). cnf(b, axiom, m(e, X) = X).
        cnf(c, axiom, m(i(X), X) = e). cnf(g, negated_conjecture, m(a, i(a)) != e).";
    let text = prove().args(["--proof", "text"]).run_on(problem).stdout;
    let steps: Vec<_> = text.lines().filter_map(|it| it.split_once(" with {")).collect();
    assert!(steps.len() >= 2, "{text}");
    for (clause, unifier) in steps {
        let words: Vec<_> = clause.split(|it: char| !it.is_alphanumeric()).collect();
        for (before, _) in unifier.match_indices(" ↦").map(|it| unifier.split_at(it.0)) {
            let replaced = before.rsplit(' ').next().unwrap();
            assert!(!words.contains(&replaced), "{clause} with {unifier}");
        }
    }
}

#[test]
fn a_counterexample_states_the_meaning_of_what_its_steps_take_away() {
    let problem = "tff(t, type, safe: $int > $o). tff(t, type, twice: $int > $int).
        tff(t, type, n: $int). tff(a, axiom, ![X: $int]: safe(X)).
        tff(b, axiom, ![X: $int]: twice(X) = $sum(X, X)). tff(g, conjecture, $less(twice(n), 9)).";
    let run = prove().args(["--strategy", "e-matching,unfold=on"]).run_on(problem);
    let solution = run.assert_status("CounterSatisfiable").stdout.clone();
    check(problem, solution.clone()).assert_status("VerifiedGood");
    let meaning = |symbol: &str| {
        let is_it = |it: &&str| it.starts_with("tff(meaning") && it.contains(symbol);
        solution.lines().find(is_it).unwrap_or_else(|| panic!("{solution}"))
    };
    for (symbol, forgery) in [
        ("safe(", ""),
        ("safe(", "tff(m, interpretation, ![X: $int]: ~safe(X))."),
        ("safe(", "tff(m, interpretation, ~safe(0))."),
        ("twice(", ""),
        ("twice(", "tff(m, interpretation, ![X: $int]: twice(X) = X)."),
    ] {
        assert_bad(&check(problem, solution.replace(meaning(symbol), forgery)), "");
    }
    let contradicted = format!("tff(m, interpretation, ~safe(0)).\n{}", meaning("safe("));
    assert_bad(&check(problem, solution.replace(meaning("safe("), &contradicted)), "has a table");
}

#[test]
fn a_solution_is_read_as_a_problem_is() {
    let problem = "fof(a, axiom, said('% SZS status Satisfiable for it', 'café')).
        fof(q, question, ?[X, Y]: said(X, Y)).";
    let solution = prove().raw_output(problem).stdout;
    let latin_1 = |text: &str| text.chars().map(|it| u8::try_from(it).unwrap()).collect::<Vec<_>>();
    check(problem, latin_1(str::from_utf8(&solution).unwrap())).assert_status("VerifiedGood");
    check(problem, solution).assert_status("VerifiedGood");
}

#[test]
fn each_new_symbol_and_introduced_formula_is_of_a_kind_that_the_bnf_has() {
    let mut seen = [false; 2];
    for problem in [
        "thf(t, type, p: ($i > $i) > $o). thf(t, type, f: $i > $i > $i).
         thf(g, conjecture, (![F: $i > $i]: (p @ F)) => ![Y: $i]: (p @ (^[X: $i]: (f @ X @ Y)))).",
        "tff(g, conjecture, ![T: $tType, X: T]: ?[Y: T]: X = Y).",
        "tff(t, type, p: $int > $o). tff(a, axiom, ![X: $int]: p(X)).
         tff(g, conjecture, ![X: $int]: $less($quotient_e(X, 2), X)).",
    ] {
        for line in prove().run_on(problem).stdout.lines() {
            let after = |word| line.split_once(word).map(|it| it.1.split(',').next().unwrap());
            let kinds = ["definition", "tautology", "assumption", "theory"];
            assert!(after("introduced(").is_none_or(|it| kinds.contains(&it)), "{line}");
            let kind = after("new_symbols(");
            assert!(kind.is_none_or(|it| it == "definition" || it == "skolem"), "{line}");
            assert!(!line.contains("status(esa)") || kind == Some("skolem"), "{line}");
            seen[0] |= kind == Some("definition");
            seen[1] |= kind == Some("skolem");
        }
    }
    assert_eq!(seen, [true; 2]);
}

/// Each `.s` file there is the output of a release for the problem beside it.
#[test]
fn stored_evidence_still_passes() {
    for problem in problem_files("tests/fixtures/evidence") {
        let solution = fs::read(problem.with_extension("s")).unwrap();
        let run = refute().args(["check", "-t", "0"]).arg(&problem).arg("-").run_on(solution);
        run.assert_status("VerifiedGood");
    }
}

#[test]
fn the_rarer_forms_of_the_grammar_are_read_with_their_meaning() {
    let identity =
        "thf(t, type, id: !>[T: $tType]: (T > T)). thf(d, axiom, id = (^[T: $tType, X: T]: X)).";
    let first = "$let(first: !>[T: $tType]: ((T * T) > T), first(T, X, Y) := X,";
    for (axioms, language, goal, [right, wrong]) in [
        ("", "tff", format!("{first} first($i, a, b) = a & first($int, 1, 2) = #)"), ["1", "2"]),
        (
            "",
            "tff",
            "$let([x: $i, y: $i, z: $i], [[x, y], z] := [[a, b], c], y = #)".into(),
            ["b", "c"],
        ),
        (identity, "thf", "(id @ $int @ 1) = #".into(), ["1", "2"]),
        ("", "thf", "(=) = (^[X: $i, Y: $i]: (Y = #))".into(), ["X", "Y"]),
        ("thf(t, type, c: colour).", "thf", "?[X: colour]: (X # c)".into(), ["=", "!="]),
    ] {
        let problem =
            |it| format!("{axioms} {language}(g, conjecture, {}).", goal.replace('#', it));
        prove().run_on(problem(right)).assert_status("Theorem");
        let found = status(&problem(wrong));
        assert!(["CounterSatisfiable", "GaveUp"].contains(&found.as_str()), "{goal}: {found}");
    }
}

#[test]
fn a_reader_is_told_what_is_likely_to_be_wrong() {
    for (text, advice) in [
        ("; a query\n(set-logic UF)\n(assert true)", "SMT-LIB"),
        ("formulas(sos).\n  p(x).\nend_of_list.", "Prover9"),
        ("tff(g, conjecture, ![X: $int]: X < X + 1).", "$less"),
        ("thf(t, type, c: colour). thf(g, conjecture, c = c).", "colour"),
    ] {
        prove().run_on(text).assert_mentions(advice);
    }
}
