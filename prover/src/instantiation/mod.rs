//! The procedures that give ground instances of the clauses to the SAT solver.

mod herbrand;
mod matching;

pub use herbrand::Instantiation;
pub use matching::{Matching, MatchingOptions, Triggering};
