//! What all the rules work with. Nothing here knows how any of them works.

mod draft;
mod inference;
mod premise;
mod workspace;

pub use draft::{Draft, Verdict};
pub use inference::{Clash, Inference, Side};
pub use premise::{Link, Premise};
pub use workspace::Workspace;
