//! The rules that add clauses. Each lists its inferences, and later builds their conclusions.

mod abstraction;
mod backward_chaining;
mod binary;
mod clash;
mod conclusion;
mod distinct_arguments;
mod distinct_values;
mod equality_factoring;
mod equality_resolution;
mod extensionality;
mod factoring;
mod literal_selection;
mod partner_limit;
mod partners;
mod resolution;
mod superposition;
mod test_point_instantiation;

#[cfg(test)]
pub use clash::ClashKind;
pub use literal_selection::{Selection, select_literals};
pub use partners::{GenerationOptions, Partners};
