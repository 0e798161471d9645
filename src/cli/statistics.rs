//! The figures that `--stats` prints.

use std::fmt::{self, Display};
use std::time::Duration;

/// Named figures, which print as TPTP comments in the order in which they were added.
#[derive(Default)]
pub struct Statistics {
    rows: Vec<(&'static str, String)>,
}

impl Statistics {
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
