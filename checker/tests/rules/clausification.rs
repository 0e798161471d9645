//! The rules that bring formulas to clauses without new symbols.

use crate::table::{accepts, refuses};

/// One test serves all of these.
const BY_NORMAL_FORM: [&str; 4] =
    ["negation_normal_form", "expand_equivalences", "conjunct", "definition_half"];

#[test]
fn connectives() {
    for rule in BY_NORMAL_FORM {
        accepts(
            rule,
            &[
                "~(p & ~q) ⊢ q | ~p",
                "p => q ⊢ ~p | q",
                "p <= q ⊢ p | ~q",
                "p ~| q ⊢ ~p & ~q",
                "p ~& q ⊢ ~p | ~q",
                "p <=> q ⊢ (~p | q) & (p | ~q)",
                "p <~> q ⊢ (p | q) & (~p | ~q)",
                "~(p <=> q) ⊢ p <=> ~q",
                "(p & $true) | $false ⊢ p",
                "p <=> $false ⊢ ~p",
                "p & $false ⊢ q",
                "$distinct(a, b, c) ⊢ a != b & c != a & b != c",
                "~$distinct(a, b, c) ⊢ a = b | a = c | b = c",
            ],
        );
        refuses(
            rule,
            &[
                "~(p & q) ⊢ ~p & ~q",
                "p => q ⊢ p | ~q",
                "p <= q ⊢ ~p | q",
                "p ~& q ⊢ ~p & ~q",
                "p ~| q ⊢ p | q",
                "p <~> q ⊢ p <=> q",
                "~(p <=> q) ⊢ ~p <=> ~q",
                "p | $true ⊢ p",
                "p | $false ⊢ $false",
                "$true ⊢ $false",
                "~$distinct(a, b, c) ⊢ a = b",
                "$distinct(a) ⊢ $false",
            ],
        );
    }
}

#[test]
fn quantifiers() {
    for rule in BY_NORMAL_FORM {
        accepts(
            rule,
            &[
                "~![X]: ?[Y]: p(X, Y) ⊢ ?[Y]: ![X]: ~p(Y, X)",
                "![X]: (p(X) & ?[X]: q(X)) ⊢ ![X]: (p(X) & ?[Y]: q(Y))",
                "![X]: ((?[X]: q(X)) | p(X)) ⊢ ![X]: ((?[Y]: q(Y)) | p(X))",
                "p | ?[X]: $false ⊢ p",
                "p(X) ⊢ ![Y]: p(Y)",
            ],
        );
        refuses(
            rule,
            &[
                "~![X]: p(X) ⊢ ![X]: ~p(X)",
                "?[X]: p(X) ⊢ p(X)",
                "![X]: ?[Y]: p(X, Y) ⊢ ?[Y]: ![X]: p(X, Y)",
                "![X]: ?[Y]: p(X, Y) ⊢ ![X]: ?[Y]: p(Y, X)",
                "(![X]: p(X)) => q ⊢ (![X]: ~p(X)) | q",
                "(![X]: p(X)) <=> q ⊢ ![X]: (p(X) <=> q)",
                // An inner binder hides an outer one, and only within its own scope.
                "![X]: ?[X]: p(X) ⊢ ![X]: ?[Y]: p(X)",
                "![X]: ?[Y]: p(X, Y) ⊢ ![X]: ?[X]: p(X, X)",
                "![X]: ((?[X]: q(X)) | p(X)) ⊢ ![X]: ?[Y]: (q(Y) | p(Y))",
            ],
        );
    }
}

#[test]
fn conjuncts() {
    for rule in BY_NORMAL_FORM {
        accepts(
            rule,
            &[
                "p & (q & r) ⊢ r & p",
                "![X]: (p(X) & q(X)) ⊢ ![Y]: q(Y)",
                "![X]: (p(X) <=> q(X)) ⊢ ![X]: (~p(X) | q(X))",
            ],
        );
        refuses(
            rule,
            &[
                "p | q ⊢ p",
                "p & q ⊢ p & r",
                "~(p & q) ⊢ ~p",
                "(p & q) | r ⊢ p",
                "(p & q) => r ⊢ p => r",
                "p => q ⊢ p <=> q",
                "?[X]: (p(X) & q(X)) ⊢ ![X]: p(X)",
                "(?[X]: p(X)) & ?[X]: q(X) ⊢ ?[X]: (p(X) & q(X))",
            ],
        );
    }
}

#[test]
fn miniscope() {
    accepts(
        "miniscope",
        &[
            "![X]: (p(X) & q(X)) ⊢ (![X]: p(X)) & ![Y]: q(Y)",
            "?[X]: (p(X) | q(X)) ⊢ (?[X]: p(X)) | ?[Y]: q(Y)",
            "![X]: (p(X) | q(X) | r) ⊢ r | ![X]: (p(X) | q(X))",
            "![X]: ?[Y]: (p(X) & q(Y)) ⊢ (![X]: p(X)) & ?[Y]: q(Y)",
            "![X, Y]: (p(X, Y) | q(Y)) ⊢ ![Y]: ((![X]: p(X, Y)) | q(Y))",
            "![X]: ?[X]: p(X) ⊢ ?[X]: p(X)",
        ],
    );
    refuses(
        "miniscope",
        &[
            "![X]: (p(X) | q(X)) ⊢ (![X]: p(X)) | ![X]: q(X)",
            "?[X]: (p(X) & q(X)) ⊢ (![X]: p(X)) & ?[X]: q(X)",
            "![X]: ?[Y]: p(X, Y) ⊢ ?[Y]: ![X]: p(X, Y)",
            "![X]: ?[Y]: (p(X, Y) & q(Y)) ⊢ ?[Y]: ((![X]: p(X, Y)) & q(Y))",
            "?[X]: (p(X) <=> q) ⊢ (?[X]: p(X)) <=> q",
            "?[X]: (p(X) => q) ⊢ (?[X]: p(X)) => q",
            "![X]: ?[X]: p(X) ⊢ ![X]: p(X)",
        ],
    );
}

#[test]
fn distribute() {
    accepts(
        "distribute",
        &[
            "(p & q) | (r & s) ⊢ q | r",
            "![X]: (p(X) | ![Y]: (q(X, Y) & r)) ⊢ p(X) | q(X, Y)",
            "(![X]: p(X)) | ![X]: q(X) ⊢ p(X) | q(X)",
            "p <=> q ⊢ ~p | q",
            "p & ?[X]: q(X) ⊢ p",
            "a = b & p ⊢ b = a",
            "p & $false ⊢ $false",
        ],
    );
    refuses(
        "distribute",
        &[
            "(p & q) | (r & s) ⊢ p | q",
            "p | q ⊢ p",
            "p & q ⊢ ~p",
            "$true ⊢ $false",
            "p <=> q ⊢ p | q",
            "p <=> q ⊢ p",
            "?[X]: p(X) ⊢ p(X)",
            "~![X]: p(X) ⊢ ~p(X)",
            "![X]: (p(X) & ?[X]: q(X)) ⊢ q(X)",
            "![X]: (p(X) | q(X)) ⊢ p(X) | q(Y)",
            // Under an equivalence, a quantifier has both signs.
            "(![X]: p(X)) <=> q ⊢ ~p(X) | q",
            "(?[X]: p(X)) <=> q ⊢ p(X) | ~q",
        ],
    );
}

#[test]
fn share_witnesses() {
    accepts(
        "share_witnesses",
        &[
            "(?[X]: p(X)) | ?[Y]: q(Y) ⊢ ?[X]: (p(X) | q(X))",
            "(r & ?[X]: p(X)) | s | ?[Y, Z]: t(Y, Z) ⊢ ?[X]: ((r & p(X)) | s | ?[Z]: t(X, Z))",
            "(?[X]: (r <=> p(X))) | ?[Y]: ![Z]: t(Y, Z) ⊢ ?[X]: ((r <=> p(X)) | ![Z]: t(X, Z))",
        ],
    );
    refuses(
        "share_witnesses",
        &[
            "(?[X]: p(X)) & ?[Y]: q(Y) ⊢ ?[X]: (p(X) & q(X))",
            "((?[X]: p(X)) | r) & ((?[Y]: q(Y)) | s) ⊢ ?[X]: ((p(X) | r) & (q(X) | s))",
            "(?[X, Y]: t(X, Y)) | ?[Z]: q(Z) ⊢ ?[X]: (t(X, X) | q(X))",
            "(![Z]: ?[X]: t(Z, X)) | ?[Y]: q(Y) ⊢ ?[X]: ((![Z]: t(Z, X)) | q(X))",
            "(r <=> ?[X]: p(X)) | ?[Y]: q(Y) ⊢ ?[X]: ((r <=> p(X)) | q(X))",
            "(?[X]: p(X)) | ?[Y]: q(Y) ⊢ ![X]: (p(X) | q(X))",
            "(?[X]: p(X)) | ?[Y]: q(Y) ⊢ ?[X]: p(X)",
        ],
    );
}

#[test]
fn shift_quantifiers() {
    accepts(
        "shift_quantifiers",
        &[
            "![X]: (p(X) | ?[Y]: q(Y)) ⊢ ?[Y]: ![X]: (p(X) | q(Y))",
            "![X, Z]: (p(X, Z) & ?[Y, W]: q(Z, Y, W)) ⊢ ![Z]: ?[Y, W]: ![X]: (p(X, Z) & q(Z, Y, W))",
            "r | ![X]: (p(X) | ![Z]: ?[Y]: q(Z, Y)) ⊢ ![Z]: ?[Y]: (r | ![X]: (p(X) | q(Z, Y)))",
        ],
    );
    refuses(
        "shift_quantifiers",
        &[
            "![X]: ?[Y]: p(X, Y) ⊢ ?[Y]: ![X]: p(X, Y)",
            "![X]: ?[Y]: (p(X) | q(Y)) ⊢ ?[Y]: ![X]: (p(X) | q(Y))",
            "![X]: ?[Y, W]: (q(Y) & p(X, W)) ⊢ ?[Y, W]: ![X]: (q(Y) & p(X, W))",
            "![X]: ?[W]: (p(X, W) & ?[Y]: q(W, Y)) ⊢ ?[Y]: ![X]: ?[W]: (p(X, W) & q(W, Y))",
            "(?[X]: p(X)) | ?[Y]: q(Y) ⊢ ![X]: ?[Y]: (p(X) | q(Y))",
            "(?[Y]: p(Y)) & ?[Y]: q(Y) ⊢ ?[Y]: (p(Y) & q(Y))",
            "r <=> ?[Y]: q(Y) ⊢ ?[Y]: (r <=> q(Y))",
            "![X]: (p(X) | ?[Y]: q(Y)) ⊢ ?[Y]: ![X]: (p(X) & q(Y))",
        ],
    );
}
