//! Term indexes: finding the partners of an inference without looking at every clause.

mod branches;
mod code_tree;
mod discrimination_tree;
#[cfg(test)]
mod tests;

pub use code_tree::{CodeTree, Machine, Subsumer};
pub use discrimination_tree::{DiscriminationTree, Relation};
