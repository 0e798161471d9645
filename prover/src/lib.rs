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
mod theory;

mod portfolio;

mod answers;

mod search;

mod strategy;

mod instantiation;

mod models;

mod saturation;

mod learning;

mod rules;

mod theories;

mod sat;

mod preprocess;

mod lowering;

mod index;
mod relevance;

mod proof;

mod logic;

pub use answers::{Answer, AnswerSearch};
pub use learning::{FormatError, Lesson, Network, Trainer};
pub use logic::Budget;
pub use models::{Counterexample, Domain, Model, Table};
pub use portfolio::{Finish, Intent, Portfolio, Programme, Schedule, ScheduleError, Slice};
pub use preprocess::Refusal;
pub use proof::Refutation;
pub use saturation::Statistics;
pub use search::{Evidence, Outcome, Search, clausify};
pub use strategy::{Class, Strategy, StrategyError};
pub use theory::Theory;
