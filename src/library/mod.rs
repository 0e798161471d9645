//! The one pipeline: read, search, check, and pick the status and the answers.

// Each module imports only from those listed below it.
pub mod smtlib;
mod walkthrough;

mod each_goal;

mod prover;

mod minimisation;

mod census;

mod attempt;

mod verification;

mod solution;

mod evidence;

mod networks;

mod input;

mod goals;

mod ranking;

mod checking;

mod limits;

mod cancellation;

mod statistics;

mod status;

pub use attempt::Event;
pub use cancellation::Cancellation;
pub use census::Census;
pub use evidence::lean::{NotExported, export_unchecked};
pub use evidence::{Evidence, Format, OutlineLine, Step};
pub use input::{Axioms, Error, Problem, Query};
pub use networks::read_networks;
pub use prover::Prover;
pub use solution::Solution;
pub use statistics::Statistics;
pub use status::Status;
pub use verification::Verification;
pub use walkthrough::Walkthrough;
