//! The options that say how to search: by which strategies, and on how many cores.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use refute::syntax::Reader;
use refute::syntax::text::decode;
use refute::{Intent, Problem, Prover, Schedule, Strategy, read_networks};

use crate::cli::printing::report::Report;
use crate::cli::printing::status::Status;

#[derive(Args)]
pub struct Method {
    /// How many strategies to run at once [default: the cores that the process may use; 1 with --work-limit]
    #[arg(long, value_name = "N")]
    cores: Option<NonZeroUsize>,

    /// One strategy in place of the portfolio: default, finite-model, ground, forward, backward,
    /// hyper, or settings such as ordering=lpo
    #[arg(long, value_name = "NAME|STRING", conflicts_with_all = ["schedule", "intent"])]
    strategy: Option<Strategy>,

    /// A schedule in place of the built-in one, as `refute tune` writes it
    #[arg(long, value_name = "FILE")]
    schedule: Option<PathBuf>,

    /// Narrow the schedule to one kind of answer
    #[arg(long)]
    intent: Option<Aim>,

    /// Prefer the clauses that subsume one in FILE, such as an earlier proof; they are not assumed
    #[arg(long, value_name = "FILE")]
    hints: Option<PathBuf>,

    /// Give up after N units of work, at the same point on any machine
    #[arg(long, value_name = "N")]
    work_limit: Option<u64>,

    /// The seed of the random choices
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Aim {
    /// Leave out the model finder
    Proof,
    /// Use only strategies that can show that there is a model
    Model,
}

impl Method {
    /// A prover with no limit on time, which is the supervisor's to keep.
    pub fn prover(&self) -> Result<Prover, Report> {
        let available =
            || std::thread::available_parallelism().ok().filter(|_| self.work_limit.is_none());
        let mut prover = (Prover::new().with_time_limit(None))
            .with_cores(self.cores.or_else(available).unwrap_or(NonZeroUsize::MIN))
            .with_work_limit(self.work_limit.unwrap_or(u64::MAX))
            .with_intent(match self.intent {
                Some(Aim::Proof) => Intent::Proof,
                Some(Aim::Model) => Intent::Model,
                None => Intent::Either,
            });
        if let Some(path) = &self.schedule {
            let schedule =
                read_schedule(path).map_err(|it| Report::failure(Status::InputError, it));
            prover = prover.with_schedule(schedule?);
        }
        if let Some(path) = &self.hints {
            prover =
                prover.with_hints(&Problem::read_with(path, &Reader::new().without_type_check())?);
        }
        prover = self.strategy.iter().cloned().fold(prover, Prover::with_strategy);
        Ok(self.seed.into_iter().fold(prover, Prover::with_seed))
    }
}

pub fn read_schedule(path: &Path) -> Result<Schedule, String> {
    Ok(read_schedule_and_network_names(path)?.0)
}

/// The names are of files, from the schedule's own folder.
pub fn read_schedule_and_network_names(path: &Path) -> Result<(Schedule, Vec<String>), String> {
    let refuse = |cause: &dyn std::fmt::Display| {
        format!("{}: cannot read the schedule: {cause}", path.display())
    };
    let bytes = std::fs::read(path).map_err(|cause| refuse(&cause))?;
    let text = decode(&bytes).map_err(|cause| refuse(&cause))?;
    let mut schedule: Schedule = text.parse().map_err(|cause| refuse(&cause))?;
    let names: BTreeSet<_> =
        schedule.strategies_mut().filter_map(|it| it.unread_network().map(str::to_owned)).collect();
    let folder = std::path::absolute(path).map_err(|cause| refuse(&cause))?.with_file_name("");
    read_networks(schedule.strategies_mut(), &folder).map_err(|cause| refuse(&cause))?;
    Ok((schedule, names.into_iter().collect()))
}
