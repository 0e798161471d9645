//! TPTP text to a plain syntax tree and back.

mod syntax;

pub use syntax::*;
