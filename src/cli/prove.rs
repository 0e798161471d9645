//! `refute FILE`: searches for a proof or a model.

use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::Args;
use refute_parser::{Formula, Problem, Quantifier, Role};
use refute_prover::{Budget, Outcome, Search, Strategy};

use super::answers::{self, Inquiry};
use super::checking;
use super::evidence::Format;
use super::input::Input;
use super::limits::Limits;
use super::logging::Logging;
use super::output::Report;
use super::presentation::Presentation;
use super::proof_file::ProofFile;
use super::statistics::Statistics;
use super::status::Status;
use super::supervisor::{Controls, Supervisor};

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    limits: Limits,

    /// The most cores to use; a search runs on one
    #[arg(long, value_name = "N")]
    cores: Option<NonZeroUsize>,

    /// default, finite-model, ground, forward, backward, hyper, or settings such as ordering=lpo
    #[arg(long, value_name = "NAME|STRING")]
    strategy: Option<Strategy>,

    /// Give up after N units of work, at the same point on any machine
    #[arg(long, value_name = "N")]
    work_limit: Option<u64>,

    /// The seed of the strategy's random choices
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Give up to N answers to an existential conjecture [default: 1 for a question]
    #[arg(long, value_name = "N|all", value_parser = answers::parse_count)]
    answers: Option<usize>,

    /// How to print the proof, the model or the saturated set
    #[arg(long, value_name = "FORMAT", default_value = "tptp")]
    proof: Format,

    /// Write that to PATH, alone, in place of printing it
    #[arg(long, value_name = "PATH")]
    proof_file: Option<PathBuf>,

    /// Report a proof or a model without checking it first
    #[arg(long)]
    no_check: bool,

    /// Say ContradictoryAxioms, not Theorem, if the proof does not use the conjecture
    #[arg(long)]
    contradictory_axioms: bool,

    /// Print statistics, as comments after the result
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    logging: Logging,
}

/// Proves the problem and prints the result.
pub fn run(options: Options) -> ExitCode {
    options.logging.start();
    if options.cores.is_some_and(|cores| cores.get() > 1) {
        log::info!("the search runs on one core");
    }
    let supervisor = Supervisor {
        name: options.input.name(),
        limits: options.limits,
        prints_statistics: options.stats,
    };
    supervisor.run(move |controls| options.prove(&controls))
}

impl Options {
    fn prove(&self, controls: &Controls) -> Result<Report, Report> {
        let started = Instant::now();
        let problem = self.input.read()?;
        let presentation = Presentation {
            problem: &problem,
            name: self.input.name(),
            format: self.proof,
            file: self.create_proof_file(&problem)?,
            is_checked: !self.no_check,
            says_contradictory_axioms: self.contradictory_axioms,
        };
        let read = Instant::now();

        let (strategy, budget) = (self.strategy(), self.budget(controls));
        // Freeing a large search takes seconds, and the process is about to end.
        let mut search = Search::new(&problem, &strategy, budget.clone())
            .map(ManuallyDrop::new)
            .map_err(|refusal| Report::failure((&refusal).into(), refusal))?;
        let clausified = Instant::now();

        let (outcome, checking) = if self.no_check {
            (search.run(), Duration::ZERO)
        } else {
            checking::run_checked(&mut search, &problem)
        };
        let outcome = ManuallyDrop::new(outcome);
        let searched = Instant::now();

        let mut report = match (&*outcome, self.wanted_answers(&problem)) {
            (Outcome::Refuted(refutation), Some(wanted)) if refutation.uses_conjecture() => {
                Inquiry { strategy: &strategy, budget, wanted }.run(
                    refutation,
                    presentation,
                    controls,
                );
                Report::new(Status::Theorem)
            }
            _ => presentation.report(&outcome, &search),
        };
        let mut statistics = search_statistics(&search);
        statistics.add_time("reading time", read - started);
        statistics.add_time("clausification time", clausified - read);
        statistics.add_time("search time", searched - clausified - checking);
        statistics.add_time("checking time", checking);
        report.statistics = statistics;
        Ok(report)
    }

    fn create_proof_file(&self, problem: &Problem) -> Result<Option<ProofFile>, Report> {
        let Some(path) = &self.proof_file else { return Ok(None) };
        if self.proof == Format::None {
            let cause = "--proof none leaves nothing to write to --proof-file";
            return Err(Report::failure(Status::InputError, cause));
        }
        ProofFile::create(path, self.input.path(), problem).map(Some)
    }

    fn strategy(&self) -> Strategy {
        let strategy = self.strategy.clone().unwrap_or_default();
        match self.seed {
            Some(seed) => strategy.with_seed(seed),
            None => strategy,
        }
    }

    fn wanted_answers(&self, problem: &Problem) -> Option<usize> {
        let asks = problem.formulas().iter().any(|input| {
            input.role == Role::Question
                && matches!(input.formula, Formula::Quantified(Quantifier::Exists, ..))
        });
        self.answers.or(asks.then_some(1))
    }

    fn budget(&self, controls: &Controls) -> Budget {
        let budget = Budget::unlimited()
            .with_cancellation(Arc::clone(&controls.cancellation))
            .with_memory_limit(self.limits.memory_bytes());
        match self.work_limit {
            Some(limit) => budget.with_work_limit(limit),
            None => budget,
        }
    }
}

fn search_statistics(search: &Search<'_>) -> Statistics {
    let mut statistics = Statistics::default();
    statistics.add("strategy", search.strategy());
    for (label, count) in search.statistics().rows() {
        statistics.add(label, count);
    }
    statistics
}
