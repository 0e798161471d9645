//! Tests of the `refute` binary, run as a user runs it.

mod answers;
#[cfg(unix)]
mod batch;
mod check;
mod clausify;
mod command_line;
mod contract;
mod formats;
mod input;
mod limits;
mod models;
mod nesting;
mod procedures;
mod proofs;
mod statuses;
mod strength;
mod support;
mod tutorial;
mod types;
