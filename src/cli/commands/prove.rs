//! `refute FILE`: searches for a proof or a model.

use std::mem::ManuallyDrop;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use clap::{Args, ValueEnum};
use refute::syntax::text::decode;
use refute::syntax::{Role, smtlib};
use refute::{Cancellation, Event, Format, Problem, Prover, Solution, Strategy};

use super::dialogue::Dialogue;
use super::{clausify, each_goal, models};
use crate::cli::compat::Demands;
use crate::cli::options::input::Input;
use crate::cli::options::logging::Logging;
use crate::cli::options::method::Method;
use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::output;
use crate::cli::printing::presentation::Presentation;
use crate::cli::printing::proof_file::ProofFile;
use crate::cli::printing::report::Report;
use crate::cli::printing::statistics::Statistics;
use crate::cli::printing::status::Status;
use crate::cli::supervision::limits::Limits;
use crate::cli::supervision::memory::SmallPages;
use crate::cli::supervision::supervisor::{Controls, Supervisor};

const NOT_FOR_MODELS: [&str; 5] = ["answers", "strategy", "intent", "each_goal", "minimal_axioms"];

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    method: Method,

    /// Give up to N answers to an existential conjecture [default: 1 for a question]
    #[arg(long, value_name = "N|all", value_parser = parse_count)]
    answers: Option<usize>,

    /// List up to N finite models, of which no two are isomorphic [default: 1 with --size]
    #[arg(long, value_name = "N|all", value_parser = parse_count, conflicts_with_all = NOT_FOR_MODELS)]
    models: Option<usize>,

    /// Look only for finite models whose largest domain has N elements, or from A to B
    #[arg(long, value_name = "N|A..B", value_parser = models::parse_sizes, conflicts_with_all = NOT_FOR_MODELS)]
    size: Option<RangeInclusive<usize>>,

    /// Give each conjecture its own status, time limit and work limit
    #[arg(long, conflicts_with_all = ["compat", "proof_file"])]
    each_goal: bool,

    /// With --each-goal, take the goals in order, and use each theorem for the later ones
    #[arg(long, requires = "each_goal", conflicts_with = "no_check")]
    lemmas: bool,

    /// Shrink the axioms that the proof uses until none can go, and say which are shown to be needed
    #[arg(long)]
    minimal_axioms: bool,

    /// How to print the proof, the model or the saturated set
    #[arg(long, value_name = "FORMAT", default_value = "tptp")]
    proof: Shown,

    /// Write that to PATH, alone, in place of printing it
    #[arg(long, value_name = "PATH")]
    proof_file: Option<PathBuf>,

    /// Report a proof, a model or a saturation without checking it first
    #[arg(long)]
    no_check: bool,

    /// Say ContradictoryAxioms, not Theorem, if the proof does not use the conjecture
    #[arg(long)]
    contradictory_axioms: bool,

    /// Take the options of E, Vampire or Zipperposition in place of these, and answer as it does;
    /// or add the comments that Why3 reads
    #[arg(long, value_name = "PROGRAM", value_parser = ["e", "e35", "vampire", "zipperposition", "why3"])]
    compat: Option<String>,

    /// With --smtlib, print SZS lines and evidence in place of sat, unsat and unknown
    #[arg(long, requires = "smtlib")]
    szs: bool,

    /// Print statistics, as comments after the result
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    logging: Logging,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Shown {
    /// A TSTP derivation
    Tptp,
    /// The argument, for people to read
    Outline,
    /// Numbered steps in logic notation
    Text,
    /// For programs; versioned
    Json,
    /// A graph for Graphviz
    Dot,
    /// A file for Lean 4, which checks the proof by itself
    Lean,
    /// The status alone
    None,
}

impl Shown {
    fn format(self) -> Option<Format> {
        match self {
            Self::Tptp => Some(Format::Tptp),
            Self::Outline => Some(Format::Outline),
            Self::Text => Some(Format::Text),
            Self::Json => Some(Format::Json),
            Self::Dot => Some(Format::Dot),
            Self::Lean => Some(Format::Lean),
            Self::None => None,
        }
    }
}

fn parse_count(text: &str) -> Result<usize, &'static str> {
    let count = if text == "all" { Some(usize::MAX) } else { text.parse().ok() };
    count.filter(|&count| count > 0).ok_or("expected a number from 1, or all")
}

/// Proves the problem and prints the result.
pub fn run(options: Options, demands: Demands, small_pages: SmallPages) -> ExitCode {
    run_with_shortcut(options, demands, small_pages, || None)
}

/// The same, where `shortcut` may come by the problem sooner than by reading it.
pub fn run_with_shortcut(
    options: Options,
    demands: Demands,
    small_pages: SmallPages,
    shortcut: impl FnOnce() -> Option<Problem> + Send + 'static,
) -> ExitCode {
    let dialect = demands.dialect;
    options.logging.start_in(dialect);
    if let Some(path) = &demands.output_file
        && let Err(cause) = output::redirect(path, options.input.paths())
    {
        let report = Report::failure(Status::InputError, cause);
        return output::print_failure(report, &options.input.name(), dialect);
    }
    if dialect == Dialect::Own && options.is_dialogue() {
        drop(small_pages);
        return options.converse().unwrap_or_else(|report| {
            output::print_failure(report, &options.input.name(), dialect)
        });
    }
    let supervisor = Supervisor {
        name: options.input.name(),
        limits: options.limits,
        prints_statistics: options.stats,
        prints_json_lines: options.each_goal && options.proof == Shown::Json,
        dialect,
        small_pages: Some(small_pages),
    };
    supervisor.run(move |controls| options.prove(controls, &demands, shortcut))
}

impl Options {
    /// Whether the input is a script whose commands are to be answered one by one. A file that asks for just one status is a
    /// problem like any other, unless the responses are to be those of SMT-LIB.
    fn is_dialogue(&self) -> bool {
        match self.input.paths() {
            [] => self.input.is_called_smtlib(),
            [_] if self.input.is_called_smtlib() && !self.szs => true,
            [path] if self.szs || smtlib::is_named_as_script(path) => {
                let bytes =
                    path.is_file().then(|| std::fs::read(path).ok()).flatten().unwrap_or_default();
                decode(&bytes).is_ok_and(|text| smtlib::is_dialogue(&text))
            }
            _ => false,
        }
    }

    fn converse(&self) -> Result<ExitCode, Report> {
        if self.answers.is_some()
            || self.models.is_some()
            || self.size.is_some()
            || self.each_goal
            || self.proof_file.is_some()
        {
            let cause = "--answers, --models, --size, --each-goal and --proof-file are for one problem, and not for a script's commands";
            return Err(Report::failure(Status::InputError, cause));
        }
        let speaks_szs = self.szs || !self.input.is_called_smtlib();
        Dialogue::new(
            self.prover(&Cancellation::new())?,
            self.limits,
            &self.input,
            self.proof.format(),
            speaks_szs,
        )
        .run()
    }

    fn prove(
        &self,
        controls: &Controls,
        demands: &Demands,
        shortcut: impl FnOnce() -> Option<Problem>,
    ) -> Result<(), Report> {
        let (started, dialect) = (Instant::now(), demands.dialect);
        let mut prover = self.prover(&controls.cancellation)?;
        let read =
            || if self.each_goal { self.input.read_goals() } else { self.input.read_in(dialect) };
        let written = shortcut().map(ManuallyDrop::new).map_or_else(read, Ok)?;
        if demands.refuses_no_formulas && written.formulas().is_empty() {
            return Err(Report::failure(Status::InputError, "the problem has no formulas"));
        }
        let any_conjecture = dialect.takes_any_conjecture().then(|| written.with_any_conjecture());
        let reinterpreted = any_conjecture.flatten().map(ManuallyDrop::new);
        let problem: &Problem = reinterpreted.as_ref().unwrap_or(&written);
        if let Some(listing) = demands.listing {
            controls.finish(clausify::list(listing, problem, &Strategy::default())?);
        }
        if let Some(count) = demands.answers_to_a_question
            && problem.formulas().iter().any(|input| input.role == Role::Question)
        {
            prover = prover.with_answers(count);
        }
        self.create_proof_file(problem, controls)?;
        let mut presentation = Presentation {
            inputs: problem.formulas(),
            name: self.input.name(),
            format: self.proof.format(),
            is_attached: self.proof_file.is_some(),
            dialect,
            has_plain_conjecture: reinterpreted.is_none() && problem.has_conjecture(),
            rendered: Default::default(),
        };
        if self.contradictory_axioms && presentation.has_plain_conjecture {
            prover = prover.with_contradictory_axioms();
        }
        if self.each_goal {
            let (prover, style) = (
                prover.with_time_limit(self.limits.time()),
                (&presentation, self.lemmas, self.stats),
            );
            controls.finish(each_goal::prove(&prover, problem, style, controls));
        } else if self.models.is_some() || self.size.is_some() {
            let wanted = (self.size.clone().unwrap_or(1..=usize::MAX), self.models.unwrap_or(1));
            controls.finish(models::list(&prover, problem, wanted, &mut presentation, controls)?);
        }
        let reading = started.elapsed();
        prover.prove_with(problem, |event| {
            let mut report = |solution: &Solution| {
                if solution.evidence().is_some() {
                    controls.settle(solution.status().into());
                }
                let mut report = presentation.report(solution);
                report.statistics = Statistics::of_search(solution, reading);
                report
            };
            match event {
                // With no evidence to show, a small model would add nothing.
                Event::Decided(solution)
                    if self.proof == Shown::None && solution.proof().is_none() =>
                {
                    controls.finish(report(solution))
                }
                Event::Decided(solution) => controls.stand_by(report(solution)),
                Event::Finished(solution) => controls.finish(report(solution)),
                Event::Answer(answer, evidence) => presentation.prepare(answer, evidence),
                _ => {}
            }
        })?;
        Ok(())
    }

    fn prover(&self, cancellation: &Cancellation) -> Result<Prover, Report> {
        let prover = (self.method.prover()?.with_cancellation(cancellation))
            .with_process_memory_limit(self.limits.memory_bytes());
        let prover = self.answers.into_iter().fold(prover, Prover::with_answers);
        let prover = if self.minimal_axioms { prover.with_minimal_axioms() } else { prover };
        Ok(if self.no_check { prover.without_checking() } else { prover })
    }

    fn create_proof_file(&self, problem: &Problem, controls: &Controls) -> Result<(), Report> {
        let Some(path) = &self.proof_file else { return Ok(()) };
        if self.proof == Shown::None {
            let cause = "--proof none leaves nothing to write to --proof-file";
            return Err(Report::failure(Status::InputError, cause));
        }
        controls.attach(ProofFile::create(path, self.input.paths(), problem)?);
        Ok(())
    }
}
