//! The rules that unify whole atoms.

pub mod backward_chaining;
pub mod binary_resolution;
pub mod clash;
pub mod factoring;
pub mod hyper_resolution;
pub mod unit_resulting_resolution;
