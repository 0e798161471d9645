//! What a problem says, worked out with nothing lost and nothing added.
//!
//! One evaluator of λ-terms does two jobs. Where the symbols are unknown, what it leaves is the
//! problem's [first-order form](FirstOrderForm). Where an [interpretation](Interpretation) defines
//! them, it leaves a truth value, or else a statement about numbers, the [obligation](obligation()).
//!
//! This is for the prover and the checker, which must agree on it to the letter. It is no part of the
//! stable interface.

#![allow(missing_docs)]

// Each module imports only from those listed below it.
mod obligation;

mod first_order;

mod interpretation;

mod evaluation;

mod primitives;

mod residue;

mod value;

mod vocabulary;

mod claims;

mod definition;

mod domains;

pub mod numbers;

mod terms;

pub use claims::{Claim, Claims, NewNames, Witness};
pub use definition::{Definition, definitions};
pub use domains::{Domain, Domains};
pub use first_order::{FIRST_ORDER_FORM, FirstOrderForm};
pub use interpretation::{INTERPRETATION_VERSION, Interpretation};
pub(crate) use interpretation::{finite_domain, integer_domain};
pub use obligation::obligation;
pub use terms::{
    agreement, by_zero, division_of, equation, is_division, pointwise, truth, unique_choice,
};
pub use value::Obstacle;
