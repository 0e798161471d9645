//! The report for a terminal.

use super::Comparison;
use crate::batch::printable;

/// A longer name is replaced by a number, and explained above the tables.
const LONGEST_HEADING: usize = 16;

pub fn render(comparison: &Comparison) -> String {
    let (mut text, tables) = (String::new(), comparison.tables());
    let mut headings = Vec::new();
    for (position, name) in tables[0].columns.iter().enumerate() {
        if name.chars().count() <= LONGEST_HEADING {
            headings.push(printable(name));
        } else {
            headings.push(format!("[{position}]"));
            text += &format!("[{position}] {}\n", printable(name));
        }
    }
    let lines = tables.iter().flat_map(|table| &table.lines);
    let label_width = lines.map(|line| line.label.chars().count()).max().unwrap_or(0);
    let line = |label: &str, cells: &[String]| {
        let cell = |(cell, heading): (&String, &String)| {
            format!("  {cell:>0$}", heading.chars().count().max(8))
        };
        let cells: String = cells.iter().zip(&headings).map(cell).collect();
        format!("{:label_width$}{cells}", printable(label)).trim_end().to_owned() + "\n"
    };
    for table in &tables {
        text += if text.is_empty() { "" } else { "\n" };
        text += &line(table.title, &headings);
        text.extend(table.lines.iter().map(|each| line(&each.label, &each.cells)));
    }
    let disputes: Vec<_> = comparison.disputes().collect();
    text += &format!("\nDisagreements: {}\n", disputes.len());
    text.extend(disputes.iter().map(|dispute| format!("*** {}\n", printable(dispute))));
    text
}
