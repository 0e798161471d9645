//! Warnings and progress, on stderr.

use std::io::Write;

use clap::{ArgAction, Args};
use log::{Level, LevelFilter};

use crate::cli::printing::dialect::Dialect;

/// How much to log.
#[derive(Args)]
pub struct Logging {
    /// Log progress to stderr; repeat for more
    #[arg(short, long, action = ArgAction::Count)]
    verbose: u8,
}

impl Logging {
    /// Installs the logger. `RUST_LOG` refines the level that `-v` sets.
    pub fn start(&self) {
        self.start_in(Dialect::Own);
    }

    /// The same, for a caller that may search stderr for a verdict.
    pub fn start_in(&self, dialect: Dialect) {
        let level = match self.verbose {
            0 => LevelFilter::Warn,
            1 => LevelFilter::Info,
            2 => LevelFilter::Debug,
            _ => LevelFilter::Trace,
        };
        // A run that a batch has forked keeps the logger that it inherits.
        let _ = env_logger::Builder::new()
            .filter_level(level)
            // Its trace has every clause, for a benchmark that asks by `RUST_LOG`.
            .filter_module(
                "refute_prover::engines::finite_models::encoding",
                level.min(LevelFilter::Debug),
            )
            .parse_default_env()
            .format(move |line, record| {
                let label = match record.level() {
                    Level::Error => "error",
                    Level::Warn => "warning",
                    Level::Info => "info",
                    Level::Debug => "debug",
                    Level::Trace => "trace",
                };
                writeln!(line, "{label}: {}", dialect.defuse(&record.args().to_string()))
            })
            .try_init();
    }
}
