//! `refute check PROBLEM SOLUTION`: checks a proof, a model or a saturation that was printed earlier.

use std::collections::HashSet;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use clap::Args;
use refute_parser::Problem;

use super::compat::Dialect;
use super::evidence::answer_tuple;
use super::input::{self, Includes, Input};
use super::limits::Limits;
use super::logging::Logging;
use super::output::Report;
use super::solution::{Fault, Form, Solution};
use super::status::Status;
use super::supervisor::Supervisor;

#[derive(Args)]
pub struct Options {
    /// The problem, in TPTP FOF, CNF, TF0 or TCF; standard input if -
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
        dialect: Dialect::Own,
        small_pages: None,
    };
    supervisor
        .run(move |controls| check(&input, options.solution).map(|report| controls.deliver(report)))
}

fn check(input: &Input, solution: PathBuf) -> Result<Report, Report> {
    let path = input::unless_standard_input(&solution);
    if path.is_none() && input.path().is_none() {
        let cause = "the problem and the solution cannot both be standard input";
        return Err(Report::failure(Status::InputError, cause));
    }
    let started = Instant::now();
    let problem = input.read()?;
    let name = path.map_or("stdin".into(), |path| path.to_string_lossy());
    let solution = Solution::parse(&name, &input::read_bytes(path)?).map_err(refusal)?;
    let read = Instant::now();

    let mut report = match verify(&problem, &solution) {
        Ok(()) => Report::new(Status::VerifiedGood),
        Err(fault) => refusal(fault),
    };
    report.statistics.add("steps", solution.steps().len());
    report.statistics.add_time("reading time", read - started);
    report.statistics.add_time("checking time", read.elapsed());
    Ok(report)
}

fn verify(problem: &Problem, solution: &Solution) -> Result<(), Fault> {
    let mut answers = HashSet::new();
    let has_model: &[Status] = if problem.has_conjecture() {
        &[Status::CounterSatisfiable]
    } else {
        &[Status::Satisfiable]
    };
    let (evidence, shown): (_, &[Status]) = if solution.form == Form::Model {
        refute_checker::check_model(problem, solution.steps())?;
        ("model", has_model)
    } else if solution.form == Form::Saturation {
        refute_checker::check_saturation(problem, solution.steps())?;
        ("saturation", has_model)
    } else {
        for proof in solution.proofs() {
            let answer = refute_checker::check_answer(problem, proof)?;
            answers.extend(answer.as_deref().map(answer_tuple));
        }
        let uses_conjecture = solution.steps().iter().any(|step| step.role.is_conjecture());
        let shown: &[Status] = match (problem.has_conjecture(), uses_conjecture) {
            (false, _) => &[Status::Unsatisfiable],
            (true, true) => &[Status::Theorem],
            (true, false) => &[Status::Theorem, Status::ContradictoryAxioms],
        };
        ("proof", shown)
    };
    let is_shown = |claim: &str| shown.iter().any(|status| status.to_string() == claim);
    if let Some(claim) = solution.statuses.iter().find(|claim| !is_shown(claim)) {
        return Err(
            format!("the solution says {claim}, but its {evidence} shows {}", shown[0]).into()
        );
    }
    match solution.answers.iter().find(|&answer| !answers.contains(answer)) {
        Some(answer) => Err(format!("no proof in the solution gives the answer {answer}").into()),
        None => Ok(()),
    }
}

fn refusal(Fault { reason, is_inconclusive }: Fault) -> Report {
    let mut report =
        Report::new(if is_inconclusive { Status::Unknown } else { Status::VerifiedBad });
    // The reason quotes the solution, which must not be able to add a status line of its own.
    report.add_comment(reason.replace(char::is_control, " ").replace("SZS ", "SZS_"));
    report
}
