//! `refute check PROBLEM SOLUTION`: checks a proof, a model or a saturation that was printed earlier.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use clap::Args;
use refute::Prover;

use crate::cli::options::input::{self, Includes, Input};
use crate::cli::options::logging::Logging;
use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::report::Report;
use crate::cli::printing::status::Status;
use crate::cli::supervision::limits::Limits;
use crate::cli::supervision::supervisor::{Controls, Supervisor};

#[derive(Args)]
pub struct Options {
    /// The problem, in TPTP or in SMT-LIB; standard input if -
    problem: PathBuf,

    /// The proof, model or saturation as TPTP or JSON, alone or with the rest of the output; standard input if -
    solution: PathBuf,

    #[command(flatten)]
    limits: Limits,

    /// Print statistics, as comments after the result
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    includes: Includes,

    #[command(flatten)]
    logging: Logging,
}

/// Checks the solution and prints the verdict.
pub fn run(options: Options) -> ExitCode {
    options.logging.start();
    let input = Input::new(options.problem, options.includes);
    let supervisor = Supervisor {
        name: input.name(),
        limits: options.limits,
        prints_statistics: options.stats,
        prints_json_lines: false,
        dialect: Dialect::Own,
        small_pages: None,
    };
    supervisor.run(move |controls| controls.finish(check(&input, options.solution, controls)?))
}

fn check(input: &Input, solution: PathBuf, controls: &Controls) -> Result<Report, Report> {
    let path = input::unless_standard_input(&solution);
    if path.is_none() && input.paths().is_empty() {
        let cause = "the problem and the solution cannot both be standard input";
        return Err(Report::failure(Status::InputError, cause));
    }
    let started = Instant::now();
    let (problem, solution) = (input.read()?, input::read_bytes(path)?);
    let reading = started.elapsed();
    let prover = Prover::new().with_time_limit(None).with_cancellation(&controls.cancellation);
    let verification = prover.check(&problem, solution)?;

    let mut report = Report::new(verification.status().into());
    if let Some(reason) = verification.reason() {
        // The reason quotes the solution, which must not be able to add a status line of its own.
        report.add_comment(reason.replace(char::is_control, " ").replace("SZS ", "SZS_"));
    }
    report.statistics.add("steps", verification.steps());
    report.statistics.add_time("reading time", reading + verification.reading_time());
    report.statistics.add_time("checking time", verification.checking_time());
    Ok(report)
}
