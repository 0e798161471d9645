//! Symbols, terms, literals, clauses and formulas, and the algorithms on them.

pub mod arithmetic;
mod assumptions;
mod budget;
mod clause;
pub mod distinct;
mod formula;
mod lineage;
mod literal;
mod matching;
#[cfg(test)]
pub mod notation;
mod ordering;
mod partition;
#[cfg(test)]
pub mod random;
mod renaming;
mod signature;
mod sorts;
mod term;
mod term_bank;
mod traversal;
mod tuples;
mod unification;

pub use assumptions::{Assumptions, Proposition};
pub use budget::{Budget, Meter};
pub use clause::{Clause, ClauseId, Clauses, Literals, State, StepId};
pub use formula::{Formula, Junction, Quantifier};
pub use lineage::Lineage;
pub use literal::Literal;
pub use matching::Matcher;
pub use ordering::{
    Comparison, OrderingKind, OrderingOptions, Precedence, SymbolWeights, TermOrdering,
    raise_expanding,
};
pub use partition::Partition;
pub use renaming::Renaming;
pub use signature::{Origin, Signature, Sort, Symbol, SymbolKind};
pub use sorts::VariableSorts;
pub use term::{Term, Variable};
pub use term_bank::{MAX_SIZE, TermBank, Weights};
pub use tuples::Tuples;
pub use unification::{Bank, Unifier};
