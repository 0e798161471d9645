//! What the rows of one prover show, taken together, of how far its figures can be trusted.

use std::collections::BTreeMap;

use super::row::{Row, Verdict};

/// A busy prover gets nearly all of a processor, and one that has to share it gets half.
const LEAST_PROCESSOR_PERCENT: f64 = 75.0;

/// In a shorter run, starting the process may take much of the time.
const SHORTEST_TELLING_SECONDS: f64 = 0.5;

#[derive(Default)]
pub struct Survey {
    /// How many runs each had.
    versions: BTreeMap<Option<String>, u64>,
    solved: u64,
    timeouts: u64,
    starved: u64,
}

impl Survey {
    pub fn add(&mut self, row: &Row) {
        *self.versions.entry(row.prover_version.clone()).or_default() += 1;
        self.solved += u64::from(row.verdict == Verdict::Solved);
        // E says `ResourceOut` at its time limit.
        if row.status == "Timeout"
            || row.status == "ResourceOut" && row.wall_seconds >= row.time_limit
        {
            self.timeouts += 1;
            self.starved += u64::from(
                row.wall_seconds >= SHORTEST_TELLING_SECONDS
                    && row.cpu_seconds < row.wall_seconds * LEAST_PROCESSOR_PERCENT / 100.0,
            );
        }
    }

    pub fn versions(&self) -> impl Iterator<Item = Option<&str>> {
        self.versions.keys().map(Option::as_deref)
    }

    pub fn warnings(&self, prover: &str) -> Vec<String> {
        let Self { versions, solved, timeouts, starved } = self;
        let (mut warnings, runs) = (Vec::new(), versions.values().sum::<u64>());
        if versions.len() > 1 {
            let share = |(version, runs): (&Option<String>, _)| {
                format!("{runs} by {}", version_name(version.as_deref()))
            };
            let shares: Vec<_> = versions.iter().map(share).collect();
            warnings.push(format!("the runs of {prover} mix versions: {}", shares.join(", ")));
        }
        if *starved > 0 {
            warnings.push(format!(
                "{starved} of the {timeouts} timeouts of {prover} had a processor for less than \
                 {LEAST_PROCESSOR_PERCENT}% of their time; the machine may have been overloaded"
            ));
        }
        if runs > 0 && *solved == 0 {
            warnings.push(format!(
                "{prover} solved nothing in {runs} runs; check its command and the limits"
            ));
        }
        warnings
    }
}

pub fn version_name(version: Option<&str>) -> &str {
    version.unwrap_or("an unrecorded version")
}
