//! An automated theorem prover for first-order and higher-order logic. Every proof, model,
//! saturation and answer is verified by an independent checker before it is returned.
//!
//! ```
//! use std::time::Duration;
//! use refute::{Problem, Prover, Status};
//!
//! let problem = Problem::parse(
//!     "fof(all, axiom, ![X]: (human(X) => mortal(X))).
//!      fof(one, axiom, human(socrates)).
//!      fof(other, axiom, dog(argos)).
//!      fof(who, question, ?[X]: mortal(X)).",
//! )?;
//! let solution = Prover::new().with_time_limit(Duration::from_secs(60)).prove(&problem)?;
//! assert_eq!(solution.status(), Status::Theorem);
//! assert_eq!(solution.used_axioms(), ["all", "one"]);
//! assert_eq!(solution.answers()[0].tuples()[0][0].to_string(), "socrates");
//! # Ok::<(), refute::Error>(())
//! ```
//!
//! There is no global state, so any number of proofs can run at once. To ask many conjectures of
//! the same formulas, see [`Axioms`]. Turn off the default `cli` feature to leave out the crates
//! that only the `refute` command needs.

mod library;

pub use library::{
    Axioms, Cancellation, Census, Error, Event, Evidence, Format, NotExported, OutlineLine,
    Problem, Prover, Query, Solution, Statistics, Status, Step, Verification, read_networks,
};
#[doc(hidden)]
pub use library::{Walkthrough, export_unchecked, smtlib};
/// Terms and formulas, as they are read and as proofs give them.
pub use refute_parser as syntax;
pub use refute_prover::{
    Answer, Carrier, Counterexample, Definition, Domain, Failure, Intent, Model, Refusal,
    Refutation, Schedule, ScheduleError, Strategy, StrategyError, Table,
};
