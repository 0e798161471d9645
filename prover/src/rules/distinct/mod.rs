//! The rules on what TPTP makes unequal: its values, and the arguments of a
//! [large `$distinct`](crate::logic::distinct).

pub mod distinct_arguments;
pub mod distinct_values;
pub mod distinctness_cut;
