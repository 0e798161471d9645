//! `refute tune PATH... --out DIR`: builds a schedule for a family of problems.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, anyhow};
use clap::{Args, value_parser};
use refute::{Schedule, Strategy};

use super::batch;
use crate::batch::problems::{Filter, Finder, Problem};
use crate::cli::options::input;
use crate::cli::options::logging::Logging;
use crate::cli::options::method;
use crate::cli::printing::output;
use crate::cli::printing::status::Status;
use crate::tune::{Laboratory, Tuning};

#[derive(Args)]
pub struct Options {
    /// Problems, folders, lists of them, or TPTP names or domains
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The folder for the runs and for schedule.json; the same command resumes it
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// How many strategies to try on each class of problem; raise it to go on
    #[arg(long, value_name = "N", default_value = "50")]
    trials: NonZeroUsize,

    /// The work limit of each run; the default takes about a second
    #[arg(long, value_name = "N", default_value = "40000000", value_parser = value_parser!(u64).range(1_000..1 << 50))]
    work_limit: u64,

    /// Order the long searches by runs of this much work, on what the slices leave unsolved
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1_000..1 << 50))]
    long_work_limit: Option<u64>,

    /// The percentage of the problems that is kept out of the tuning, to test the schedule on
    #[arg(long, value_name = "PERCENT", default_value = "20", value_parser = value_parser!(u8).range(..=90))]
    hold_out: u8,

    /// The schedule whose strategies to start from [default: the built-in one]
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    /// Keep the slices of that schedule, and add others for the problems that they leave unsolved
    #[arg(long)]
    extend: bool,

    /// With --extend, add the slices after this much work of the old ones [default: after all]
    #[arg(long, value_name = "N", requires = "extend")]
    after: Option<u64>,

    /// A strategy to try first, on every problem; may be repeated
    #[arg(long = "try", value_name = "STRATEGY")]
    suggestions: Vec<Strategy>,

    /// The seed of the sampling
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,

    /// How many runs at once [default: as many as there are cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    #[command(flatten)]
    logging: Logging,
}

pub fn run(options: &Options) -> ExitCode {
    options.logging.start();
    match options.tune() {
        Ok(report) => output::exit_code(Status::Success, output::print(&report)),
        Err(error) => output::refuse(&error),
    }
}

impl Options {
    fn tune(&self) -> Result<String> {
        let jobs = jobs(self.jobs);
        let (start, problems) = (start(self.from.as_deref())?, problems(&self.paths)?);
        let tuning = Tuning {
            laboratory: Laboratory::new(self.out.clone(), jobs, batch::even_share(jobs)),
            library: input::library(),
            start,
            extends_after: self.extend.then(|| self.after.unwrap_or(u64::MAX)),
            suggestions: self.suggestions.clone(),
            trials: self.trials.get(),
            work: self.work_limit,
            long_work: self.long_work_limit,
            held_out_percent: self.hold_out,
            seed: self.seed,
        };
        tuning.run(problems, output::print_note)
    }
}

pub(super) fn jobs(given: Option<NonZeroUsize>) -> usize {
    given.or(std::thread::available_parallelism().ok()).map_or(1, usize::from)
}

pub(super) fn start(file: Option<&Path>) -> Result<Schedule> {
    let read = |file| method::read_schedule(file).map_err(|cause| anyhow!(cause));
    file.map_or_else(|| Ok(Schedule::built_in()), read)
}

pub(super) fn problems(paths: &[PathBuf]) -> Result<Vec<Problem>> {
    let mut problems = Vec::new();
    Finder::new(input::library(), Filter::default())?.for_each(paths, |problem| {
        problems.push(problem);
        Ok(())
    })?;
    Ok(problems)
}
