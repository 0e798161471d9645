//! The rules on numbers.

pub mod abstraction;
pub mod normalisation;
pub mod test_point_instantiation;
