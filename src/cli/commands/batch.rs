//! `refute batch PATH... --out DIR`: runs many problems.

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, bail};
use clap::Args;
use refute::Strategy;

use super::shared_includes::SharedIncludes;
use crate::batch::contestant::Contestant;
use crate::batch::fingerprints::Fingerprints;
use crate::batch::problems::{Filter, Finder, Shard};
use crate::batch::runner::{Batch, Tally};
use crate::batch::schedule_file::ScheduleFile;
use crate::batch::store::{RESULTS, Settings};
use crate::batch::{ltb, row, szs, text};
use crate::cli::options::input;
use crate::cli::options::logging::Logging;
use crate::cli::options::method;
use crate::cli::printing::output;
use crate::cli::supervision::memory;

/// The share of the machine's memory that the runs get together, by default.
const PERCENT_OF_CAPACITY: u64 = 80;

/// Where the system does not tell its capacity.
const FALLBACK_MEGABYTES: u64 = 4096;

#[derive(Args)]
pub struct Options {
    /// Problems, folders, lists of them, TPTP names or domains, or LTB batch specifications
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The folder for the results; the same command resumes it
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// Wall-clock limit for each run [default: 60]
    #[arg(short, long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<f64>,

    /// Memory limit for each run [default: an even share of 80% of the machine]
    #[arg(short, long, value_name = "MB")]
    memory_limit: Option<NonZeroU64>,

    /// How many runs at once [default: as many as there are cores for]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Cores for each run
    #[arg(long, value_name = "N", default_value = "1")]
    cores: NonZeroUsize,

    /// refute, e, e-auto, vampire, or a command with {file} and {seconds}; may be repeated
    #[arg(long, value_name = "NAME|COMMAND", value_parser = Contestant::prover)]
    prover: Vec<Contestant>,

    /// Run refute with this strategy; may be repeated
    #[arg(long, value_name = "NAME|STRING")]
    strategy: Vec<Strategy>,

    /// Run refute with each strategy in FILE, one to a line
    #[arg(long, value_name = "FILE")]
    strategies: Option<PathBuf>,

    /// Run refute with the schedule in FILE; may be repeated
    #[arg(long, value_name = "FILE")]
    schedule: Vec<String>,

    /// Only problems that have one of these SZS statuses, such as Theorem or CSA
    #[arg(long, value_name = "STATUS,...", value_delimiter = ',', value_parser = szs::status)]
    status: Vec<&'static str>,

    /// Only problems whose rating is in a range such as 0.2..0.8, ..0.5 or 1
    #[arg(long, value_name = "RANGE", value_parser = parse_range)]
    rating: Option<RangeInclusive<f64>>,

    /// Only problems of these forms
    #[arg(long, value_name = "FORM,...", value_delimiter = ',', ignore_case = true)]
    #[arg(value_parser = ["fof", "cnf", "tff", "tcf", "thf"])]
    form: Vec<String>,

    /// Only part I of N, counted from 1; a problem is always in the same part
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    #[command(flatten)]
    logging: Logging,
}

/// The megabytes for each run, if the user gives no limit.
pub fn even_share(jobs: usize) -> u64 {
    let share = |bytes: u64| bytes / memory::MEGABYTE * PERCENT_OF_CAPACITY / 100 / jobs as u64;
    memory::capacity().map_or(FALLBACK_MEGABYTES, share)
}

fn parse_seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..1e9).contains(seconds));
    seconds.ok_or("expected a positive number of seconds, such as 10 or 0.5")
}

fn parse_range(text: &str) -> Result<RangeInclusive<f64>, &'static str> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    let bound =
        |text: &str, default| if text.is_empty() { Some(default) } else { text.parse().ok() };
    let range = bound(low, 0.0).zip(bound(high, 1.0)).map(|(low, high)| low..=high);
    range.filter(|range| !range.is_empty()).ok_or("expected a range such as 0.2..0.8")
}

pub fn run(options: &Options) -> ExitCode {
    options.logging.start();
    let tally = match options.run_batch() {
        Ok(tally) => tally,
        Err(error) => return output::refuse(&error),
    };
    let Tally { finished, solved, wrong, errors, .. } = tally;
    let results = options.out.join(RESULTS);
    let _ = output::print(&format!(
        "% {solved} of {finished} runs solved, {wrong} wrong, {errors} errors\n"
    ));
    let completion =
        tally.check_complete().map_or_else(|error| output::refuse(&error), |()| ExitCode::SUCCESS);
    if wrong == 0 {
        return completion;
    }
    output::print_error(&format!(
        "*** {wrong} WRONG: answers contradict the expected status; see {} ***",
        results.display()
    ));
    ExitCode::FAILURE
}

impl Options {
    fn run_batch(&self) -> Result<Tally> {
        let available = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let jobs = self.jobs.map_or((available / self.cores).max(1), NonZeroUsize::get);
        if jobs.saturating_mul(self.cores.get()) > available {
            log::warn!("the runs share {available} cores, so their times will be too long");
        }
        let memory_limit = self.memory_limit.map(NonZeroU64::get);
        let fingerprints = Fingerprints::default();
        let batch = Batch {
            settings: Settings {
                version: row::VERSION,
                time_limit: self.time_limit,
                memory_limit,
                cores: self.cores.get(),
                provers: self.contestants(&fingerprints)?,
                shard: self.shard,
            },
            folder: self.out.clone(),
            jobs,
            megabytes: memory_limit.unwrap_or_else(|| even_share(jobs)),
            is_quiet: false,
            fingerprints,
        };
        let filter = Filter {
            statuses: self.status.iter().map(|&status| status.to_owned()).collect(),
            forms: self.form.clone(),
            rating: self.rating.clone(),
            shard: self.shard,
        };
        let finder = Finder::new(input::library(), filter)?;
        match self.paths.iter().filter(|path| ltb::is_specification(path)).count() {
            0 => batch.run_problems(|visit| finder.for_each(&self.paths, visit)),
            count if count < self.paths.len() => {
                bail!("LTB specifications cannot be mixed with other paths")
            }
            _ => {
                let files: Vec<_> = self
                    .paths
                    .iter()
                    .map(|path| ltb::read(path, &finder))
                    .collect::<Result<_>>()?;
                let specifications: Vec<_> = files.into_iter().flatten().collect();
                batch.run_specifications(&specifications, &mut SharedIncludes::default())
            }
        }
    }

    fn contestants(&self, fingerprints: &Fingerprints) -> Result<Vec<Contestant>> {
        let mut strategies = self.strategy.clone();
        if let Some(path) = &self.strategies {
            for (number, line) in (1..).zip(text::read(path)?.lines().map(str::trim)) {
                if !line.is_empty() && !line.starts_with(['%', '#']) {
                    strategies.push(
                        line.parse()
                            .with_context(|| format!("{}, line {number}", path.display()))?,
                    );
                }
            }
            if strategies.len() == self.strategy.len() {
                bail!("{} holds no strategy", path.display());
            }
        }
        let ours = strategies.iter().map(|strategy| Contestant::Refute(Some(strategy.to_string())));
        let schedule = |file: &String| {
            let read = method::read_schedule_and_network_names(Path::new(file));
            let (_, networks) = read.map_err(|cause| anyhow!(cause))?;
            ScheduleFile::new(file.clone(), networks, fingerprints).map(Contestant::Schedule)
        };
        let schedules: Vec<_> = self.schedule.iter().map(schedule).collect::<Result<_>>()?;
        let mut contestants = Vec::new();
        for contestant in ours.chain(schedules).chain(self.prover.iter().cloned()) {
            if !contestants.contains(&contestant) {
                contestants.push(contestant);
            }
        }
        contestants.extend(contestants.is_empty().then_some(Contestant::Refute(None)));
        Ok(contestants)
    }
}
