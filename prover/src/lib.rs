//! The proof search of refute: clausification, and saturation by resolution and superposition.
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
mod search;

mod strategy;

mod saturation;

mod rules;

mod index;

mod sat;

mod preprocess;

mod proof;

mod logic;

pub use logic::Budget;
pub use preprocess::Refusal;
pub use saturation::Statistics;
pub use search::{Outcome, Refutation, Search, clausify};
pub use strategy::{Strategy, StrategyError};
