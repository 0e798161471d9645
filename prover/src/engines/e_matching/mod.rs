//! Instantiation by E-matching, modulo equality and arithmetic, as SMT solvers do it.
//!
//! ```text
//! C
//! ──      σ makes a trigger of C match the model's terms, and Cσ is not true in the model
//! Cσ
//! ```
//!
//! The ground solver finds a model of the ground clauses, the instances join them, and so on until
//! there is none. A term's *generation* is the length of the chain of instances that brought it in.
//! Instances are taken by generation, so that no trigger that feeds itself starves the others.

// Each module imports only from those listed below it.
mod engine;

mod rounds;

mod instances;

mod counterexample;

mod enumeration;

mod matcher;

mod triggers;

mod case_bounds;

mod assignments;

mod preparation;

pub use engine::EMatching;
pub use rounds::MatchingOptions;
pub use triggers::Triggering;
