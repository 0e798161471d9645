//! Datatypes and arrays: what a problem declares of them, and what follows from that.
//!
//! This is for the crates that are released together with the parser. It is no part of the stable interface.

#![allow(missing_docs)]

// Each module imports only from those listed below it.
mod excerpts;
mod laws;

mod declarations;

pub mod components;

pub use declarations::{Array, Constructor, Datatype, Theories};
pub use excerpts::{Excerpts, LEMMAS};
pub use laws::{Law, LawKind, THEORIES, laws, spell};
