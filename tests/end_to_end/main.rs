//! Tests of the `refute` binary, run as a user runs it.

mod answers;
#[cfg(unix)]
mod arithmetic;
mod batch;
#[cfg(unix)]
mod callers;
mod check;
mod clausify;
mod command_line;
#[cfg(unix)]
mod compat;
mod contract;
mod formats;
mod higher_order;
mod input;
mod limits;
mod manual;
mod models;
mod nesting;
mod portfolio;
mod procedures;
mod proofs;
mod reading;
mod saturations;
mod statuses;
mod strength;
mod support;
#[cfg(unix)]
mod tune;
mod tutorial;
mod types;
