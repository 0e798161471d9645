//! The rules on clauses.

use crate::table::{Derivation, accepts, read, refuses};

#[test]
fn resolution() {
    for rule in ["resolution", "subsumption_resolution"] {
        accepts(
            rule,
            &[
                "p(X) | q(X); ~p(a) ⊢ q(a)",
                "~p(a); p(X) | q(X) ⊢ q(a)",
                // The parents' variables are apart.
                "p(X, a); ~p(b, X) ⊢ $false",
                "p(X); ~p(f(X)) ⊢ $false",
                "p | q(X); ~p | r(X) ⊢ r(Y) | q(Z)",
                // Equations are symmetric, and a weaker conclusion follows too.
                "f(X) = a | q(X); a != f(b) ⊢ q(b)",
                "p | q(X); ~p ⊢ q(a) | r",
                "p | p | q; ~p | q ⊢ q",
            ],
        );
        refuses(
            rule,
            &[
                "p(X) | q(X); ~p(a) ⊢ q(X)",
                "p(X) | q(X); ~p(a) ⊢ q(b)",
                "p(X) | q(X); ~p(a) ⊢ ~q(a)",
                "p | q; ~p | r ⊢ q",
                "p | q; ~p | r ⊢ r",
                "p; p ⊢ $false",
                "p(a); ~q(a) ⊢ $false",
                "p(a); ~p(b) ⊢ $false",
                // The occurs check, directly and through a binding.
                "p(X, X); ~p(Y, f(Y)) ⊢ $false",
                "p(X, f(X), X); ~p(Y, Z, Z) ⊢ $false",
                // Only one pair is resolved at a time.
                "p | q; ~p | ~q ⊢ $false",
                "p(a) | p(b); ~p(X) | q(X) ⊢ q(a)",
                // Shared variables stay shared.
                "p(X) | q(X); ~p(Y) | r(Y) ⊢ q(X) | r(Y)",
                // One name at two arities is two symbols, and only equality is symmetric.
                "p(a); ~p(a, b) ⊢ $false",
                "p(f(a)); ~p(f(a, b)) ⊢ $false",
                "p(a, b); ~p(b, a) ⊢ $false",
                "'='(a, b); a != b ⊢ $false",
                // A quoted name is neither a variable, a number nor a string.
                "p('X'); ~p(a) ⊢ $false",
                "p('1'); ~p(1) ⊢ $false",
                "p(a); ~p(\"a\") ⊢ $false",
            ],
        );
    }
}

#[test]
fn factoring() {
    accepts(
        "factoring",
        &[
            "p(X) | p(a) | q(X) ⊢ p(a) | q(a)",
            "~p(X, b) | ~p(a, Y) ⊢ ~p(a, b)",
            "f(X) = a | a = f(b) ⊢ f(b) = a",
        ],
    );
    refuses(
        "factoring",
        &[
            "p(X) | p(a) | q(X) ⊢ p(a) | q(X)",
            "p(X) | p(a) | q(X) ⊢ p(a)",
            "p(X) | ~p(a) ⊢ p(a)",
            "p(a) | p(b) ⊢ p(a)",
            "p(X) | q(a) ⊢ p(a)",
            "p(X) | p(f(X)) ⊢ p(f(X))",
            "p(X, a) | p(b, X) ⊢ p(b, a)",
        ],
    );
}

#[test]
fn equality_resolution() {
    accepts(
        "equality_resolution",
        &["f(X) != f(a) | p(X) ⊢ p(a)", "X != g(Y) | p(X, Y) ⊢ p(g(Z), Z)", "X != Y ⊢ $false"],
    );
    refuses(
        "equality_resolution",
        &[
            "f(X) != f(a) | p(X) ⊢ p(X)",
            "f(X) != f(a) | p(X) ⊢ $false",
            "X = a | p(X) ⊢ p(a)",
            "a != b ⊢ $false",
            "X != f(X) ⊢ $false",
            "f(X, a) != f(b, X) ⊢ $false",
            "X != a | X != b ⊢ $false",
            "~e(X, X) ⊢ $false",
        ],
    );
}

#[test]
fn equality_factoring() {
    accepts(
        "equality_factoring",
        &[
            "f(X) = a | f(c) = b | p(X) ⊢ a != b | f(c) = b | p(c)",
            "a = f(X) | f(c) = b ⊢ a != b | f(c) = a",
        ],
    );
    refuses(
        "equality_factoring",
        &[
            "f(X) = a | f(c) = b ⊢ f(c) = b",
            "f(X) = a | f(c) = b ⊢ a != b",
            "f(X) = a | f(c) = b | p(X) ⊢ a != b | f(c) = b",
            "f(X) = a | f(c) = b | p(X) ⊢ a != b | f(c) = b | p(X)",
            "f(X) = a | g(c) = b ⊢ a != b | g(c) = b",
            "f(X) != a | f(c) = b ⊢ a != b | f(c) = b",
            "f(X) = a ⊢ $false",
        ],
    );
}

#[test]
fn paramodulation() {
    for rule in ["superposition", "demodulation"] {
        accepts(
            rule,
            &[
                "p(f(a)); f(X) = g(X) ⊢ p(g(a))",
                "p(g(a)); f(X) = g(X) ⊢ p(f(a))",
                "p(f(X), X); f(a) = b | q ⊢ p(b, a) | q",
                "p(f(X, a)); f(b, X) = c ⊢ p(c)",
                "p(a, a) | q(a); a = b ⊢ p(b, b) | q(b)",
                "f(a) = g(a); a = b ⊢ f(b) = g(a)",
                "f(a) != b; f(X) = b ⊢ $false",
                "p(a); X = b ⊢ p(b)",
            ],
        );
        refuses(
            rule,
            &[
                "p(f(a)); f(X) = g(X) ⊢ p(g(X))",
                "p(f(a)); f(X) = g(X) ⊢ p(g(b))",
                "p(f(X), X); f(a) = b ⊢ p(b, X)",
                // Conditions are carried along, under the unifier.
                "p(a); a = b | q ⊢ p(b)",
                "p(f(a)); f(X) = b | q(X) ⊢ p(b) | q(X)",
                "f(a) = g(a); a = b | q ⊢ f(b) = g(a)",
                "f(a) = g(a) | q; a = b ⊢ f(b) = g(a)",
                "p(a); a = b | a = c ⊢ p(b)",
                "p(a); a != b ⊢ p(b)",
                "p(a); e(a, b) ⊢ p(b)",
                "p(f(X, X)); f(Y, g(Y)) = a ⊢ p(a)",
                // One instance of the equation rewrites only that instance.
                "p(f(a), f(b)); f(X) = g(X) ⊢ p(g(a), g(a))",
                // A predicate is not the function of the same name.
                "a; a = b ⊢ b",
                "f(a) != g(a); a = b ⊢ f(b) = g(a)",
            ],
        );
    }
}

#[test]
fn simplify_reflect() {
    accepts(
        "simplify_reflect",
        &[
            "f(a) != g(a) | p; f(X) = g(X) ⊢ p",
            "h(g(a), c) != h(f(a), c); f(X) = g(X) ⊢ $false",
            "h(f(a), f(b)) != h(g(a), g(b)); f(X) = g(X) ⊢ $false",
            "a != b | p; a = b | q ⊢ p | q",
        ],
    );
    refuses(
        "simplify_reflect",
        &[
            "f(a) != g(b); f(X) = g(X) ⊢ $false",
            "h(f(a), c) != h(g(a), d); f(X) = g(X) ⊢ $false",
            "h(a) != k(b); a = b ⊢ $false",
            "a != b | p; a = b ⊢ $false",
            "a != b; a = b | q ⊢ $false",
            "a = b | p; a = b ⊢ p",
            "a != b; a != b ⊢ $false",
            // Matching does not bind the variables of the clause.
            "f(X) != b | p(X); f(a) = b ⊢ p(X)",
            // Two instances of the equation would need two instances of its condition.
            "h(f(a), f(b)) != h(c, c); f(X) = c | q(X) ⊢ q(a)",
            "f(a) != c; f(X) = c | q(X) ⊢ q(X)",
        ],
    );
}

#[test]
fn remove_literals() {
    accepts(
        "remove_literals",
        &[
            "p | q | p ⊢ q | p",
            "p(X) | f(X) != f(X) ⊢ p(Y)",
            "p | $false ⊢ p",
            "a = b | b = a ⊢ a = b",
            "p | \"a\" = \"b\" | 1 = 2 ⊢ p",
            "1/2 != 0.5 ⊢ $false",
            // The first way to match the first literal is the wrong one.
            "p(X, Y) | p(Y, Z) | q(Z) ⊢ p(b, c) | p(a, b) | q(c) | q(d)",
        ],
    );
    refuses(
        "remove_literals",
        &[
            "p | q ⊢ p",
            "p | ~p ⊢ p",
            "p | a = a ⊢ p",
            "p | a != b ⊢ p",
            "p | a = b ⊢ p",
            "p | \"a\" = \"a\" ⊢ p",
            "p | \"a\" != \"b\" ⊢ p",
            "p | \"a\" = b ⊢ p",
            "p | 1/2 = 0.5 ⊢ p",
            "p | f(1) = f(2) ⊢ p",
            "p | X = 1 ⊢ p",
            "p(a) ⊢ p(X)",
            "p(X, X) ⊢ p(X, Y)",
            "p(X, f(X)) ⊢ p(f(X), f(X))",
            "p(X) | q(X) ⊢ p(a) | q(b)",
            "p(X, Y) | q(X) ⊢ p(Y, X) | q(X)",
            "f(X) = X ⊢ f(a) = b",
        ],
    );
}

#[test]
fn distinct_arguments() {
    // Each conclusion keeps a `$distinct`, so that the atoms stay whole.
    accepts(
        "distinct_arguments",
        &[
            "$distinct(a, b, a) | $distinct(a, b, c) ⊢ $distinct(a, b, c)",
            "$distinct(f(X), b, f(c)) | $distinct(X, a, b) ⊢ $distinct(c, a, b)",
            "~$distinct(a, 1, 2) | $distinct(a, b, c) ⊢ a = 1 | a = 2 | $distinct(a, b, c)",
            "a = c | $distinct(d, e, f); $distinct(a, b, c) ⊢ $distinct(d, e, f)",
            "~$distinct(c, b, a) | $distinct(d, e, f); $distinct(a, b, c) | p ⊢ p | $distinct(d, e, f)",
        ],
    );
    refuses(
        "distinct_arguments",
        &[
            "$distinct(a, b, d) | $distinct(a, b, c) ⊢ $distinct(a, b, c)",
            "$distinct(f(X), b, f(c)) | $distinct(X, a, b) ⊢ $distinct(X, a, b)",
            "~$distinct(a, b, 2) | $distinct(a, b, c) ⊢ a = b | a = 2 | $distinct(a, b, c)",
            "a = d | $distinct(d, e, f); $distinct(a, b, c) ⊢ $distinct(d, e, f)",
            "a = a | $distinct(d, e, f); $distinct(a, b, c) ⊢ $distinct(d, e, f)",
            "a != c | $distinct(d, e, f); $distinct(a, b, c) ⊢ $distinct(d, e, f)",
            "a = c | $distinct(d, e, f); ~$distinct(a, b, c) ⊢ $distinct(d, e, f)",
            "a = c | $distinct(d, e, f); $distinct(a, b, c) | p ⊢ $distinct(d, e, f)",
        ],
    );
}

#[test]
fn distinct_values() {
    accepts("distinct_values", &["⊢ \"a\" != \"b\"", "⊢ 1 != 2", "⊢ p | 1/3 != 0.3"]);
    refuses(
        "distinct_values",
        &[
            "⊢ a != b",
            "⊢ \"a\" != \"a\"",
            "⊢ \"a\" = \"b\"",
            "⊢ \"a\" != a",
            "⊢ '1' != '2'",
            "⊢ 2/4 != 0.5",
            "⊢ 0 != -0.0",
            "⊢ 100 != 1e2",
            "⊢ X != 1",
            "⊢ f(1) != f(2)",
            "⊢ ~p(1, 2)",
            "⊢ $false",
        ],
    );
}

#[test]
fn a_rule_on_clauses_takes_only_clauses() {
    for row in ["?[X]: p(X); ~p(a) ⊢ $false", "p | (q & r); ~p ⊢ q", "p | q; ~p ⊢ q & r"] {
        Derivation::of_row(row, "resolution", "status(thm)").assert_refused("only clauses");
    }
}

#[test]
fn a_step_with_an_exponential_unifier_is_refused_for_its_work() {
    let list = |item: fn(usize) -> String| (0..60).map(item).collect::<Vec<_>>().join(", ");
    let (left, right) = (list(|n| format!("X{}", n + 1)), list(|n| format!("f(X{n}, X{n})")));
    let row = format!("g({left}) != g({right}) | p(X60) ⊢ p(a)");
    Derivation::of_row(&row, "equality_resolution", "status(thm)").assert_refused("too much work");
}

#[test]
fn unifiers_prime_the_variables_of_the_second_parent() {
    let problem = read("cnf(a, axiom, p(X, a)). cnf(b, axiom, ~p(f(X), X)).");
    let proof = read(
        "cnf(s1, axiom, p(X, a), file(row, a)).
         cnf(s2, axiom, ~p(f(X), X), file(row, b)).
         cnf(s3, plain, $false, inference(resolution, [status(thm)], [s1, s2])).",
    );
    let unifiers = refute_checker::unifiers(&problem, proof.formulas()).unwrap();
    let spelled: Vec<Vec<String>> = unifiers
        .iter()
        .map(|unifier| unifier.iter().map(|(x, term)| format!("{}={term}", x.as_str())).collect())
        .collect();
    assert_eq!(spelled, [&[][..], &[], &["X=f(a)", "X'=a"]]);
}

#[test]
fn instantiation() {
    accepts(
        "instantiation",
        &["p(X, Y) | ~q(X) ⊢ ~q(a) | p(a, f(a))", "X != Y | p(X) ⊢ a != a | p(a)"],
    );
    refuses("instantiation", &["p(X, X) ⊢ p(a, b)", "p(a) ⊢ p(X)", "p(X) | q ⊢ p(a)"]);
}

#[test]
fn equality_axioms() {
    accepts(
        "equality_axiom",
        &[
            "⊢ X != Y | Y != Z | X = Z",
            "⊢ X != Y | f(Z, X) = f(Z, Y)",
            "⊢ X != Y | ~p(X, Z) | p(Y, Z)",
        ],
    );
    refuses(
        "equality_axiom",
        &[
            "⊢ X != Y | X = Z",
            "⊢ f(X) != f(Y) | X = Y",
            "⊢ X != Y | f(X, Z) = f(Z, Y)",
            "⊢ X = Y | ~p(X) | p(Y)",
            "⊢ X != Y | ~p(X) | q(Y)",
        ],
    );
}

#[test]
fn unit_propagation() {
    accepts(
        "unit_propagation",
        &["p; ~p | q; ~q | r ⊢ r", "p(a); ~p(a) ⊢ $false", "p | q; ~q | p ⊢ p"],
    );
    refuses(
        "unit_propagation",
        &[
            "p; ~p | q ⊢ r",
            "p | q; ~p | r ⊢ r",
            "p(a); ~p(b) ⊢ $false",
            "p | q; ~p; r ⊢ $false",
            "⊢ p",
        ],
    );
}

#[test]
fn condensation() {
    accepts("condensation", &["p(X) | p(a) ⊢ p(a)"]);
    refuses("condensation", &["p(X) | p(a) ⊢ p(X)", "p(X) | p(a) | q(X) ⊢ p(a)"]);
}

#[test]
fn normalising() {
    accepts(
        "normalise",
        &["p(f(f(g(a)))); f(X) = X; g(a) = b ⊢ p(b)", "p(f(a)); f(X) = X | c ⊢ p(a) | c"],
    );
    refuses(
        "normalise",
        &[
            "p(f(f(a))); f(X) = X ⊢ p(b)",
            "p(f(a)); f(X) = X | c ⊢ p(a)",
            "p(f(a)); f(X) = X | q(X) ⊢ p(a) | q(b)",
            "p(f(a)); f(X) != X ⊢ p(a)",
        ],
    );
}

#[test]
fn splitting() {
    accepts(
        "split",
        &[
            "p(X) | q(Y); a <=> ![X]: p(X); b <=> ![X]: q(X) ⊢ a | b",
            "~p(c) | q(Y) | ~d; a <=> p(c); b <=> ![X]: q(X) ⊢ ~a | b | ~d",
        ],
    );
    refuses(
        "split",
        &[
            // The components share a variable.
            "p(X) | q(X); a <=> ![X]: p(X); b <=> ![X]: q(X) ⊢ a | b",
            "p(X) | q(Y) | ~d; a <=> ![X]: p(X); b <=> ![X]: q(X) ⊢ a | b",
            "p(c) | q(Y); a <=> ![X]: p(X); b <=> ![X]: q(X) ⊢ a | b",
            "p(c) | q(Y); a <=> p(c); b <=> ![X]: q(X) ⊢ ~a | b",
        ],
    );
}
