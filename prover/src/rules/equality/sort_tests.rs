//! The side conditions on sorts, of the rules in which a variable could meet a term of any sort.

use crate::evidence::Rule;
use crate::rules::fixture::{REDUNDANT, Selection, generates, simplifies, stays};

#[test]
fn a_variable_side_superposes_only_into_its_own_sort() {
    let premises = |equation| [equation, "p(b)"];
    generates(Rule::Superposition, Selection::Maximal, &premises("X0 = a"), &["p(a)"]);
    generates(Rule::Superposition, Selection::Maximal, &premises("X0 = other"), &[]);
}

#[test]
fn a_variable_side_rewrites_only_its_own_sort() {
    simplifies(&["X0 = a"], "p(f(b))", "p(a)");
    stays(&["X0 = other"], "p(f(b))");
}

#[test]
fn equations_of_different_sorts_do_not_factor() {
    generates(Rule::EqualityFactoring, Selection::All, &["f(b) = a | X0 = other"], &[]);
}

#[test]
fn an_equation_between_variables_simplifies_only_its_own_sort() {
    simplifies(&["X0 = X1"], "a = b", REDUNDANT);
    simplifies(&["X0 = X1"], "a != b", "$false");
    stays(&["X0 = X1"], "other != other2");
}
