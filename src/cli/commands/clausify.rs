//! `refute clausify FILE`: prints the clauses that a search would start from.

use std::mem::ManuallyDrop;
use std::process::ExitCode;

use clap::Args;
use refute::Strategy;

use crate::cli::options::input::Input;
use crate::cli::options::logging::Logging;
use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::output::Report;
use crate::cli::printing::status::Status;
use crate::cli::supervision::limits::Limits;
use crate::cli::supervision::supervisor::Supervisor;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    limits: Limits,

    /// The strategy whose clausification settings to use
    #[arg(long, value_name = "NAME|STRING")]
    strategy: Option<Strategy>,

    /// Print statistics, as comments after the clauses
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    logging: Logging,
}

/// Clausifies the problem and prints the result.
pub fn run(options: Options) -> ExitCode {
    options.logging.start();
    let supervisor = Supervisor {
        name: options.input.name(),
        limits: options.limits,
        prints_statistics: options.stats,
        dialect: Dialect::Own,
        small_pages: None,
    };
    supervisor.run(move |controls| controls.finish(options.clausify()?))
}

impl Options {
    fn clausify(self) -> Result<Report, Report> {
        let problem = self.input.read()?;
        // The process ends sooner if the clauses are not freed.
        let clauses = problem
            .clausify(&self.strategy.unwrap_or_default())
            .map(ManuallyDrop::new)
            .map_err(|refusal| Report::failure(Status::InputError, refusal))?;
        let mut report = Report::new(Status::Success);
        report.add_formulas(clauses.formulas());
        let count =
            clauses.formulas().iter().filter(|clause| clause.declaration().is_none()).count();
        report.statistics.add("clauses", count);
        Ok(report)
    }
}
