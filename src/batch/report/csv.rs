//! The results as CSV, a line for each run.

use anyhow::Result;

use super::Comparison;

const COLUMNS: [&str; 13] = [
    "problem",
    "division",
    "domain",
    "rating",
    "expected",
    "prover",
    "status",
    "verdict",
    "wall_seconds",
    "cpu_seconds",
    "peak_megabytes",
    "time_limit",
    "prover_version",
];

pub fn render(comparison: &Comparison) -> Result<String> {
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record(COLUMNS)?;
    for attempts in comparison.problems.values() {
        for (position, entrant) in comparison.entrants.iter().enumerate() {
            let Some(attempt) = attempts.by(position) else { continue };
            let row = &attempt.row;
            table.serialize((
                as_text(&row.problem),
                as_text(&row.division),
                as_text(&row.domain),
                row.rating,
                row.expected.as_deref().map(as_text),
                as_text(&entrant.name),
                as_text(&row.status),
                row.verdict,
                (row.wall_seconds, row.cpu_seconds, row.peak_megabytes, row.time_limit),
                row.prover_version.as_deref().map(as_text),
            ))?;
        }
    }
    Ok(String::from_utf8(table.into_inner()?)?)
}

/// A spreadsheet would run a cell that starts like a formula, unless an apostrophe comes first.
fn as_text(cell: &str) -> String {
    let is_formula =
        cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
    format!("{}{cell}", if is_formula { "'" } else { "" })
}
