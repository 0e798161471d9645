//! `refute train PATH... --out DIR`: fits the network that selects clauses to a family of problems.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, value_parser};

use super::{batch, tune};
use crate::cli::options::input;
use crate::cli::options::logging::Logging;
use crate::cli::printing::output;
use crate::cli::printing::status::Status;
use crate::cli::supervision::memory::MEGABYTE;
use crate::train::{Provers, Store, Training};

#[derive(Args)]
pub struct Options {
    /// Problems, folders, lists of them, or TPTP names or domains
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The folder for the lessons, the networks and schedule.json; the same command resumes it
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// How many times to prove and then train; raise it to go on
    #[arg(long, value_name = "N", default_value = "3", value_parser = value_parser!(u32).range(1..=100))]
    rounds: u32,

    /// The work limit of each search in the first round; round n has n times as much
    #[arg(long, value_name = "N", default_value = "20000000", value_parser = value_parser!(u64).range(1_000..1 << 50))]
    work_limit: u64,

    /// The steps of training in each round [default: 4 for each problem that has a lesson, and 200 more]
    #[arg(long, value_name = "N")]
    steps: Option<u32>,

    /// Test the networks on the problems of this TPTP domain, folder or division, and do not train on them
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    hold_out: Vec<String>,

    /// The schedule whose strategies to prove with, and whose first network to go on from [default: the built-in one]
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    /// The seed of the random choices
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,

    /// How many searches at once [default: as many as there are cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    #[command(flatten)]
    logging: Logging,
}

pub fn run(options: &Options) -> ExitCode {
    options.logging.start();
    match options.train() {
        Ok(report) => output::exit_code(Status::Success, output::print(&report)),
        Err(error) => output::refuse(&error),
    }
}

impl Options {
    fn train(&self) -> Result<String> {
        let jobs = tune::jobs(self.jobs);
        let (start, problems) = (tune::start(self.from.as_deref())?, tune::problems(&self.paths)?);
        let bytes = batch::even_share(jobs) * MEGABYTE;
        let training = Training {
            store: Store::open(&self.out)?,
            provers: Provers { schedule: start, library: input::library(), jobs, bytes },
            rounds: self.rounds,
            work: self.work_limit,
            steps: self.steps,
            held_out: self.hold_out.clone(),
            seed: self.seed,
        };
        training.run(&problems, output::print_note)
    }
}
