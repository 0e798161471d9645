//! The rules that delete a clause, or a literal, which says nothing new.

pub mod associativity_commutativity;
pub mod backward_subsumption;
pub mod condensation;
pub mod embedding;
pub mod ground_joinability;
pub mod subsumption;
pub mod trivial_literals;
