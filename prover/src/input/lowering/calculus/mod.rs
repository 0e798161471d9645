//! The typed λ-calculus that every step of the lowering works in, and the record of those steps.

mod cap;
mod import;
mod record;
mod reduction;
mod skeleton;
mod terms;
mod types;

pub use cap::Cap;
pub use import::import;
pub use record::{Binding, Detail, Fact, Origin, Record, StepId};
pub use refute_parser::typed::{Binder, Constructor, Primitive};
pub use skeleton::Skeleton;
pub use terms::{EXISTS, FORALL, Node, Term, Terms};
pub use types::{Type, TypeNode};
