//! The way from a problem to its saturated set: every formula must be accounted for.

use crate::saturations::{assert_verdict, clauses, ordering, statement};

/// The formulas between semicolons, as the axioms `a1`, `a2` and so on.
fn axioms(row: &str) -> String {
    let axiom = |(number, formula): (u32, _)| format!("fof(a{number}, axiom, {formula}).\n");
    (1..).zip(row.split(';')).map(axiom).collect()
}

/// The first axiom as the leaf `s0`, and then steps `s1`, `s2`…, each from the one before.
fn chain(problem: &str, steps: &[(&str, &str, &str)]) -> String {
    let mut text =
        format!("fof(s0, axiom, {}, file(row, a1)).\n", problem.split(';').next().unwrap());
    for ((rule, details, formula), parent) in steps.iter().zip(0..) {
        let source = format!("inference({rule}, [status(thm){details}], [s{parent}])");
        text += &format!("fof(s{}, plain, {formula}, {source}).\n", parent + 1);
    }
    text
}

#[track_caller]
fn assert_row(problem: &str, steps: &str, set: &str, reason: &str) {
    assert_verdict(&axioms(problem), &(clauses(set) + steps + &ordering("kbo")), reason);
}

#[test]
fn the_set_must_imply_every_clause_of_every_formula() {
    for (problem, set, reason) in [
        ("![X]: (p(X) & (o | q(X)))", "p(X); o", ""),
        ("![X]: (p(X) & (o | q(X)))", "p(X)", "does not imply o | q(X0), which comes from a1"),
        ("p(a); ~p(a)", "p(a)", "does not imply ~p(a), which comes from a2"),
        ("![X]: p(X)", "p(a)", "does not imply"),
        ("(![X]: p(X)) | ![X]: q(X)", "p(X) | q(X)", "does not imply"),
        ("p(b); b = a", "p(a); b = a", ""),
        ("![X]: (X != f(a) | p(X))", "p(f(a))", ""),
        ("p(a) | $true; $true", "", ""),
        ("$false", "", "does not imply $false"),
        ("?[X]: p(X)", "p(X)", "not accounted for"),
    ] {
        assert_row(problem, "", set, reason);
    }
}

#[test]
fn the_conjectures_are_denied_together() {
    let problem = "fof(g, conjecture, p(a)). fof(h, conjecture, p(b)).";
    let denial =
        |formula| format!("fof(s, plain, {formula}, introduced(negated_conjecture, [], [])).");
    for (steps, set, reason) in [
        (String::new(), "~p(a)", ""),
        (String::new(), "p(a); p(b)", "does not imply"),
        (denial("~(p(a) & p(b))"), "~p(b)", ""),
        (denial("$true"), "", "not the negated conjecture"),
    ] {
        assert_verdict(problem, &(clauses(set) + &steps + &ordering("kbo")), reason);
    }
}

#[test]
fn a_step_may_not_weaken_its_parent() {
    let problem = "p(a) & q(a)";
    for (step, set, reason) in [
        (("negation_normal_form", "", "q(a) & p(a)"), "p(a); q(a)", ""),
        (("negation_normal_form", "", "p(a)"), "p(a)", "cannot take its parent's place"),
        (("miniscope", "", "p(a)"), "p(a)", "cannot take its parent's place"),
        (("definition_half", "", "p(a)"), "p(a)", "cannot take its parent's place"),
        (("conjunct", "", "p(a)"), "p(a); q(a)", ""),
        (("conjunct", "", "p(a)"), "p(a)", "does not imply q(a)"),
        (("conjunct", "", "p(b)"), "p(X); q(a)", "not a conjunct"),
        (("distribute", "", "p(a)"), "p(a)", "no rule distribute"),
    ] {
        assert_row(problem, &chain(problem, &[step]), set, reason);
    }
    assert_row("p(a)", &chain("$true", &[]), "", "no such formula");
}

#[test]
fn a_witness_takes_only_variables_in_scope() {
    for (problem, choice, result, reason) in [
        ("![X]: ?[Y]: r(X, Y)", "Y, sk(X)", "![X]: r(X, sk(X))", ""),
        ("![X]: ?[Y]: r(X, Y)", "Y, a", "![X]: r(X, a)", ""),
        ("?[Y]: ![X]: r(X, Y)", "Y, sk(X)", "![X]: r(X, sk(X))", "not in scope"),
        ("![X]: ?[Y]: ![X]: r(X, Y)", "Y, sk(X)", "![X]: r(X, sk(X))", "binds one variable twice"),
        ("![X]: ![Y]: r(X, Y)", "Y, sk(X)", "![X]: r(X, sk(X))", "cannot take"),
        ("o <=> ?[Y]: p(Y)", "Y, sk", "o <=> p(sk)", "has an equivalence"),
    ] {
        let steps = chain(problem, &[("skolemize_all", &format!(", skolemize({choice})"), result)]);
        assert_row(problem, &steps, "r(X, Y)", reason);
    }
}

#[test]
fn half_a_definition_is_enough_only_for_a_predicate_of_one_sign() {
    let (forwards, backwards) = ("![X]: (p(X) => q(X))", "![X]: (p(X) <= q(X))");
    let refused = "cannot take its parent's place";
    for (problem, half, set, reason) in [
        ("![X]: (p(X) <=> q(X)); p(a)", forwards, "p(a); q(X)", ""),
        ("![X]: (p(X) <=> q(X)); ~p(a)", backwards, "~p(a); ~q(X)", ""),
        ("![X]: (p(X) <=> q(X)); q(a); ~q(b)", "$true", "q(a); ~q(b)", ""),
        ("![X]: (p(X) <=> q(X)); ~p(a); q(a)", forwards, "~p(X); q(a)", refused),
        ("![X]: (p(X) <=> q(X)); p(a); ~q(a)", backwards, "p(X); ~q(a)", refused),
        ("![X]: (p(X) <=> q(X)); p(a); ~q(a)", "$true", "p(a); ~q(a)", refused),
        ("o <=> ~o", "$true", "", refused),
        ("![X]: (o <=> q(X)); q(a); ~q(b)", "$true", "q(a); ~q(b)", refused),
        ("![X, Y]: (X = Y <=> a != a)", "$true", "", refused),
    ] {
        assert_row(problem, &chain(problem, &[("definition_half", "", half)]), set, reason);
    }
}

#[test]
fn a_name_brings_its_definition_with_it() {
    let problem = "o | (p(a) & q(a))";
    let steps = |name: &str, folded: &str| {
        chain(problem, &[])
            + &format!(
                "fof(d, definition, {name} <=> (p(a) & q(a)), introduced(definition, [new_symbols(definition, [{name}])], [])).
                 fof(f, plain, {folded}, inference(fold_definitions, [status(thm)], [s0, d])).
                 fof(h, plain, {name} => (p(a) & q(a)), inference(definition_half, [status(thm)], [d]))."
            )
    };
    assert_row(problem, &steps("n", "o | n"), "n; p(a); q(a)", "");
    assert_row(problem, &steps("n", "o | n"), "n; p(a)", "does not imply ~n | q(a)");
    assert_row(problem, &steps("n", "o | ~n"), "~n", "cannot take its parent's place");
    assert_row(problem, &steps("o", "o"), "o; p(a); q(a)", "not new");
}

#[test]
fn a_pure_predicate_has_one_sign() {
    let removal = statement("pure_predicate", "predicate(p, 1)");
    assert_row("p(a) | o; p(b); ~o", &removal, "~o", "");
    assert_row("p(a); ~p(a)", &removal, "", "both signs");
    assert_row("p(a); o", &removal, "", "does not imply o");
    for (problem, reason) in [
        ("p(a) | o; ~o", ""),
        ("p(a) | o; ~o; ~p(a)", "cannot take"),
        ("b = a | o; ~o", "cannot take"),
    ] {
        assert_row(problem, &chain(problem, &[("pure_literal", "", "$true")]), "~o", reason);
    }
}

#[test]
fn an_eliminated_predicate_leaves_all_its_resolvents() {
    for (problem, set, reason) in [
        ("p(a); p(b); ![X]: (~p(X) | q(X))", "q(a); q(b)", ""),
        ("p(a); p(b); ![X]: (~p(X) | q(X))", "q(a)", "does not imply q(b)"),
        ("p(a); ~p(b)", "", ""),
        ("p(a); ~p(b); b = a", "b = a", "equations could"),
        ("p(a); ~p(b); ~$distinct(a, b, b)", "b = a", "equations could"),
        ("![X, Y]: (p(X) | p(Y)); ~p(a)", "", "twice"),
    ] {
        assert_row(problem, &statement("predicate_elimination", "predicate(p, 1)"), set, reason);
    }
}

#[test]
fn an_unfolded_definition_is_a_meaning_for_its_function() {
    let unfold = |equation: &str, symbol: &str| {
        format!("fof(u, plain, {equation}, introduced(unfolding, [function({symbol})], [])).")
    };
    let circle = unfold("a = f(b)", "a, 0") + &unfold("b = f(a)", "b, 0");
    for (problem, steps, set, reason) in [
        ("![X]: f(X) = g(X, a); p(f(b))", unfold("![X]: f(X) = g(X, a)", "f, 1"), "p(g(b, a))", ""),
        ("f(a) = b; f(a) != b", unfold("![X]: f(X) = b", "f, 1"), "", "does not imply b != b"),
        ("![X]: a = X; a != b", unfold("![X]: a = X", "a, 0"), "", "not an equation that defines"),
        ("f(a) = b", unfold("f(a) = b", "f, 1"), "", "not an equation that defines"),
        ("a = f(b); b = f(a)", circle, "", "circular"),
    ] {
        assert_row(problem, &steps, set, reason);
    }
}
