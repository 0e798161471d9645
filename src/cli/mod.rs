//! The command line: reads the arguments and hands over to a subcommand.

mod clausify;
mod input;
mod limits;
mod logging;
mod memory;
mod output;
mod prove;
mod signals;
mod statistics;
mod status;
mod supervisor;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use output::{ProblemName, Report};
use status::Status;

/// An automated theorem prover for first-order logic.
///
/// Reads a problem in TPTP FOF or CNF, and prints an SZS status and its evidence.
#[derive(Parser)]
#[command(
    name = "refute",
    version,
    args_conflicts_with_subcommands = true,
    // Harnesses append their options to a user's, so the last one given wins.
    args_override_self = true,
    after_help = "Exit code: 0 if decided, 1 if undecided, 2 if the input or the usage is refused."
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    prove: prove::Options,
}

#[derive(Subcommand)]
enum Command {
    /// Print the problem's clauses, as TPTP CNF
    Clausify(clausify::Options),
}

/// Does what the process's arguments ask.
pub fn run() -> ExitCode {
    match Arguments::try_parse() {
        Ok(arguments) => match arguments.command {
            None => prove::run(arguments.prove),
            Some(Command::Clausify(options)) => clausify::run(options),
        },
        Err(error) if error.use_stderr() => refuse_usage(&error),
        Err(help_or_version) => help_or_version.exit(),
    }
}

/// A harness reads only the status line, so even a mistyped option gets one.
fn refuse_usage(error: &clap::Error) -> ExitCode {
    let likely_problem =
        std::env::args_os().skip(1).map(PathBuf::from).rfind(|path| path.is_file());
    let name = ProblemName::new(likely_problem.as_deref());
    let report = Report::failure(Status::InputError, error);
    output::exit_code(report.status, output::print_verdict(&report, &name))
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_options_are_consistent() {
        super::Arguments::command().debug_assert();
    }
}
