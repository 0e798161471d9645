//! The subcommands, one to a file. Each reads its options, calls the library and makes a report.

#[cfg(unix)]
pub mod batch;
pub mod check;
pub mod clausify;
mod dialogue;
mod each_goal;
pub mod manual;
mod models;
pub mod prove;
#[cfg(unix)]
pub mod report;
#[cfg(unix)]
mod shared_includes;
#[cfg(unix)]
pub mod train;
#[cfg(unix)]
pub mod tune;
