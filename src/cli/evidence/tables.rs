//! `--proof text` for a model: a table for each symbol, with the last argument along the top and
//! the others down the side. For a binary function, that is its Cayley table.

use refute_parser::Term;
use refute_prover::{Model, Table};

pub fn render(model: &Model) -> String {
    let elements = element_names(model.domain());
    let mut text = format!("Domain: {}\n", elements.join(", "));
    let (constants, others): (Vec<_>, Vec<_>) =
        model.tables().iter().partition(|table| table.arity() == 0);
    if !constants.is_empty() {
        text += "\n";
    }
    for table in constants {
        text += &match (table.is_predicate(), table.cells()[0]) {
            (true, value) => format!("{} is {}\n", table.name(), value == 1),
            (false, value) => format!("{} = {}\n", table.name(), elements[value]),
        };
    }
    for table in others {
        text += &format!("\n{}", grid(table, &elements));
    }
    text
}

/// Elements that are all numerals in quotes read better without them.
fn element_names(domain: &[Term]) -> Vec<String> {
    let numeral = |element: &Term| match element {
        Term::DistinctObject(text) => {
            text.as_str().parse::<u64>().ok().map(|_| text.as_str().to_owned())
        }
        _ => None,
    };
    let numerals: Option<_> = domain.iter().map(numeral).collect();
    numerals.unwrap_or_else(|| domain.iter().map(Term::to_string).collect())
}

fn grid(table: &Table, elements: &[String]) -> String {
    let size = elements.len();
    let label = |mut row: usize| {
        let mut arguments = vec![""; table.arity() - 1];
        for argument in arguments.iter_mut().rev() {
            (*argument, row) = (&elements[row % size], row / size);
        }
        arguments.join(",")
    };
    let value =
        |&cell: &usize| if table.is_predicate() { ["F", "T"][cell] } else { &elements[cell] };
    let mut rows = vec![(table.name().to_string(), elements.iter().map(String::as_str).collect())];
    for (row, cells) in table.cells().chunks(size).enumerate() {
        rows.push((label(row), cells.iter().map(value).collect::<Vec<_>>()));
    }

    let width = |text: &str| text.chars().count();
    let margin = rows.iter().map(|row| width(&row.0)).max().unwrap_or(0);
    let column = elements.iter().map(|element| width(element)).max().unwrap_or(0) + 1;
    let pad = |text: &str, to: usize| " ".repeat(to - width(text)) + text;
    let line = |(label, cells): &(String, Vec<&str>)| {
        let cells: String = cells.iter().map(|cell| pad(cell, column)).collect();
        format!("{} │{cells}\n", pad(label, margin))
    };
    let mut lines: Vec<_> = rows.iter().map(line).collect();
    lines.insert(1, format!("{}┼{}\n", "─".repeat(margin + 1), "─".repeat(column * size)));
    lines.concat()
}
