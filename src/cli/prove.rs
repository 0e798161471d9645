//! `refute FILE`: searches for a proof or a model.

use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use clap::Args;
use refute_parser::Problem;
use refute_prover::{Budget, Evidence, Finish, Outcome, Search};

use super::answers::{self, Inquiry};
use super::compat::Dialect;
use super::evidence::Format;
use super::input::Input;
use super::limits::Limits;
use super::logging::Logging;
use super::memory::SmallPages;
use super::method::Method;
use super::output::Report;
use super::presentation::Presentation;
use super::proof_file::ProofFile;
use super::statistics::Statistics;
use super::status::Status;
use super::supervisor::{Controls, Supervisor};
use crate::{checking, ranking};

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    method: Method,

    /// Give up to N answers to an existential conjecture [default: 1 for a question]
    #[arg(long, value_name = "N|all", value_parser = answers::parse_count)]
    answers: Option<usize>,

    /// How to print the proof, the model or the saturated set
    #[arg(long, value_name = "FORMAT", default_value = "tptp")]
    proof: Format,

    /// Write that to PATH, alone, in place of printing it
    #[arg(long, value_name = "PATH")]
    proof_file: Option<PathBuf>,

    /// Report a proof, a model or a saturation without checking it first
    #[arg(long)]
    no_check: bool,

    /// Say ContradictoryAxioms, not Theorem, if the proof does not use the conjecture
    #[arg(long)]
    contradictory_axioms: bool,

    /// Take the options of E or Vampire in place of these, and answer as it does; or add the
    /// comments that Why3 reads
    #[arg(long, value_name = "PROGRAM", value_parser = ["e", "vampire", "why3"])]
    compat: Option<String>,

    /// Print statistics, as comments after the result
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    logging: Logging,
}

/// Proves the problem and prints the result.
pub fn run(options: Options, dialect: Dialect, small_pages: SmallPages) -> ExitCode {
    options.logging.start();
    let supervisor = Supervisor {
        name: options.input.name(),
        limits: options.limits,
        prints_statistics: options.stats,
        dialect,
        small_pages: Some(small_pages),
    };
    supervisor.run(move |controls| options.prove(controls, dialect))
}

impl Options {
    fn prove(&self, controls: &Controls, dialect: Dialect) -> Result<(), Report> {
        let started = Instant::now();
        let portfolio = self.method.portfolio()?;
        let written = self.input.read()?;
        let reinterpreted = dialect.reinterpret(&written).map(ManuallyDrop::new);
        let problem: &Problem = reinterpreted.as_ref().unwrap_or(&written);
        let presentation = Presentation {
            problem,
            name: self.input.name(),
            format: self.proof,
            file: self.create_proof_file(problem)?,
            is_checked: !self.no_check,
            says_contradictory_axioms: self.contradictory_axioms,
            is_as_written: reinterpreted.is_none(),
            dialect,
        };
        let (read, budget, checking) =
            (Instant::now(), self.budget(controls), Mutex::new(Duration::ZERO));
        let time_in_checking = || checking.lock().unwrap_or_else(PoisonError::into_inner);
        let accept = |_: &Outcome, evidence: Evidence| {
            let found = Instant::now();
            let is_accepted = self.no_check || checking::accepts(problem, evidence);
            *time_in_checking() += found.elapsed();
            is_accepted
        };
        portfolio.run_checked(problem, &budget, accept, |finish| {
            // Freeing a large search takes seconds, and the process is about to end.
            let finish = finish
                .map(ManuallyDrop::new)
                .map_err(|refusal| Report::failure((&refusal).into(), refusal))?;
            let statistics =
                statistics(&finish, read - started, read.elapsed(), *time_in_checking());
            let small_model = || portfolio.find_small_model(problem, &budget, accept);
            let mut report =
                self.report(&finish, presentation, small_model, budget.clone(), controls);
            report.statistics = statistics;
            controls.deliver(report);
            Ok(())
        })
    }

    fn report<'a>(
        &self,
        finish: &Finish,
        mut presentation: Presentation,
        small_model: impl FnOnce() -> Option<(Outcome, Search<'a>)>,
        budget: Budget,
        controls: &Controls,
    ) -> Report {
        match (&finish.outcome, ranking::wanted(presentation.problem, self.answers)) {
            (Outcome::Refuted(refutation), Some(wanted)) if refutation.uses_conjecture() => {
                let inquiry =
                    Inquiry { strategy: &self.method.strategy_for_answers(), budget, wanted };
                inquiry.run(refutation, presentation, controls);
                Report::new(Status::Theorem)
            }
            (Outcome::Saturated, _) if self.proof != Format::None => {
                // A limit that ends the model finder's turn must not lose the saturation.
                let report = presentation.report(&finish.outcome, finish.search.as_ref(), 1);
                let status = report.status;
                let standing = Arc::new(Mutex::new(Some(report)));
                let shared = Arc::clone(&standing);
                controls.stand_by(move || shared.lock().ok()?.take());
                if let Some((model, _)) = small_model()
                    && let Ok(Some(report)) = standing.lock().as_deref_mut()
                {
                    presentation.file = report.attachment.take().map(|attachment| attachment.0);
                    *report = presentation.report(&model, None, 1);
                }
                Report::new(status)
            }
            _ => presentation.report(&finish.outcome, finish.search.as_ref(), finish.slices),
        }
    }

    fn create_proof_file(&self, problem: &Problem) -> Result<Option<ProofFile>, Report> {
        let Some(path) = &self.proof_file else { return Ok(None) };
        if self.proof == Format::None {
            let cause = "--proof none leaves nothing to write to --proof-file";
            return Err(Report::failure(Status::InputError, cause));
        }
        ProofFile::create(path, self.input.path(), problem).map(Some)
    }

    fn budget(&self, controls: &Controls) -> Budget {
        let budget = Budget::unlimited()
            .with_cancellation(Arc::clone(&controls.cancellation))
            .with_memory_limit(self.limits.memory_bytes());
        match self.method.work_limit {
            Some(limit) => budget.with_work_limit(limit),
            None => budget,
        }
    }
}

/// `running` is the time from the reading to the finish.
fn statistics(
    finish: &Finish,
    reading: Duration,
    running: Duration,
    checking: Duration,
) -> Statistics {
    let mut statistics = Statistics::default();
    if let Some(search) = &finish.search {
        statistics.add("strategy", search.strategy());
        for (label, count) in search.statistics().rows() {
            statistics.add(label, count);
        }
    }
    statistics.add("slices", finish.slices);
    statistics.add("work of all slices", finish.work);
    statistics.add_time("reading time", reading);
    statistics.add_time("clausification time", finish.preparation);
    statistics.add_time("search time", running.saturating_sub(finish.preparation + checking));
    statistics.add_time("checking time", checking);
    statistics
}
