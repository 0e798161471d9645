//! Tests of the `refute` binary, run as a user runs it.

mod clausify;
mod command_line;
mod contract;
mod input;
mod limits;
mod nesting;
mod proofs;
mod statuses;
mod support;
