//! The rules on equations.

pub mod backward_demodulation;
pub mod demodulation;
pub mod destructive_equality_resolution;
pub mod equality_factoring;
pub mod equality_resolution;
pub mod extensionality;
pub mod simplify_reflect;
#[cfg(test)]
mod sort_tests;
pub mod superposition;
