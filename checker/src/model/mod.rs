//! Finite models.

pub mod evaluation;
mod interpretation;
