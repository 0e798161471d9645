//! Exact numbers, polynomials over terms, and the normal form of arithmetic terms and literals.

mod evaluation;
mod normal_form;
mod polynomial;
mod rational;
mod roots;
mod symbols;
mod test_points;

pub use evaluation::evaluate;
pub use normal_form::{Equations, Normal, normalise_clause, normalise_literal};
pub use polynomial::{Monomial, Polynomial, collect_like_terms};
pub use rational::Rational;
pub use refute_parser::{Operation, Relation};
pub use roots::near_roots;
pub use test_points::{is_shielded, test_points};
