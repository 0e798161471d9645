//! A list of problems, with one on each line, or a table of them with a `path` column.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use csv::{ReaderBuilder, StringRecord};

use super::{szs, text};

const COLUMNS: [&str; 4] = ["path", "status", "division", "root"];
const COMMENT_SIGNS: [char; 2] = ['%', '#'];

#[derive(Default)]
pub struct List {
    pub entries: Vec<Entry>,
    pub warning: Option<String>,
}

pub struct Entry {
    pub line: usize,
    pub path: String,
    pub status: Option<&'static str>,
    pub division: Option<String>,
    pub root: Option<String>,
}

pub fn place(file: &Path, line: usize) -> String {
    format!("{}, line {line}", file.display())
}

pub fn read(file: &Path) -> Result<List> {
    let text = text::read(file)?;
    // The first column of a table may be named `#`.
    let is_content = |&(number, line): &(usize, &str)| {
        let is_comment = line.trim_start_matches(' ').starts_with(COMMENT_SIGNS);
        !line.trim().is_empty() && (!is_comment || number == 1 && is_heading(line, b'\t'))
    };
    let lines: Vec<_> = (1..).zip(text.lines()).filter(is_content).collect();
    let first = lines.first().map_or("", |(_, line)| line);
    let delimiter = b"\t,;".iter().copied().find(|&delimiter| is_heading(first, delimiter));
    let content: String = lines.iter().flat_map(|&(_, line)| [line, "\n"]).collect();

    let (mut list, mut columns) = (List::default(), None::<Vec<String>>);
    for (&(line, _), record) in lines.iter().zip(records(&content, delimiter.unwrap_or(b'\t'))) {
        let add = || {
            let record = record?;
            // An open quote would swallow the problems on the lines below it.
            if record.iter().any(|cell| cell.contains('\n')) {
                bail!("a quoted cell does not end on this line");
            }
            let cells: Vec<_> = record.iter().map(trim).collect();
            if columns.is_none() && cells.iter().any(|cell| is_path_column(cell)) {
                list.warning =
                    check_columns(&cells)?.map(|it| format!("{}: {it}", place(file, line)));
                columns = Some(cells.iter().map(|cell| cell.to_lowercase()).collect());
                return Ok(());
            }
            list.entries.extend(match &columns {
                Some(columns) => row(line, &cells, columns)?,
                None => plain_line(line, &cells)?,
            });
            Ok(())
        };
        add().with_context(|| place(file, line))?;
    }
    Ok(list)
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = csv::Result<StringRecord>> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    builder.from_reader(text.as_bytes()).into_records()
}

/// Joining files leaves byte-order marks.
fn trim(cell: &str) -> &str {
    cell.trim_start_matches('\u{feff}').trim()
}

fn is_path_column(cell: &str) -> bool {
    trim(cell).eq_ignore_ascii_case("path")
}

fn is_heading(line: &str, delimiter: u8) -> bool {
    records(line, delimiter).flatten().any(|record| record.iter().any(is_path_column))
}

/// Gives a warning of the columns that mean nothing here, as one may be misspelt.
fn check_columns(names: &[&str]) -> Result<Option<String>> {
    for column in COLUMNS {
        if names.iter().filter(|name| name.eq_ignore_ascii_case(column)).count() > 1 {
            bail!("two columns are named {column}");
        }
    }
    let is_unknown = |name: &&&str| !name.is_empty() && !COLUMNS.contains(&&*name.to_lowercase());
    let unknown: Vec<_> = names.iter().filter(is_unknown).map(|name| format!("{name:?}")).collect();
    Ok((!unknown.is_empty()).then(|| {
        format!("only the columns {} are read, and not {}", COLUMNS.join(", "), unknown.join(", "))
    }))
}

fn is_blank_or_comment(cells: &[&str]) -> bool {
    cells.iter().find(|cell| !cell.is_empty()).is_none_or(|cell| cell.starts_with(COMMENT_SIGNS))
}

fn row(line: usize, cells: &[&str], columns: &[String]) -> Result<Option<Entry>> {
    let cell = |name: &str| {
        let position = columns.iter().position(|column| column == name)?;
        cells.get(position).filter(|cell| !cell.is_empty()).map(|&cell| cell.to_owned())
    };
    let is_heading_again = cells.iter().map(|cell| cell.to_lowercase()).eq(columns.iter().cloned());
    let path = match cell("path") {
        _ if is_heading_again || is_blank_or_comment(&cells[..1]) && !cells[0].is_empty() => {
            return Ok(None);
        }
        None if is_blank_or_comment(cells) => return Ok(None),
        path => path.context("the path is missing")?,
    };
    let named = columns.iter().rposition(|column| !column.is_empty()).map_or(0, |last| last + 1);
    let surplus = cells.get(named..).unwrap_or_default();
    if !is_blank_or_comment(surplus) {
        bail!("no column is named for {:?}", surplus.join(" ").trim());
    }
    let status = cell("status").map(|it| szs::status(&it)).transpose().map_err(|it| anyhow!(it))?;
    Ok(Some(Entry { line, path, status, division: cell("division"), root: cell("root") }))
}

fn plain_line(line: usize, cells: &[&str]) -> Result<Option<Entry>> {
    let mut filled = cells.iter().filter(|cell| !cell.is_empty());
    let Some(&path) = filled.next().filter(|_| !is_blank_or_comment(cells)) else {
        return Ok(None);
    };
    if let Some(status) = filled.find(|cell| szs::status(cell).is_ok()) {
        bail!(
            "the status {status} would be ignored; name the columns path and status in a first line"
        );
    }
    Ok(Some(Entry { line, path: path.to_owned(), status: None, division: None, root: None }))
}
