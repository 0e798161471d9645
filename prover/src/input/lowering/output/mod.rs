//! The two ends that meet the rest of the prover: the lowered facts as a problem of TF0, and a
//! refutation of that as a proof in the problem's own language.

mod encoding;
mod raising;
mod spelling;

pub use encoding::{Application, Vocabulary, encode};
pub use raising::{is_curried, raise};
#[cfg(test)]
pub use spelling::Speller;
