//! The report as one page that needs no other file and no network.

use std::path::Path;

use anyhow::Result;
use askama::Template;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde::Serialize;

use super::comparison::{Attempt, Attempts};
use super::standings::Table;
use super::{Comparison, plots};

const ESCAPED_IN_LINKS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    entrants: Vec<&'a str>,
    time_limit: f64,
    disputes: Vec<String>,
    warnings: Vec<String>,
    tables: [Table; 3],
    cactus: String,
    /// The leader against each of the next best, with that one's name.
    scatters: Vec<(&'a str, String)>,
    problems: Vec<Problem<'a>>,
}

/// The page's script shows these a page at a time, so that a large batch stays quick.
#[derive(Serialize)]
struct Problem<'a> {
    name: &'a str,
    division: &'a str,
    rating: Option<f64>,
    expected: Option<&'a str>,
    disputed: bool,
    runs: Vec<Option<Run<'a>>>,
}

#[derive(Serialize)]
struct Run<'a> {
    status: &'a str,
    verdict: &'static str,
    seconds: f64,
    megabytes: f64,
    link: Option<String>,
    message: Option<&'a str>,
}

/// Links to the proofs are relative to `folder`, where the page will be.
pub fn render(comparison: &Comparison, folder: &Path) -> Result<String> {
    let folder = folder.canonicalize()?;
    let leaders = plots::leaders(comparison);
    let scatter = |&other: &usize| {
        Ok((comparison.column_name(Some(other)), plots::scatter(comparison, [leaders[0], other])?))
    };
    let page = Page {
        entrants: comparison.entrants.iter().map(|entrant| entrant.name.as_str()).collect(),
        time_limit: comparison.time_limit(),
        disputes: comparison.disputes().collect(),
        warnings: comparison.warnings(),
        tables: comparison.tables(),
        cactus: plots::cactus(comparison)?,
        scatters: leaders.iter().skip(1).map(scatter).collect::<Result<_>>()?,
        problems: comparison
            .problems
            .values()
            .map(|attempts| problem(comparison, attempts, &folder))
            .collect(),
    };
    Ok(page.render()?)
}

fn problem<'a>(comparison: &Comparison, attempts: &'a Attempts, folder: &Path) -> Problem<'a> {
    let run = |Attempt { row, output }: &'a Attempt| Run {
        status: &row.status,
        verdict: row.verdict.name(),
        seconds: row.wall_seconds,
        megabytes: row.peak_megabytes,
        link: output.as_ref().and_then(|file| link(file, folder)),
        message: row.message.as_deref(),
    };
    let first = attempts.first();
    Problem {
        name: &first.problem,
        division: &first.division,
        rating: first.rating,
        expected: first.expected.as_deref(),
        disputed: attempts.is_disputed(),
        runs: (0..comparison.entrants.len()).map(|entrant| attempts.by(entrant).map(run)).collect(),
    }
}

/// A colon is escaped too, so no folder's name can become a scheme.
fn link(file: &Path, folder: &Path) -> Option<String> {
    let path = pathdiff::diff_paths(file.canonicalize().ok()?, folder)?;
    Some(percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED_IN_LINKS).to_string())
}
