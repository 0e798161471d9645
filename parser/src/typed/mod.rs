//! What an expression means: a term of the simply typed λ-calculus, with type variables.
//!
//! This is for the prover and the checker, which are released together with the parser. It is no
//! part of the stable interface.

#![allow(missing_docs)]

// Each module imports only from those listed below it.
mod universe;

mod problem;

mod declarations;

mod local;

mod defined;

mod equations;

mod type_abstraction;

mod terms;

mod instances;

mod types;

mod elaboration;

mod scope;

mod signature;

mod term;

mod type_;

pub use problem::Problem;
pub use signature::Signature;
pub use term::{Abstraction, Binder, Formula, Primitive, Symbol, Term};
pub use type_::{Constructor, Type};
pub use universe::Universe;
