//! `refute FILE`: searches for a proof.

use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use clap::Args;
use refute_parser::{AnnotatedFormula, Problem};
use refute_prover::{Budget, Outcome, Refutation, Search, Strategy};

use super::checking;
use super::evidence::{Evidence, Format, Kind};
use super::input::Input;
use super::limits::Limits;
use super::logging::Logging;
use super::output::Report;
use super::proof_file::ProofFile;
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
    proof: Format,

    /// Write the proof or the saturated set to PATH, alone, in place of printing it
    #[arg(long, value_name = "PATH")]
    proof_file: Option<PathBuf>,

    /// Report a proof without checking it first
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
    supervisor.run(move |cancellation| options.prove(cancellation))
}

impl Options {
    fn prove(&self, cancellation: Arc<AtomicBool>) -> Result<Report, Report> {
        let started = Instant::now();
        let problem = self.input.read()?;
        let proof_file = self.create_proof_file(&problem)?;
        let read = Instant::now();

        let strategy = self.strategy();
        // Freeing a large search takes seconds, and the process is about to end.
        let mut search = Search::new(&problem, &strategy, self.budget(cancellation))
            .map(ManuallyDrop::new)
            .map_err(|refusal| Report::failure(Status::InputError, refusal))?;
        let clausified = Instant::now();

        let (outcome, checking) = if self.no_check {
            (search.run(), Duration::ZERO)
        } else {
            checking::run_checked(&mut search, &problem)
        };
        let outcome = ManuallyDrop::new(outcome);
        let searched = Instant::now();

        let mut report = match &*outcome {
            Outcome::Refuted(refutation) => {
                self.report_refutation(&problem, refutation, proof_file)
            }
            Outcome::Saturated => self.report_saturation(&problem, &search, proof_file),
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

    fn budget(&self, cancellation: Arc<AtomicBool>) -> Budget {
        let budget = Budget::unlimited()
            .with_cancellation(cancellation)
            .with_memory_limit(self.limits.memory_bytes());
        match self.work_limit {
            Some(limit) => budget.with_work_limit(limit),
            None => budget,
        }
    }

    fn report_refutation(
        &self,
        problem: &Problem,
        refutation: &Refutation,
        file: Option<ProofFile>,
    ) -> Report {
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
        if self.proof != Format::None {
            let is_checked = !self.no_check;
            if is_checked {
                report.add_comment("The proof was checked by refute's independent checker.");
            }
            let kind = Kind::Refutation { is_checked };
            self.add_evidence(&mut report, problem, kind, refutation.steps(), file);
        }
        report
    }

    fn report_saturation(
        &self,
        problem: &Problem,
        search: &Search<'_>,
        file: Option<ProofFile>,
    ) -> Report {
        let mut report = Report::new(if problem.has_conjecture() {
            Status::CounterSatisfiable
        } else {
            Status::Satisfiable
        });
        if self.proof != Format::None {
            let clauses = ManuallyDrop::new(search.saturation());
            self.add_evidence(&mut report, problem, Kind::Saturation, &clauses, file);
        }
        report
    }

    fn add_evidence(
        &self,
        report: &mut Report,
        problem: &Problem,
        kind: Kind,
        steps: &[AnnotatedFormula],
        file: Option<ProofFile>,
    ) {
        let name = &self.input.name();
        let evidence = Evidence { problem, name, status: report.status, kind, steps };
        let text = evidence.render(self.proof);
        match file {
            Some(file) => report.attachment = Some(Box::new((file, text))),
            None => report.add_evidence(evidence.form(), name, &text),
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
