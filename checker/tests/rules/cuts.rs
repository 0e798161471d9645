//! Many literals cut in one step.

use crate::table::{accepts, refuses};

#[test]
fn each_literal_that_a_unit_denies_may_go() {
    accepts(
        "cut_literals",
        &[
            "p | q | r; ~p; ~r ⊢ q",
            "p(a) | p(b) | ~q(X); ~p(X); q(Y) ⊢ $false",
            "a = f(X) | p(X); f(Y) != a ⊢ p(X)",
        ],
    );
}

#[test]
fn no_other_literal_may_go() {
    refuses(
        "cut_literals",
        &[
            "p | q | r; ~p ⊢ q",
            "p | q; p ⊢ q",
            "p(X) | q(X); ~p(a) ⊢ q(X)",
            "r(a, b) | q; ~r(X, X) ⊢ q",
            "r(a, b) | q; ~r(b, a) ⊢ q",
            "p | q; ~p | r ⊢ q",
        ],
    );
}
