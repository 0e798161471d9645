//! A model for people: a table for each symbol, with the last argument along the top and
//! the others down the side. For a binary function, that is its Cayley table.

use refute_parser::{Expression, Sort};
use refute_prover::{Domain, Failure, Model, Table};

use super::notation::ExpressionNotation;

pub fn render(model: &Model, failure: Option<&Failure>) -> String {
    let spell =
        |it: &Domain| it.elements().iter().cloned().map(Expression::from).collect::<Vec<_>>();
    let elements: Vec<_> = model.domains().iter().map(spell).collect();
    let names: Vec<_> = elements.iter().map(|it| element_names(it)).collect();
    let name = |value: &Expression| {
        elements
            .iter()
            .flatten()
            .zip(names.iter().flatten())
            .find(|it| it.0 == value)
            .map(|it| it.1.clone())
    };
    let mut text = failure.map_or(String::new(), |it| render_failure(it, &name) + "\n");
    for (domain, elements) in model.domains().iter().zip(&names) {
        text += &match domain.sort() {
            Sort::Individual if names.len() == 1 => format!("Domain: {}\n", elements.join(", ")),
            sort => format!("Domain of {sort}: {}\n", elements.join(", ")),
        };
    }
    let (constants, others): (Vec<_>, Vec<_>) =
        model.tables().iter().partition(|table| table.argument_domains().is_empty());
    if !constants.is_empty() {
        text += "\n";
    }
    for table in constants {
        text += &match (table.value_domain(), table.cells()[0]) {
            (None, value) => format!("{} is {}\n", table.name(), value == 1),
            (Some(domain), value) => format!("{} = {}\n", table.name(), names[domain][value]),
        };
    }
    for table in others {
        text += &format!("\n{}", grid(table, &names));
    }
    text
}

/// Elements that are all numerals in quotes read better without them.
pub fn element_names(domain: &[Expression]) -> Vec<String> {
    let numeral = |element: &Expression| match element {
        Expression::DistinctObject(text) => {
            text.as_str().parse::<u64>().ok().map(|_| text.as_str().to_owned())
        }
        _ => None,
    };
    let numerals: Option<_> = domain.iter().map(numeral).collect();
    numerals.unwrap_or_else(|| domain.iter().map(Expression::to_string).collect())
}

/// `names` has the elements of each domain.
pub fn grid(table: &Table, names: &[Vec<String>]) -> String {
    let Some((&last, others)) = table.argument_domains().split_last() else { return String::new() };
    let (elements, size) = (&names[last], names[last].len());
    let label = |mut row: usize| {
        let mut arguments = vec![""; others.len()];
        for (argument, &domain) in arguments.iter_mut().zip(others).rev() {
            (*argument, row) =
                (&names[domain][row % names[domain].len()], row / names[domain].len());
        }
        arguments.join(",")
    };
    let value = |&cell: &usize| match table.value_domain() {
        Some(domain) => &names[domain][cell],
        None => ["F", "T"][cell],
    };
    let mut rows = vec![(table.name().to_string(), elements.iter().map(String::as_str).collect())];
    for (row, cells) in table.cells().chunks(size).enumerate() {
        rows.push((label(row), cells.iter().map(value).collect::<Vec<_>>()));
    }

    let width = |text: &str| text.chars().count();
    let margin = rows.iter().map(|row| width(&row.0)).max().unwrap_or(0);
    let column = rows.iter().flat_map(|row| &row.1).map(|cell| width(cell)).max().unwrap_or(0) + 1;
    let pad = |text: &str, to: usize| " ".repeat(to - width(text)) + text;
    let line = |(label, cells): &(String, Vec<&str>)| {
        let cells: String = cells.iter().map(|cell| pad(cell, column)).collect();
        format!("{} │{cells}\n", pad(label, margin))
    };
    let mut lines: Vec<_> = rows.iter().map(line).collect();
    lines.insert(1, format!("{}┼{}\n", "─".repeat(margin + 1), "─".repeat(column * size)));
    lines.concat()
}

/// `elements` gives the name that the tables have for an element.
pub fn render_failure(
    failure: &Failure,
    elements: &dyn Fn(&Expression) -> Option<String>,
) -> String {
    let value =
        |it: &Expression| elements(it).unwrap_or_else(|| ExpressionNotation(it).to_string());
    let values =
        failure.values().iter().map(|(name, it)| format!("{} = {}", name.as_str(), value(it)));
    match (failure.conjecture(), values.collect::<Vec<_>>().join(", ")) {
        (name, values) if values.is_empty() => format!("The conjecture {name} is false.\n"),
        (name, values) => format!("The conjecture {name} is false for {values}.\n"),
    }
}
