//! The command line: reads the arguments and hands over to a subcommand.

// Each module imports only from those listed below it.
mod commands;

mod compat;

mod options;

mod supervision;

mod printing;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

#[cfg(unix)]
use commands::{batch, report, train, tune};
use commands::{check, clausify, manual, prove};
use compat::Translation;
use printing::dialect::Dialect;
use printing::output;
use printing::report::{ProblemName, Report};
use printing::status::Status;
use supervision::memory::SmallPages;

const EXAMPLES: &str = "\
Examples:
  refute problem.p                            look for a proof or a model, for 60 s
  refute -t 10 --proof text problem.p         for 10 s, and print it for people
  refute --strategy finite-model problem.p    look only for a finite model
  refute --answers all question.p             give every answer
  refute --smtlib < script.smt2               answer as an SMT solver does
  refute problem.p | refute check problem.p - check a stored proof
  refute batch problems --out results -t 10   run a folder of problems

Exit code: 0 if decided, 1 if undecided, 2 if the input or the usage is refused.";

/// An automated theorem prover for first-order and higher-order logic.
///
/// Reads a problem in TPTP FOF, CNF, TFF, TCF or THF, or in SMT-LIB, and prints an SZS status and its evidence.
#[derive(Parser)]
#[command(
    name = "refute",
    version,
    args_conflicts_with_subcommands = true,
    // Harnesses append their options to a user's, so the last one given wins.
    args_override_self = true,
    after_help = EXAMPLES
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
    /// Check a proof, a model or a saturation of the problem
    #[command(
        after_help = "Exit code: 0 if the solution is good, 1 if it is bad, cannot be replayed \
        or a limit is reached, 2 if the problem or the usage is refused."
    )]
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
    /// Build a schedule for your own problems
    #[cfg(unix)]
    Tune(tune::Options),
    /// Fit the network that selects clauses to your own problems
    #[cfg(unix)]
    Train(train::Options),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page, or that of a subcommand
    Man { subcommand: Option<String> },
    #[cfg(unix)]
    #[command(name = crate::batch::keeper::SUBCOMMAND, hide = true)]
    Keeper,
}

/// Does what the process's arguments ask.
pub fn run() -> ExitCode {
    let small_pages = SmallPages::request();
    let given: Vec<_> = std::env::args_os().collect();
    let Translation { demands, arguments, notes } = compat::translate(&given);
    let dialect = demands.dialect;
    notes.iter().for_each(|note| output::print_note(&dialect.defuse(note)));
    let arguments = match arguments {
        Ok(arguments) => arguments,
        Err(cause) => return refuse_usage(cause, &given, dialect),
    };
    match Arguments::try_parse_from(arguments) {
        Ok(Arguments { command: None, prove }) => prove::run(prove, demands, small_pages),
        Ok(Arguments { command: Some(command), .. }) => {
            drop(small_pages);
            command.run()
        }
        Err(error) if error.use_stderr() => refuse_usage(error, &given, dialect),
        Err(help_or_version) => help_or_version.exit(),
    }
}

impl Command {
    fn run(self) -> ExitCode {
        match self {
            Self::Clausify(options) => clausify::run(options),
            Self::Check(options) => check::run(options),
            #[cfg(unix)]
            Self::Batch(options) => batch::run(&options),
            #[cfg(unix)]
            Self::Report(options) => report::run(&options),
            #[cfg(unix)]
            Self::Tune(options) => tune::run(&options),
            #[cfg(unix)]
            Self::Train(options) => train::run(&options),
            Self::Completions { shell } => manual::completions(Arguments::command(), shell),
            Self::Man { subcommand } => manual::page(Arguments::command(), subcommand.as_deref()),
            #[cfg(unix)]
            Self::Keeper => crate::batch::keeper::serve(None)
                .map_or_else(|error| output::refuse(&error), |()| ExitCode::SUCCESS),
        }
    }
}

/// A harness reads only the status line, so even a mistyped option gets one.
fn refuse_usage(error: impl std::fmt::Display, given: &[OsString], dialect: Dialect) -> ExitCode {
    let arguments: Vec<PathBuf> = given.iter().skip(1).map(PathBuf::from).collect();
    let mut files = arguments.iter().filter(|path| path.is_file());
    let is_check = arguments.first().is_some_and(|first| first.as_os_str() == "check");
    let likely_problem = if is_check { files.next() } else { files.next_back() };
    let name = ProblemName::new(likely_problem.map(PathBuf::as_path));
    output::print_failure(Report::failure(Status::InputError, error), &name, dialect)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_options_are_consistent() {
        Arguments::command().debug_assert();
    }
}
