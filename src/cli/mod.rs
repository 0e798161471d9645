//! The command line: reads the arguments and hands over to a subcommand.

mod answers;
#[cfg(unix)]
mod batch;
mod check;
mod checking;
mod clausify;
mod evidence;
mod input;
mod limits;
mod logging;
mod memory;
mod output;
mod presentation;
mod proof_file;
mod prove;
#[cfg(unix)]
mod report;
mod signals;
mod solution;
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
/// Reads a problem in TPTP FOF, CNF, TF0 or TCF, and prints an SZS status and its evidence.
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
    /// Print the problem's clauses, as TPTP CNF or TCF
    Clausify(clausify::Options),
    /// Check a proof or a model of the problem
    #[command(after_help = "Exit code: 0 if the solution is good, 1 if it is bad or a limit is \
        reached, 2 if the problem or the usage is refused.")]
    Check(check::Options),
    /// Run many problems, each in a process of its own
    #[cfg(unix)]
    #[command(
        after_help = "Exit code: 0 if every run ended, 1 if an answer contradicts the expected \
    status, 2 if the batch is refused or cannot go on."
    )]
    Batch(batch::Options),
    /// Print tables and draw plots from the results of batches
    #[cfg(unix)]
    Report(report::Options),
    #[cfg(unix)]
    #[command(name = crate::batch::keeper::SUBCOMMAND, hide = true)]
    Keeper,
}

/// Does what the process's arguments ask.
pub fn run() -> ExitCode {
    match Arguments::try_parse() {
        Ok(arguments) => match arguments.command {
            None => prove::run(arguments.prove),
            Some(Command::Clausify(options)) => clausify::run(options),
            Some(Command::Check(options)) => check::run(options),
            #[cfg(unix)]
            Some(Command::Batch(options)) => batch::run(&options),
            #[cfg(unix)]
            Some(Command::Report(options)) => report::run(&options),
            #[cfg(unix)]
            Some(Command::Keeper) => crate::batch::keeper::serve()
                .map_or_else(|error| output::refuse(&error), |()| ExitCode::SUCCESS),
        },
        Err(error) if error.use_stderr() => refuse_usage(&error),
        Err(help_or_version) => help_or_version.exit(),
    }
}

/// A harness reads only the status line, so even a mistyped option gets one.
fn refuse_usage(error: &clap::Error) -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let mut files = arguments.iter().filter(|path| path.is_file());
    let is_check = arguments.first().is_some_and(|first| first.as_os_str() == "check");
    let likely_problem = if is_check { files.next() } else { files.next_back() };
    let name = ProblemName::new(likely_problem.map(PathBuf::as_path));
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
