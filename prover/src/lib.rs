//! The proof search of refute: clausification, saturation by resolution and superposition,
//! instantiation modulo arithmetic, and the search for finite models.
//!
//! ```
//! use refute_parser::Reader;
//! use refute_prover::{Budget, Outcome, Search, Strategy};
//!
//! let text = "fof(all, axiom, ![X]: (human(X) => mortal(X))).
//!             fof(one, axiom, human(socrates)).
//!             fof(goal, conjecture, mortal(socrates)).";
//! let problem = Reader::new().read_bytes("socrates", text.as_bytes())?;
//! let mut search = Search::new(&problem, &Strategy::default(), Budget::unlimited())?;
//! assert!(matches!(search.run(), Outcome::Refuted(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each module imports only from those listed below it.
mod portfolio;

#[doc(hidden)]
pub mod walkthrough;

mod answers;

mod models;

mod search;

mod strategy;

mod engines;

mod rules;

mod ground;

mod input;

mod evidence;

mod learning;

mod index;

mod logic;

pub use answers::{Answer, AnswerSearch};
pub use engines::Statistics;
pub use evidence::{
    Carrier, Counterexample, Definition, Domain, Failure, Model, Refutation, Table,
};
pub use input::{PreparedInput, Refusal, Theory};
pub use learning::{FormatError, Lesson, Network, Trainer};
pub use logic::Budget;
pub use models::{Discovery, ModelSearch};
pub use portfolio::{Finish, Intent, Portfolio, Programme, Schedule, ScheduleError, Slice};
pub use search::{Evidence, Outcome, Search, clausify};
pub use strategy::{Class, Strategy, StrategyError};
#[doc(hidden)]
pub use strategy::{KEYS, Key};
