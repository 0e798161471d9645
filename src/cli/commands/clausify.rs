//! `refute clausify FILE`: prints the clauses that a search would start from.

use std::mem::ManuallyDrop;
use std::process::ExitCode;

use clap::Args;
use refute::{Problem, Strategy};

use crate::cli::options::input::Input;
use crate::cli::options::logging::Logging;
use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::report::{Listing, Report, Shows};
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
        prints_json_lines: false,
        dialect: Dialect::Own,
        small_pages: None,
    };
    let strategy = options.strategy.unwrap_or_default();
    supervisor.run(move |controls| {
        controls.finish(list(Listing::Clauses, &*options.input.read()?, &strategy)?)
    })
}

pub fn list(listing: Listing, problem: &Problem, strategy: &Strategy) -> Result<Report, Report> {
    let mut report = Report { shows: Shows::Listing(listing), ..Report::new(Status::Success) };
    match listing {
        Listing::Nothing => {}
        Listing::Formulas => report.add_formulas(problem.formulas()),
        Listing::Clauses => {
            // The process ends sooner if the clauses are not freed.
            let clauses = (problem.clausify(strategy).map(ManuallyDrop::new))
                .map_err(|refusal| Report::failure(Status::InputError, refusal))?;
            report.add_formulas(clauses.formulas());
            let proper = clauses.formulas().iter().filter(|clause| clause.declaration().is_none());
            report.statistics.add("clauses", proper.count());
        }
    }
    Ok(report)
}
