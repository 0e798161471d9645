//! Finite models.

pub mod evaluation;
mod interpretation;
pub mod witnessed;
