//! A counter-example for people: which conjecture fails and where, and then what each symbol stands for.

use refute_parser::{Defined, Expression};
use refute_prover::{Carrier, Counterexample, Definition};

use super::notation::ExpressionNotation;
use super::tables::{element_names, grid, render_failure};

pub fn render(counterexample: &Counterexample) -> String {
    let (carriers, definitions) = (counterexample.carriers(), counterexample.definitions());
    // An element reads the same in a table as in a formula, unless there are only tables.
    let is_plain = definitions.iter().all(|it| it.table().is_some());
    let spell = |it: &Carrier| match it.elements().unwrap_or_default() {
        elements if is_plain && counterexample.is_finite() => element_names(elements),
        elements => elements.iter().map(ToString::to_string).collect(),
    };
    let names: Vec<Vec<String>> = carriers.iter().map(spell).collect();
    let name = |value: &Expression| {
        let position = |it: &Carrier| it.elements()?.iter().position(|element| element == value);
        carriers
            .iter()
            .zip(&names)
            .find_map(|(carrier, names)| Some(names[position(carrier)?].clone()))
    };
    let domain = |(carrier, names): (&Carrier, &Vec<String>)| {
        let elements = if names.is_empty() { "the integers".to_owned() } else { names.join(", ") };
        format!("Domain of {}: {elements}\n", ExpressionNotation(carrier.sort()))
    };
    let (mut lines, mut blocks) = (String::new(), Vec::new());
    for definition in definitions {
        match definition.table().filter(|it| !it.argument_domains().is_empty()) {
            Some(table) => blocks.push(grid(table, &names)),
            None => match by_cases(definition, &name) {
                text if text.lines().count() > 1 => blocks.push(text),
                line => lines += &line,
            },
        }
    }
    let failure = counterexample.failure().map(|it| render_failure(it, &name));
    let parts = failure
        .into_iter()
        .chain([carriers.iter().zip(&names).map(domain).collect(), lines])
        .chain(blocks);
    parts.filter(|it| !it.is_empty()).collect::<Vec<_>>().join("\n")
}

/// One line for each case. The first whose condition holds gives the value.
fn by_cases(definition: &Definition, name: &dyn Fn(&Expression) -> Option<String>) -> String {
    let (head, mut cases) = (ExpressionNotation(definition.head()).to_string(), Vec::new());
    collect_cases(definition.value(), &mut Vec::new(), &mut cases);
    let value = |it: &Expression| match it {
        Expression::Defined(Defined::Truth(value)) => format!("is {value}"),
        _ if definition.is_predicate() => format!("↔ {}", ExpressionNotation(it)),
        _ => format!("= {}", name(it).unwrap_or_else(|| ExpressionNotation(it).to_string())),
    };
    let values: Vec<_> = cases.iter().map(|it| value(it.0)).collect();
    let width = values.iter().map(|it| it.chars().count()).max().unwrap_or(0);
    let line =
        |(position, (value, (_, conditions))): (usize, (&String, &(_, Vec<&Expression>)))| {
            let head = if position == 0 { head.clone() } else { " ".repeat(head.chars().count()) };
            let conditions: Vec<_> =
                conditions.iter().map(|it| ExpressionNotation(it).to_string()).collect();
            match (conditions.is_empty(), position) {
                (true, 0) => format!("{head} {value}\n"),
                (true, _) => format!("{head} {value:width$}  otherwise\n"),
                (false, _) => format!("{head} {value:width$}  if {}\n", conditions.join(" and ")),
            }
        };
    values.iter().zip(&cases).enumerate().map(line).collect()
}

fn collect_cases<'a>(
    value: &'a Expression,
    conditions: &mut Vec<&'a Expression>,
    cases: &mut Vec<(&'a Expression, Vec<&'a Expression>)>,
) {
    match value.spine() {
        (Expression::Defined(Defined::Conditional), parts) if parts.len() == 3 => {
            conditions.push(parts[0]);
            collect_cases(parts[1], conditions, cases);
            conditions.pop();
            collect_cases(parts[2], conditions, cases);
        }
        _ => cases.push((value, conditions.clone())),
    }
}
