//! The figures that `--stats` prints.

use std::fmt::{self, Display};
use std::time::Duration;

/// Named figures, which print as TPTP comments in the order in which they were added.
#[derive(Default)]
pub struct Statistics {
    rows: Vec<(&'static str, String)>,
}

impl Statistics {
    /// The rows for a search, after `reading` its problem.
    pub fn of_search(solution: &refute::Solution, reading: Duration) -> Self {
        let (mut statistics, search) = (Self::default(), solution.statistics());
        search.strategy().into_iter().for_each(|strategy| statistics.add("strategy", strategy));
        search.counts().iter().for_each(|&(label, count)| statistics.add(label, count));
        statistics.add("slices", search.slices());
        statistics.add("work of all slices", search.work());
        if solution.evidence().is_none() {
            search.reached().iter().for_each(|&(label, most)| statistics.add(label, most));
        }
        statistics.add_time("reading time", reading);
        statistics.add_time("clausification time", search.clausification_time());
        statistics.add_time("search time", search.search_time());
        statistics.add_time("checking time", search.checking_time());
        statistics
    }

    /// Adds a row.
    pub fn add(&mut self, label: &'static str, value: impl Display) {
        self.rows.push((label, value.to_string()));
    }

    /// Adds a row in seconds.
    pub fn add_time(&mut self, label: &'static str, time: Duration) {
        self.add(label, format_args!("{:.3} s", time.as_secs_f64()));
    }
}

impl Display for Statistics {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows.iter().try_for_each(|(label, value)| writeln!(formatter, "% {label}: {value}"))
    }
}
