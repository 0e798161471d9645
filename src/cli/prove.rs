//! `refute FILE`: searches for a proof.

use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use refute_parser::{Problem, Reader};
use refute_prover::{Budget, Outcome, Refutation, Search, Strategy};

use super::input::Input;
use super::limits::Limits;
use super::logging::Logging;
use super::output::Report;
use super::statistics::Statistics;
use super::status::Status;
use super::supervisor::Supervisor;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    limits: Limits,

    /// The most cores to use; a search runs on one
    #[arg(long, value_name = "N")]
    cores: Option<NonZeroUsize>,

    /// A strategy's name, or settings such as ordering=lpo,selection=none
    #[arg(long, value_name = "NAME|STRING")]
    strategy: Option<Strategy>,

    /// Give up after N units of work, at the same point on any machine
    #[arg(long, value_name = "N")]
    work_limit: Option<u64>,

    /// The seed of the strategy's random choices
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// How to print the proof or the saturated set
    #[arg(long, value_name = "FORMAT", default_value = "tptp")]
    proof: ProofFormat,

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

#[derive(Clone, Copy, ValueEnum)]
enum ProofFormat {
    Tptp,
    None,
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
    supervisor.run(move |cancellation| options.prove(cancellation))
}

impl Options {
    fn prove(&self, cancellation: Arc<AtomicBool>) -> Result<Report, Report> {
        let started = Instant::now();
        let problem = self.input.read()?;
        let read = Instant::now();

        let strategy = self.strategy();
        // Freeing a large search takes seconds, and the process is about to end.
        let mut search = Search::new(&problem, &strategy, self.budget(cancellation))
            .map(ManuallyDrop::new)
            .map_err(|refusal| Report::failure(Status::InputError, refusal))?;
        let clausified = Instant::now();

        let mut checking = Duration::ZERO;
        let outcome = loop {
            let outcome = ManuallyDrop::new(search.run());
            let Outcome::Refuted(refutation) = &*outcome else { break outcome };
            let found = Instant::now();
            let verdict = check_as_printed(&problem, refutation);
            checking += found.elapsed();
            match verdict {
                Ok(()) => break outcome,
                Err(reason) => log::warn!("a proof was dropped, as it failed its check: {reason}"),
            }
        };
        let searched = Instant::now();

        let mut report = match &*outcome {
            Outcome::Refuted(refutation) => self.report_refutation(&problem, refutation),
            Outcome::Saturated => self.report_saturation(&problem, &search),
            Outcome::OutOfWork => {
                let mut report = Report::new(Status::GaveUp);
                report.add_comment("The work limit was reached.");
                report
            }
            // After a cancellation, the supervisor knows the status and keeps only the statistics.
            _ => Report::new(Status::GaveUp),
        };
        let mut statistics = search_statistics(&search);
        statistics.add_time("reading time", read - started);
        statistics.add_time("clausification time", clausified - read);
        statistics.add_time("search time", searched - clausified - checking);
        statistics.add_time("checking time", checking);
        report.statistics = statistics;
        Ok(report)
    }

    fn strategy(&self) -> Strategy {
        let strategy = self.strategy.clone().unwrap_or_default();
        match self.seed {
            Some(seed) => strategy.with_seed(seed),
            None => strategy,
        }
    }

    fn budget(&self, cancellation: Arc<AtomicBool>) -> Budget {
        let budget = Budget::unlimited().with_cancellation(cancellation);
        match self.work_limit {
            Some(limit) => budget.with_work_limit(limit),
            None => budget,
        }
    }

    fn report_refutation(&self, problem: &Problem, refutation: &Refutation) -> Report {
        let ignores_conjecture = problem.has_conjecture() && !refutation.uses_conjecture();
        let mut report = Report::new(if ignores_conjecture && self.contradictory_axioms {
            Status::ContradictoryAxioms
        } else if problem.has_conjecture() {
            Status::Theorem
        } else {
            Status::Unsatisfiable
        });
        if ignores_conjecture {
            report.add_comment("The axioms are contradictory: the conjecture was not needed.");
        }
        match self.proof {
            ProofFormat::Tptp => {
                report.add_evidence("CNFRefutation", &self.input.name(), refutation.steps());
            }
            ProofFormat::None => {}
        }
        report
    }

    fn report_saturation(&self, problem: &Problem, search: &Search<'_>) -> Report {
        let mut report = Report::new(if problem.has_conjecture() {
            Status::CounterSatisfiable
        } else {
            Status::Satisfiable
        });
        match self.proof {
            ProofFormat::Tptp => {
                let clauses = ManuallyDrop::new(search.saturation());
                report.add_evidence("Saturation", &self.input.name(), &clauses);
            }
            ProofFormat::None => {}
        }
        report
    }
}

/// Reads the proof back from its text, so that a fault in printing is caught too.
fn check_as_printed(
    problem: &Problem,
    refutation: &Refutation,
) -> Result<(), Box<dyn std::error::Error>> {
    let text: String = refutation.steps().iter().map(|step| format!("{step}\n")).collect();
    let proof = Reader::new().without_includes().read_bytes("proof", text.as_bytes())?;
    Ok(refute_checker::check(problem, proof.formulas())?)
}

fn search_statistics(search: &Search<'_>) -> Statistics {
    let mut statistics = Statistics::default();
    statistics.add("strategy", search.strategy());
    for (label, count) in search.statistics().rows() {
        statistics.add(label, count);
    }
    statistics
}
