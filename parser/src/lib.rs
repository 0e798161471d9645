//! TPTP text to a plain syntax tree and back.
//!
//! A [`Reader`] reads all the classical languages of TPTP, and SMT-LIB. It follows includes, and says where and
//! why it refuses an input.
//! Every part of the tree prints as TPTP on one line.
//!
//! ```
//! use refute_parser::Reader;
//!
//! let text = "fof(mortal, conjecture, ! [X] : ( man(X) => mortal(X) )).";
//! let problem = Reader::new().read_bytes("example", text.as_bytes())?;
//! assert!(problem.has_conjecture());
//! assert_eq!(
//!     problem.formulas()[0].to_string(),
//!     "fof(mortal,conjecture,![X]:(man(X) => mortal(X)))."
//! );
//! # Ok::<(), refute_parser::Error>(())
//! ```

mod arithmetic;
mod construction;
mod error;
#[doc(hidden)]
pub mod exact;
mod expression;
mod layout;
mod number;
mod print;
mod problem;
#[doc(hidden)]
pub mod program;
mod question;
mod read;
mod signature;
#[doc(hidden)]
pub mod smtlib;
mod stack;
mod syntax;
#[doc(hidden)]
pub mod theory;
mod type_error;
#[doc(hidden)]
pub mod typed;
mod types;
mod walk;
mod warnings;
mod word;

pub use arithmetic::{Operation, Relation};
pub use error::{Error, ErrorKind};
#[doc(hidden)]
pub use expression::build;
pub use expression::{Binding, Defined, Expression, Infix};
pub use number::Number;
pub use problem::Problem;
pub use question::Question;
pub use read::Reader;
#[doc(hidden)]
pub use read::text;
pub use signature::Signature;
pub use stack::{MAX_NESTING, with_deep_stack};
pub use syntax::*;
pub use type_error::TypeError;
pub use types::{Declaration, Sort, Type};
pub use word::Word;
