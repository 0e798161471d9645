//! Readers for the values in a strategy string. An error says what is allowed.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::learning::{NETWORKS, Network};
use crate::saturation::{Layer, Measure, Queue};

pub fn choice<T: Copy>(text: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let found = choices.iter().find(|(name, _)| *name == text).map(|&(_, value)| value);
    found.ok_or_else(|| {
        format!("one of {}", choices.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", "))
    })
}

pub fn switch(text: &str) -> Result<bool, String> {
    choice(text, &[("on", true), ("off", false)])
}

pub fn number<T: FromStr + PartialOrd + Display>(
    text: &str,
    range: RangeInclusive<T>,
) -> Result<T, String> {
    let found = text.parse().ok().filter(|number| range.contains(number));
    found.ok_or_else(|| format!("a whole number from {} to {}", range.start(), range.end()))
}

/// How the name of a network's file ends.
pub const NETWORK_SUFFIX: &str = ".network";

/// A built-in network, or none for the name of a file.
pub fn network(text: &str) -> Result<Option<Network>, String> {
    if text.ends_with(NETWORK_SUFFIX) && !text.contains(',') {
        return Ok(None);
    }
    let allowed =
        |numbers| format!("{numbers}, or a path that has no comma and ends in {NETWORK_SUFFIX}");
    number(text, 1..=NETWORKS).map(Network::built_in).map_err(allowed)
}

const MEASURES: &[(&str, Measure)] = &[
    ("fifo", Measure::Arrival),
    ("age", Measure::Age),
    ("weight", Measure::Weight),
    ("shared", Measure::SharedWeight),
    ("goal", Measure::GoalWeight),
    ("level", Measure::Level),
    ("learned", Measure::Learned),
];

const LAYERS: &[(&str, Layer)] = &[
    ("all", Layer::All),
    ("supported", Layer::FromGoal),
    ("axioms", Layer::NotFromGoal),
    ("unit", Layer::Unit),
    ("ground", Layer::Ground),
    ("horn", Layer::Horn),
    ("negative", Layer::Negative),
    ("near1", Layer::Near(1)),
    ("near2", Layer::Near(2)),
];

/// Such as `age:1+goal/unit:4`: for each queue a measure, perhaps a layer, and a share.
pub fn queues(text: &str) -> Result<Vec<Queue>, String> {
    let queue = |text: &str| {
        let (measure, share) = text.split_once(':').unwrap_or((text, "1"));
        let (measure, layer) = measure.split_once('/').unwrap_or((measure, "all"));
        Ok(Queue {
            measure: choice(measure, MEASURES)?,
            layer: choice(layer, LAYERS)?,
            share: number(share, 1..=1000)?,
        })
    };
    let queues: Result<_, String> = text.split('+').map(queue).collect();
    queues.map_err(|allowed| format!("queues such as age:1+goal:4, and here {allowed}"))
}
