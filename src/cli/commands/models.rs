//! `refute --models N --size A..B FILE`: lists finite models as they are found.

use std::ops::RangeInclusive;

use refute::{Census, Problem, Prover};

use crate::cli::printing::presentation::Presentation;
use crate::cli::printing::report::Report;
use crate::cli::supervision::stream::Part;
use crate::cli::supervision::supervisor::Controls;

pub fn parse_sizes(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    let most = if most.is_empty() { Ok(usize::MAX) } else { most.parse() };
    let sizes = least.parse().ok().zip(most.ok()).map(|(least, most)| least..=most);
    sizes
        .filter(|it| *it.start() > 0 && !it.is_empty())
        .ok_or("expected a size from 1, or a range such as 2..6 or 4..")
}

pub fn list(
    prover: &Prover,
    problem: &Problem,
    (sizes, most): (RangeInclusive<usize>, usize),
    presentation: &mut Presentation,
    controls: &Controls,
) -> Result<Report, Report> {
    let census = prover.list_models(problem, sizes, most, |census, model| {
        let report = model.map_or(Report::new(census.status().into()), |it| {
            presentation.report_model(&it, census.count())
        });
        let progress =
            census.open_size().map(|size| format!("size {size}, {}", models(census.count())));
        let ending = summary(census, Some("a limit ended the search")).body;
        controls.send_part(Part { report, ending, progress });
    })?;
    let mut report = census
        .refutation()
        .map_or(Report::new(census.status().into()), |it| presentation.report(it));
    report.body.insert_str(0, &summary(&census, census.obstacle()).body);
    report.statistics.add("models", census.count());
    report.statistics.add("work", census.work());
    Ok(report)
}

fn models(count: usize) -> String {
    if count == 1 { "1 model".to_owned() } else { format!("{count} models") }
}

fn summary(census: &Census, obstacle: Option<&str>) -> Report {
    let (mut report, count) = (Report::new(census.status().into()), models(census.count()));
    if census.refutation().is_some() {
        report.add_comment(
            "The list is complete: the proof shows that there is no model of any size.",
        );
        return report;
    }
    // Sizes with no model can be many, so each run of them takes one line.
    for run in census.finished_sizes().chunk_by(|one, next| one.1 == 0 && next.1 == 0) {
        report.add_comment(match *run {
            [(first, _), .., (last, _)] => {
                format!("Sizes {first} to {last} are ruled out (unchecked).")
            }
            [(size, 0)] => format!("Size {size} is ruled out (unchecked)."),
            [(size, count)] => {
                format!("Size {size} has {} up to isomorphism (unchecked).", models(count))
            }
            [] => continue,
        });
    }
    report.add_comment(match (census.open_size(), obstacle) {
        (None, _) => {
            format!("The list is complete for the sizes asked for (unchecked). It has {count}.")
        }
        (Some(size), Some(obstacle)) => {
            format!("The list may be incomplete from size {size} on: {obstacle}. It has {count}.")
        }
        (Some(size), None) => {
            format!("The list may be incomplete from size {size} on. It has {count}, as asked.")
        }
    });
    report
}
