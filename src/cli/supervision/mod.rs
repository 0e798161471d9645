//! The watcher of the clock, the memory and the signals.

mod allocator;
pub mod conversation;
pub mod limits;
pub mod memory;
mod signals;
pub mod stream;
pub mod supervisor;
mod writing;
