//! Tests of the `refute` binary, run as a user runs it.

#[cfg(unix)]
mod batch;
mod check;
mod clausify;
mod command_line;
mod contract;
mod formats;
mod input;
mod limits;
mod nesting;
mod proofs;
mod statuses;
mod strength;
mod support;
