//! The checker's own terms and formulas, and the algorithms on them.

pub mod clausification;
pub mod distinctness;
pub mod formula;
pub mod fuel;
pub mod index;
pub mod names;
pub mod new_symbols;
pub mod normal_form;
pub mod substitution;
pub mod subsumption;
pub mod term;
pub mod translation;
pub mod witnesses;
