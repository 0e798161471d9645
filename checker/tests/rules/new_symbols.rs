//! Skolemisation and definitions.

use crate::table::Derivation;

/// The row, Skolemised by a `choice` such as `Y, sk(X)`.
fn skolemisation(choice: &str, row: &str) -> Derivation {
    let details = format!("status(esa), new_symbols(skolem, [sk]), skolemize({choice})");
    Derivation::of_row(row, "skolemize", &details)
}

fn define(derivation: Derivation, symbol: &str, formula: &str) -> Derivation {
    let source = format!("introduced(definition, [new_symbols(definition, [{symbol}])], [])");
    derivation.step(&format!("defines_{symbol}"), "definition", formula, &source)
}

/// The row, with the witnesses `u` and `v` of Y and Z chosen in one step.
fn skolemisation_of_all([of_y, of_z]: [&str; 2], row: &str) -> Derivation {
    let choices = format!("skolemize(Y, {of_y}), skolemize(Z, {of_z})");
    let details = format!("status(esa), new_symbols(skolem, [u, v]), {choices}");
    Derivation::of_row(row, "skolemize_all", &details)
}

#[test]
fn all_witnesses_may_come_in_one_step() {
    for (choices, row) in [
        (["u", "v"], "?[Y, Z]: r(Y, Z) ⊢ r(u, v)"),
        (["u(X)", "v(X)"], "![X]: ?[Y, Z]: r(X, Y, Z) ⊢ ![X]: r(X, u(X), v(X))"),
        (["u", "v(X)"], "?[Y]: ![X]: ?[Z]: r(X, Y, Z) ⊢ ![X]: r(X, u, v(X))"),
        (["u(X)", "v"], "![X]: (?[Y]: r(X, Y) | ?[Z]: p(Z)) ⊢ ![X]: (r(X, u(X)) | p(v))"),
    ] {
        skolemisation_of_all(choices, row).assert_accepted();
    }
}

#[test]
fn each_witness_of_such_a_step_is_new_and_general() {
    for (choices, row) in [
        (["u", "u"], "?[Y, Z]: r(Y, Z) ⊢ r(u, u)"),
        (["u", "a"], "?[Y, Z]: r(Y, Z, a) ⊢ r(u, a, a)"),
        (["u", "v"], "?[Y, Z]: r(Y, Z, v) ⊢ r(u, v, v)"),
        (["u", "v"], "?[Y, Z]: r(Y, Z) ⊢ r(u, u)"),
        (["u(X)", "v"], "![X]: ?[Y, Z]: r(X, Y, Z) ⊢ ![X]: r(X, u(X), v)"),
        // Z depends on X through Y alone.
        (["u(X)", "v"], "![X]: ?[Y]: (Y = X & ?[Z]: Z = Y) ⊢ ![X]: (u(X) = X & v = u(X))"),
        (["u", "v"], "(?[Y]: p(Y)) <=> (?[Z]: q(Z)) ⊢ p(u) <=> q(v)"),
        (["u", "v"], "~?[Y, Z]: r(Y, Z) ⊢ ~r(u, v) & r(v, u)"),
    ] {
        skolemisation_of_all(choices, row).assert_refused("");
    }
}

#[test]
fn skolemisation_is_accepted() {
    for (choice, row) in [
        ("Y, sk", "?[Y]: p(Y) ⊢ p(sk)"),
        ("Y, sk", "~![Y]: p(Y) ⊢ ~p(sk)"),
        ("Y, sk(X)", "![X]: ?[Y]: p(X, Y) ⊢ ![X]: p(X, sk(X))"),
        ("Y, sk(Z, X)", "![X, Z]: (q | ?[Y]: p(X, Y, Z)) ⊢ ![X, Z]: (q | p(X, sk(Z, X), Z))"),
        ("Y, sk", "![X]: (q(X) | ?[Y]: p(Y)) ⊢ ![X]: (q(X) | p(sk))"),
        ("Y, sk(X)", "?[X, Y]: p(X, Y) ⊢ ?[X]: p(X, sk(X))"),
    ] {
        skolemisation(choice, row).assert_accepted();
    }
}

#[test]
fn skolemisation_is_refused() {
    for (choice, row, reason) in [
        ("Y, sk", "![X]: ?[Y]: p(X, Y) ⊢ ![X]: p(X, sk)", "lacks a variable"),
        ("Y, sk(X, X)", "![X, Z]: ?[Y]: p(Y, Z) ⊢ ![X, Z]: p(sk(X, X), Z)", "lacks a variable"),
        ("Y, sk", "![X]: ?[Y]: (p(Y) <=> q(X)) ⊢ ![X]: (p(sk) <=> q(X))", "lacks a variable"),
        // The dependence on X goes through Z.
        ("Y, sk", "![X]: ?[Z]: (Z = X & ?[Y]: Y = Z) ⊢ ![X]: ?[Z]: (Z = X & sk = Z)", "lacks a"),
        ("Y, sk(X)", "![X]: ?[Y]: p(X, Y) ⊢ ![X]: p(X, sk)", "does not follow"),
        ("Y, sk", "?[Y]: p(Y) ⊢ p(a)", "does not follow"),
        ("Y, sk", "?[Y, Z]: p(Y, Z) ⊢ p(sk, sk)", "does not follow"),
        ("Y, sk(X)", "?[Y]: ![X]: p(X, Y) ⊢ ![X]: p(X, sk(X))", "not in scope"),
        ("Y, sk(X)", "(![X]: q(X)) & ?[Y]: p(Y) ⊢ ![X]: (q(X) & p(sk(X)))", "not in scope"),
        ("Y, sk(Y)", "?[Y]: p(Y) ⊢ p(sk(Y))", "not in scope"),
        ("Y, sk", "![Y]: p(Y) ⊢ p(sk)", "not existential"),
        ("Y, sk", "(?[Y]: p(Y)) => q ⊢ p(sk) => q", "not existential"),
        ("Y, sk", "(?[Y]: p(Y)) <=> q ⊢ p(sk) <=> q", "not existential"),
        ("Y, sk", "(?[Y]: p(Y)) & ?[Y]: ~p(Y) ⊢ p(sk) & ~p(sk)", "twice"),
        ("Y, sk(X)", "![X]: ?[Y]: ![X]: p(X, Y) ⊢ ![X]: p(X, sk(X))", "twice"),
        ("Y, a", "~p(a) & ?[Y]: p(Y) ⊢ ~p(a) & p(a)", "not the one in new_symbols"),
        ("Y, sk(a)", "?[Y]: p(Y) ⊢ p(sk(a))", "lacks skolemize"),
        ("Y, 1", "?[Y]: p(Y) ⊢ p(1)", "lacks skolemize"),
        ("Y, sk", "~p(sk) & ?[Y]: p(Y) ⊢ ~p(sk) & p(sk)", "not new"),
    ] {
        skolemisation(choice, row).assert_refused(reason);
    }
}

#[test]
fn skolemisation_declares_its_status_and_its_one_symbol() {
    for (details, reason) in [
        ("status(thm), new_symbols(skolem, [sk]), skolemize(Y, sk)", "status(esa)"),
        ("status(esa), skolemize(Y, sk)", "not the one in new_symbols"),
        ("status(esa), new_symbols(skolem, [other, sk]), skolemize(Y, sk)", "not the one"),
        ("status(esa), new_symbols(skolem, [sk])", "lacks skolemize"),
    ] {
        Derivation::of_row("?[Y]: p(Y) ⊢ p(sk)", "skolemize", details).assert_refused(reason);
    }
}

#[test]
fn a_symbol_of_the_problem_is_not_new_even_if_no_leaf_has_it() {
    for (role, formula) in [
        ("axiom", "~p(sk)"),
        ("axiom", "![X]: (q <=> f(X, 'sk') != X)"),
        ("axiom", "$distinct(sk, a)"),
        ("conjecture", "p(sk)"),
    ] {
        let derivation = skolemisation("Y, sk", "?[Y]: p(Y) ⊢ p(sk)");
        derivation.input("uncited", role, formula).assert_refused("not new");
    }
}

#[test]
fn a_symbol_of_an_earlier_step_is_not_new() {
    let again =
        "inference(skolemize, [status(esa), new_symbols(skolem, [sk]), skolemize(Y, sk)], [s2])";
    let weakening = Derivation::of_row("q(X) ⊢ q(sk)", "remove_literals", "status(thm)");
    for earlier in [
        skolemisation("Y, sk", "?[Y]: p(Y) ⊢ p(sk)"),
        define(Derivation::default(), "sk", "sk = a"),
        weakening,
    ] {
        let derivation = earlier.leaf("s2", "axiom", "?[Y]: ~p(Y)");
        derivation.step("again", "plain", "~p(sk)", again).assert_refused("not new");
    }
}

#[test]
fn definitions_are_accepted() {
    for formula in [
        "d <=> (p & ?[X]: q(X))",
        "![X, Y]: (d(Y, X) <=> (p(X) | q(Y)))",
        "![X]: (d(X) <=> p)",
        "d = f(a)",
        "f(X, Y) = d(X, Y)",
    ] {
        define(Derivation::default(), "d", formula).assert_accepted();
    }
}

#[test]
fn definitions_are_refused() {
    for (formula, reason) in [
        ("d <=> ~d", "circular"),
        ("![X]: (d(X) <=> (p | ?[Y]: ~d(f(Y))))", "circular"),
        ("d(X) = s(d(X))", "circular"),
        ("![X]: (d <=> p(X))", "each quantified variable once"),
        ("![X, Y]: (d(X, X) <=> p(Y))", "each quantified variable once"),
        ("![X]: (d(f(X)) <=> p(X))", "each quantified variable once"),
        ("d = X", "each quantified variable once"),
        ("d(f(X)) = X", "each quantified variable once"),
        ("p <=> q", "not an equivalence or equation"),
        ("p(d) <=> q", "not an equivalence or equation"),
        ("d & p", "not an equivalence or equation"),
        ("(d <=> p) & q", "not an equivalence or equation"),
        ("(d | p) <=> q", "not an equivalence or equation"),
        ("d != a", "not an equivalence or equation"),
        ("f(d) = a", "not an equivalence or equation"),
        ("?[X]: (d(X) <=> p(X))", "not an equivalence or equation"),
        ("$false", "not an equivalence or equation"),
    ] {
        define(Derivation::default(), "d", formula).assert_refused(reason);
    }
}

#[test]
fn a_defined_symbol_is_new() {
    let start = Derivation::default;
    define(start().input("a", "axiom", "~d"), "d", "d <=> $true").assert_refused("not new");
    define(start().input("g", "conjecture", "d"), "d", "d <=> $true").assert_refused("not new");
    // Two definitions in a circle.
    define(define(start(), "d", "d <=> e"), "e", "e <=> ~d").assert_refused("not new");
    let twice = "introduced(definition, [new_symbols(definition, [d])], [])";
    let once = define(start(), "d", "d <=> $true");
    once.step("twice", "definition", "d <=> $false", twice).assert_refused("not new");
}

#[test]
fn a_definition_has_its_role_and_names_its_symbol() {
    for (role, source, reason) in [
        ("axiom", "introduced(definition, [new_symbols(definition, [d])], [])", "role definition"),
        ("definition", "introduced(definition, [], [])", "its source is not"),
        ("definition", "introduced(tautology, [new_symbols(definition, [d])], [])", "its source"),
    ] {
        Derivation::default().step("s", role, "d <=> p", source).assert_refused(reason);
    }
}

/// Folds `d(X, Y) <=> (p(X) & ?[Z]: q(Y, Z))` and `e(X) <=> ~d(X, X)`, as far as they are cited.
fn fold(row: &str, definitions: &str) -> Derivation {
    let (parent, conclusion) = row.split_once('⊢').unwrap();
    let start = Derivation::default().leaf("parent", "axiom", parent);
    let start = start.leaf("axiom", "definition", "r <=> $true");
    let with_d = define(start, "d", "![X, Y]: (d(X, Y) <=> (p(X) & ?[Z]: q(Y, Z)))");
    let source = format!("inference(fold_definitions, [status(thm)], [parent, {definitions}])");
    define(with_d, "e", "![X]: (e(X) <=> ~d(X, X))").step("folded", "plain", conclusion, &source)
}

#[test]
fn folding() {
    let nested = "![X]: ~(p(X) & ?[Z]: q(X, Z)) ⊢ ![X]: e(X)";
    fold(nested, "defines_d, defines_e").assert_accepted();
    fold(nested, "defines_e").assert_refused("does not follow");
    fold("r ⊢ $true", "axiom").assert_refused("not a definition");
    for row in [
        "![X, Y]: (r | (p(X) & ?[Z]: q(Y, Z))) ⊢ ![X, Y]: (r | d(X, Y))",
        "?[X]: (r <=> ~(p(X) & ?[Y]: q(X, Y))) ⊢ ?[Z]: (r <=> ~d(Z, Z))",
    ] {
        fold(row, "defines_d").assert_accepted();
    }
    for row in [
        "![X]: ?[Y]: (p(X) & ?[Z]: q(Y, Z)) ⊢ ![X]: ?[Y]: d(Y, X)",
        "![X, Y]: (p(X) & ?[Z]: q(Y, Z)) ⊢ ![X, Y]: ~d(X, Y)",
        "![X, Y]: (r | (p(X) & ?[Z]: q(Y, Z))) ⊢ ![X, Y]: d(X, Y)",
        "![X]: p(X) ⊢ ![X]: d(X, X)",
        // The definition's own Z must not capture the argument.
        "![Z]: (p(Z) & ?[Z]: q(Z, Z)) ⊢ ![Z]: d(Z, Z)",
    ] {
        fold(row, "defines_d").assert_refused("does not follow");
    }
}
