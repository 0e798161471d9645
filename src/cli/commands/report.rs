//! `refute report DIR...`: tables and plots from the results of batches.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Args;

use crate::batch::report::{Comparison, csv, html, plots, text};
use crate::cli::options::logging::Logging;
use crate::cli::printing::output;
use crate::cli::printing::status::Status;

#[derive(Args)]
pub struct Options {
    /// Folders of batches, or folders that hold such folders; shards are merged
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,

    /// Write a line for each run to FILE
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,

    /// Write a page with plots and a table of the problems to FILE
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Write the cactus plot alone to FILE, as SVG
    #[arg(long, value_name = "FILE")]
    cactus: Option<PathBuf>,

    #[command(flatten)]
    logging: Logging,
}

pub fn run(options: &Options) -> ExitCode {
    options.logging.start();
    match options.write_files() {
        Ok(comparison) => {
            output::exit_code(Status::Success, output::print(&text::render(&comparison)))
        }
        Err(error) => output::refuse(&error),
    }
}

impl Options {
    fn write_files(&self) -> Result<Comparison> {
        let comparison = Comparison::load(&self.folders)?;
        write(&self.csv, |_| csv::render(&comparison))?;
        write(&self.html, |path| {
            html::render(&comparison, &std::path::absolute(path)?.with_file_name(""))
        })?;
        write(&self.cactus, |_| plots::cactus(&comparison))?;
        Ok(comparison)
    }
}

fn write(path: &Option<PathBuf>, render: impl Fn(&Path) -> Result<String>) -> Result<()> {
    let Some(path) = path else { return Ok(()) };
    let written = render(path).and_then(|text| Ok(std::fs::write(path, text)?));
    written.with_context(|| format!("cannot write {}", path.display()))
}
