//! Tests of the `refute` binary, run as a user runs it.

mod answers;
mod arithmetic;
#[cfg(unix)]
mod batch;
#[cfg(unix)]
mod callers;
mod check;
mod clausify;
mod command_line;
#[cfg(unix)]
mod compat;
mod contract;
#[cfg(unix)]
mod docs;
mod each_goal;
mod false_goals;
mod formats;
mod growth;
mod higher_order;
mod induction;
mod input;
mod lean;
mod limits;
mod manual;
mod minimal_axioms;
mod model_lists;
mod models;
mod nesting;
mod outline;
mod portfolio;
mod procedures;
mod proofs;
mod reading;
mod saturations;
mod smtlib;
mod statuses;
mod strength;
mod support;
#[cfg(unix)]
mod train;
#[cfg(unix)]
mod tune;
mod types;
mod verdicts;
