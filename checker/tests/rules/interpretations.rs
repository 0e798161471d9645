//! Interpretations by definitions: how they are read, what is true in them, and what must be proved.

use refute_checker::{Checker, Form, Rejection};
use refute_parser::Reader;

use crate::table::{assert_never_accepted, read};

const SYMBOLS: &str = "thf(t, type, c: $tType). thf(t, type, a: c). thf(t, type, f: c > c).
    thf(t, type, p: c > $o). thf(t, type, h: (c > $o) > $int).";

const MEANINGS: &str = "e1: c; e2: c; (![X: c]: ((X = e1) | (X = e2))) & $distinct(e1, e2); a = e1;
    ![X: c]: ((f @ X) = $ite(X = e1, e2, e1)); p = (^[X: c]: (X = e1));
    ![P: c > $o]: ((h @ P) = $ite(P @ e2, 7, 3))";

/// The statements are separated by `;`. The conjecture at `fails` is said to be false.
fn verdict(
    problem: &str,
    fails: Option<usize>,
    statements: &str,
    proof: &str,
) -> Result<(), Rejection> {
    let fails = fails.map_or(String::new(), |position| format!(", fails({position})"));
    let mut text = format!(
        "thf(format, interpretation, $true, introduced(tautology, [interpretation(1{fails})], []))."
    );
    for part in statements.split(';').map(str::trim).filter(|it| !it.is_empty()) {
        let is_declaration = part
            .split_once(':')
            .is_some_and(|it| it.0.chars().all(|it| it.is_alphanumeric() || it == '\''));
        text += &format!(
            "thf(part, {}, {part}).\n",
            if is_declaration { "type" } else { "interpretation" }
        );
    }
    let reader = Reader::new().with_interpretations().without_type_check();
    let (problem, model) =
        (read(problem), reader.read_bytes("model", (text + proof).as_bytes()).unwrap());
    refute_checker::check_model(&problem, model.formulas())
        .inspect_err(|_| assert_never_accepted(&problem, Form::Model, &model))
}

#[track_caller]
fn assert_refused(verdict: Result<(), Rejection>, reason: &str) {
    let rejection = verdict.expect_err(reason).to_string();
    assert!(rejection.contains(reason), "{rejection}");
}

#[test]
fn terms_have_their_standard_values() {
    for (formula, is_true) in [
        ("(p @ a) & ~(p @ (f @ a))", true),
        ("(^[X: c]: (f @ (f @ X))) = (^[X: c]: X)", true),
        ("?[X: c]: ((f @ X) = X)", false),
        ("![P: c > $o]: (((h @ P) = 3) | (P @ (f @ a)))", true),
        ("![F: c > c]: ?[X: c]: ((F @ X) = X)", false),
        ("?[H: (c > $o) > $o]: ![P: c > $o]: ((H @ P) <=> (P = p))", true),
        ("![B: $o, T: [c, $o]]: (T != [a, B])", false),
        ("(@+[X: c]: ~(p @ X)) = (f @ a)", true),
        ("(@-[X: c]: (p @ X)) = a", true),
        ("(@-[X: c]: $true) = a", false),
        ("$let(g: c > c, g := f, ((g @ a) = a))", false),
        ("$distinct(a, (f @ a), (f @ (f @ a)))", false),
        ("$sum(h @ p, $remainder_e(-7, 2)) = 4", true),
        ("$less($quotient(1.0, 3.0), 0.3)", false),
        // A part that has no value does not matter here.
        ("(![G: $int > $int]: ((G @ 0) = 0)) | (p @ a)", true),
    ] {
        for (role, fails, is_good) in [("axiom", None, is_true), ("conjecture", Some(6), !is_true)]
        {
            let verdict =
                verdict(&format!("{SYMBOLS} thf(f, {role}, {formula})."), fails, MEANINGS, "");
            assert_eq!(verdict.is_ok(), is_good, "{role} {formula}: {verdict:?}");
        }
    }
}

#[test]
fn a_domain_has_one_of_two_forms() {
    let problem = "thf(t, type, c: $tType). thf(a, axiom, ![X: c, Y: c]: (X = Y)).";
    assert!(verdict(problem, None, "e: c; ![X: c]: (X = e)", "").is_ok());
    let onto = "(![X: c]: ?[I: $int]: (X = (at @ I)))";
    for (domain, reason) in [
        ("", "cannot be evaluated"),
        ("![X: c]: ((X = e) | (X = d))", "neither a domain"),
        ("(![X: c]: ((X = e) | (X = e))) & $distinct(e, e)", "has a value already"),
        ("(![X: c]: (X = e)) & $distinct(e, d)", "neither a domain"),
        ("?[X: c]: (X = e)", "neither a domain"),
        ("![X: c]: (X = X)", "neither a constant"),
        ("![X: c]: (X = e); ![X: c]: (X = d)", "neither a domain"),
        ("![X: $o]: (X = b)", "has a domain already"),
        ("![X: $int]: (X = 0)", "has a domain already"),
        (
            &format!("{onto} & (![I: $int, J: $int]: (((at @ I) = (at @ J)) => (I = I)))"),
            "neither a domain",
        ),
        (
            &format!("{onto} & (![I: $int, J: $int]: (((at @ I) = (at @ J)) => (I = J)))"),
            "no proof shows",
        ),
    ] {
        assert_refused(
            verdict(problem, None, &format!("e: c; d: c; b: $o; at: $int > c; {domain}"), ""),
            reason,
        );
    }
}

#[test]
fn definitions_are_explicit_and_total() {
    let problem = "thf(t, type, p: $o). thf(t, type, q: $o). thf(t, type, f: $int > $int > $int).";
    assert!(
        verdict(problem, None, "p; q <=> ~p; ![X: $int, Y: $int]: (Y = (f @ Y @ X))", "").is_ok()
    );
    for (definitions, reason) in [
        ("p; q", "lacks f"),
        ("p; ~p", "has a value already"),
        ("p <=> ~p", "used before"),
        ("p <=> ~q; q <=> p", "has a value already"),
        ("p <=> ~q; q", "used before"),
        ("p | q", "neither a domain"),
        ("![X: $int]: ((f @ X @ X) = 0)", "neither a domain"),
        ("![X: $int]: ((f @ X @ 0) = 0)", "neither a domain"),
        ("![X: $int, Y: $int]: (p <=> (X = Y))", "neither a domain"),
        ("(q => p) & (q => ~p)", "neither a domain"),
        ("(p => q) & (~p => ~p)", "neither a domain"),
        ("![X: $int]: ($quotient_e(X, 1) = 0)", "neither a domain"),
        ("![X: $int]: ($quotient_e(X, 0) = $sum(1, $quotient_e(X, 0)))", "neither a domain"),
        ("![X: $int]: ($product(X, 0) = 1)", "neither a domain"),
    ] {
        assert_refused(verdict(problem, None, definitions, ""), reason);
    }
}

#[test]
fn a_division_by_zero_has_the_value_that_is_stated() {
    let problem = "tff(a, axiom, $quotient_e(5, 0) = 6 & $quotient_e(5, 2) = 2).";
    assert!(verdict(problem, None, "![X: $int]: ($quotient_e(X, 0) = $sum(X, 1))", "").is_ok());
    assert_refused(verdict(problem, None, "![X: $int]: ($quotient_e(X, 0) = X)", ""), "is false");
    assert_refused(verdict(problem, None, "![X: $int]: ($quotient_t(X, 0) = 6)", ""), "no proof");
}

#[test]
fn each_string_needs_an_element_of_its_own() {
    let problem = r#"thf(a, axiom, ![X: $i, Y: $i]: (X = Y)). thf(b, axiom, $true | ("a" = "b"))."#;
    assert_refused(verdict(problem, None, r#"![X: $i]: (X = "a")"#, ""), r#"an element for "b""#);
    assert_refused(
        verdict("fof(a, axiom, 1 = 1).", None, r#"![X: $i]: (X = "a")"#, ""),
        "are names",
    );
}

#[test]
fn the_conjecture_that_is_named_must_be_the_false_one() {
    let problem = "thf(a, axiom, $true). thf(g, conjecture, $true). thf(h, conjecture, $false).";
    assert!(verdict(problem, Some(3), "", "").is_ok());
    assert_refused(verdict(problem, Some(2), "", ""), "the conjecture g is true");
    for fails in [None, Some(0), Some(1), Some(4)] {
        assert_refused(verdict(problem, fails, "", ""), "which conjecture");
    }
}

#[test]
fn a_witness_stands_only_for_a_variable_that_is_existential_in_effect() {
    for (goal, is_good) in [
        ("![N: $int]: (N != 3)", true),
        ("~(?[N: $int]: (N = 3))", true),
        ("(?[N: $int]: (N = 3)) => $false", true),
        ("$let(k: $int, k := 3, ![N: $int]: (N != k))", true),
        ("![N: $int]: (N != 4)", false),
        ("?[N: $int]: (N != 3)", false),
        ("(![N: $int]: (N = 3)) => $false", false),
        ("(![N: $int]: (N = 3)) <=> $false", false),
        ("$ite(![N: $int]: (N = 3), $false, $true)", false),
        ("$let(b: $o, b := (![N: $int]: (N = 3)), ~b)", false),
    ] {
        let verdict =
            verdict(&format!("thf(g, conjecture, {goal})."), Some(1), "'N': $int; 'N' = 3", "");
        assert_eq!(verdict.is_ok(), is_good, "{goal}: {verdict:?}");
    }
}

#[test]
fn a_formula_about_all_types_is_not_tried_at_one() {
    let domain = "'A': $tType; e: 'A'; ![X: 'A']: (X = e)";
    let alike = "![A: $tType, X: A, Y: A]: (X = Y)";
    assert_refused(
        verdict(&format!("thf(a, axiom, {alike})."), None, domain, ""),
        "no proof shows",
    );
    assert!(verdict(&format!("thf(a, conjecture, ~({alike}))."), Some(1), domain, "").is_err());
    assert!(
        verdict("thf(a, conjecture, ![A: $tType]: ?[X: A, Y: A]: (X != Y)).", Some(1), domain, "")
            .is_ok()
    );
    let identity = "thf(t, type, id: !>[A: $tType]: (A > A)). thf(a, axiom, (id @ $int @ 1) = 2).";
    assert_refused(
        verdict(identity, None, "![A: $tType, X: A]: ((id @ A @ X) = X)", ""),
        "is false",
    );
    let rival = "![A: $tType, X: A]: ((id @ A @ X) = X); ![X: $int]: ((id @ $int @ X) = 2)";
    assert_refused(verdict(identity, None, rival, ""), "has a value already");
}

#[test]
fn what_is_left_needs_a_proof_of_just_that() {
    let problem = "tff(t, type, f: $int > $int). tff(a, axiom, ![X: $int]: $less(X, f(X))).";
    let proof = "tff(s1, conjecture, ![X: $int]: $less(X, $sum(X, 1)), file(obligation, claim2)).
        tff(s2, negated_conjecture, ?[X: $int]: ~$less(X, $sum(X, 1)), inference(negate_conjecture, [status(cth)], [s1])).
        tff(k, type, k: $int).
        tff(s3, plain, ~$less(k, $sum(k, 1)),
            inference(skolemize, [status(esa), new_symbols(skolem, [k]), skolemize(X, k)], [s2])).
        tff(s4, plain, $false, inference(arithmetic, [status(thm)], [s3])).";
    let shifted = |by| format!("![X: $int]: ((f @ X) = $sum(X, {by}))");
    verdict(problem, None, &shifted(1), proof).unwrap();
    assert_refused(verdict(problem, None, &shifted(1), ""), "no proof shows");
    assert_refused(verdict(problem, None, &shifted(0), proof), "no such conjecture");
    assert_refused(
        verdict(problem, None, &shifted(0), &proof.replace(", 1)", ", 0)")),
        "does not follow",
    );
    let further = format!("{problem} tff(b, axiom, ![X: $int]: $less(f(X), X)).");
    assert_refused(
        verdict(&further, None, &shifted(1), proof),
        "not all of the problem's conjectures",
    );
    assert_refused(verdict("thf(a, axiom, $true).", None, "", proof), "nothing is left");
}

#[test]
fn a_proof_from_the_first_order_form_needs_that_form() {
    let proof = read(
        "tff(s1, axiom, $false, file('first-order form', a)).
         tcf(s2, plain, $false, inference(remove_literals, [status(thm)], [s1])).",
    );
    let check = |axiom| {
        Checker::new().proof(
            &read(&format!("thf(t, type, p: $o). thf(a, axiom, {axiom}).")),
            proof.formulas(),
        )
    };
    assert!(check("$ite(p, $false, $false)").is_ok());
    assert!(check("$ite(p, $false, $true)").is_err());
    assert!(check("![F: $i > $i]: (F = F)").unwrap_err().reason().contains("no first-order form"));
}
