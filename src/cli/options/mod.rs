//! The groups of options that several subcommands share.

pub mod input;
pub mod logging;
pub mod method;
