//! Cactus and scatter plots, as SVG.

use std::collections::BTreeSet;

use anyhow::Result;
use plotters::prelude::*;

use super::Comparison;
use crate::batch::printable;

/// Okabe and Ito's colours, which people with any common colour blindness can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
const GREY: RGBColor = RGBColor(130, 130, 130);
const GRID: RGBColor = RGBColor(228, 228, 228);
const FONT: (&str, u32) = ("sans-serif", 16);

/// Faster runs are drawn at this time.
const SHORTEST: f64 = 0.001;

fn caption(name: &str) -> String {
    const LONGEST: usize = 44;
    let name = printable(name);
    let count = name.chars().count();
    if count <= LONGEST {
        return name;
    }
    // Strategies often differ only at the end.
    name.chars().take(12).chain(['…']).chain(name.chars().skip(count + 13 - LONGEST)).collect()
}

fn seconds(time: &f64) -> String {
    format!("{}", (time * 1e4).round() / 1e4)
}

/// The entrants that plots have colours for, those that solve most first.
pub(super) fn leaders(comparison: &Comparison) -> Vec<usize> {
    let mut entrants: Vec<_> = (0..comparison.entrants.len()).collect();
    entrants
        .sort_by_cached_key(|&entrant| std::cmp::Reverse(comparison.times(Some(entrant)).len()));
    entrants.truncate(COLOURS.len());
    entrants
}

/// How many problems each entrant solves within each time.
pub fn cactus(comparison: &Comparison) -> Result<String> {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (640, 460)).into_drawing_area();
    area.fill(&WHITE)?;
    let limit = comparison.time_limit().max(10.0 * SHORTEST);
    let most = comparison.times(None).len();
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(60)
        .build_cartesian_2d(0..most + most / 30 + 1, (SHORTEST..limit).log_scale())?;
    chart
        .configure_mesh()
        .x_desc("Problems solved")
        .y_desc("Seconds for each")
        .y_label_formatter(&seconds)
        .label_style(FONT)
        .bold_line_style(GRID)
        .light_line_style(TRANSPARENT)
        .draw()?;
    let virtual_best = (comparison.entrants.len() > 1).then_some((None, GREY));
    for (column, colour) in
        virtual_best.into_iter().chain(leaders(comparison).into_iter().map(Some).zip(COLOURS))
    {
        let mut times = comparison.times(column);
        times.sort_by(f64::total_cmp);
        let label = format!("{}: {}", caption(comparison.column_name(column)), times.len());
        let points = (1..).zip(times).map(|(count, time)| (count, time.clamp(SHORTEST, limit)));
        let style = colour.stroke_width(if column.is_some() { 2 } else { 1 });
        chart
            .draw_series(LineSeries::new([(0, SHORTEST)].into_iter().chain(points), style))?
            .label(label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(FONT)
        .background_style(WHITE.mix(0.85))
        .draw()?;
    area.present()?;
    drop((chart, area));
    Ok(svg)
}

/// The times of two entrants against each other. What one did not solve lies beyond the limit.
pub(super) fn scatter(comparison: &Comparison, [across, up]: [usize; 2]) -> Result<String> {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (480, 460)).into_drawing_area();
    area.fill(&WHITE)?;
    let limit = comparison.time_limit().max(10.0 * SHORTEST);
    let (unsolved, edge) = (limit * 1.6, limit * 2.2);
    let axis = || (SHORTEST..edge).log_scale();
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(60)
        .build_cartesian_2d(axis(), axis())?;
    let title = |entrant| format!("{}, seconds", caption(comparison.column_name(Some(entrant))));
    chart
        .configure_mesh()
        .x_desc(title(across))
        .y_desc(title(up))
        .x_label_formatter(&seconds)
        .y_label_formatter(&seconds)
        .label_style(FONT)
        .bold_line_style(GRID)
        .light_line_style(TRANSPARENT)
        .draw()?;
    chart.draw_series([
        PathElement::new(vec![(SHORTEST, SHORTEST), (limit, limit)], GREY),
        PathElement::new(vec![(SHORTEST, limit), (limit, limit), (limit, SHORTEST)], GREY),
    ])?;
    // Points in the same place are drawn once, which bounds the size of the page.
    let mut places = BTreeSet::new();
    for attempts in comparison.problems.values() {
        let times = [across, up].map(|entrant| attempts.seconds(entrant));
        let [x, y] = times.map(|time| time.map_or(unsolved, |time| time.clamp(SHORTEST, limit)));
        let (column, row) = chart.backend_coord(&(x, y));
        let were_both_run = attempts.by(across).and(attempts.by(up)).is_some();
        if were_both_run && times != [None, None] && places.insert((column / 2, row / 2)) {
            let colour = COLOURS[usize::from(y < x)];
            chart.draw_series([Circle::new((x, y), 3, colour.mix(0.55).filled())])?;
        }
    }
    area.present()?;
    drop((chart, area));
    Ok(svg)
}
