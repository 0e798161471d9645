//! Term indexes: finding the partners of an inference without looking at every clause.

mod atom_index;
mod branches;
mod code_tree;
mod discrimination_tree;
#[cfg(test)]
mod tests;

pub use atom_index::AtomIndex;
pub use code_tree::{CodeTree, Machine, Subsumer};
pub use discrimination_tree::{DiscriminationTree, Relation};
