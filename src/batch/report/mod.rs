//! Reports on finished or running batches.

mod comparison;
pub mod csv;
pub mod html;
pub mod plots;
mod standings;
pub mod text;
mod warnings;

pub use comparison::Comparison;
