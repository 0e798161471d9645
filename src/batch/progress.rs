//! What a batch shows on stderr while it runs: a bar on a terminal, and plain lines elsewhere.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};

use super::printable;
use super::row::{Row, Verdict};

const TICK: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub finished: u64,
    pub solved: u64,
    pub wrong: u64,
    pub errors: u64,
    /// Runs that a signal cut short. They have no row.
    pub interrupted: u64,
}

impl Tally {
    pub fn add(&mut self, verdict: Verdict) {
        self.finished += 1;
        self.solved += u64::from(verdict == Verdict::Solved);
        self.wrong += u64::from(verdict == Verdict::Wrong);
        self.errors += u64::from(verdict == Verdict::Error);
    }

    pub fn check_complete(&self) -> Result<()> {
        let count = self.interrupted;
        ensure!(count == 0, "{count} runs were interrupted; the same command repeats them");
        Ok(())
    }
}

pub struct Progress {
    pub tally: Tally,
    total: u64,
    is_quiet: bool,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub fn new(total: u64, tally: Tally, is_quiet: bool) -> Self {
        let bar = io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}, {msg}, {eta} left");
            let bar = ProgressBar::new(total).with_position(tally.finished);
            bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            bar.set_message(format!("{} solved", tally.solved));
            bar.reset_eta();
            bar.enable_steady_tick(TICK);
            bar
        });
        Self { tally, total, is_quiet, bar: bar.filter(|bar| !bar.is_hidden()) }
    }

    pub fn add(&mut self, row: &Row) {
        self.tally.add(row.verdict);
        let Row { problem, prover, status, wall_seconds, .. } = row;
        let mut line = format!(
            "[{}/{}] {problem}: {status} in {wall_seconds:.2} s by {prover}",
            self.tally.finished, self.total
        );
        match (row.verdict, &row.expected, &row.message) {
            (Verdict::Wrong, Some(expected), _) => {
                line += &format!(" *** WRONG: it should be {expected} ***")
            }
            (_, _, Some(message)) => line += &format!(": {}", message.lines().next().unwrap_or("")),
            _ => {}
        }
        let is_alarming = matches!(row.verdict, Verdict::Wrong | Verdict::Error);
        let Some(bar) = &self.bar else {
            if is_alarming || !self.is_quiet {
                // A closed stderr is no reason to stop.
                let _ = writeln!(io::stderr(), "{}", printable(&line));
            }
            return;
        };
        if is_alarming {
            bar.println(printable(&line));
        }
        bar.set_message(format!("{} solved", self.tally.solved));
        bar.inc(1);
    }

    pub fn add_interruption(&mut self, problem: &str, prover: &str) {
        self.tally.interrupted += 1;
        let line = format!("{problem}: a signal stopped {prover}, so the run is not recorded");
        let warn = || log::warn!("{}", printable(&line));
        self.bar.as_ref().map_or_else(warn, |bar| bar.suspend(warn));
    }

    /// Runs `work` without the thread that redraws the bar.
    pub fn pause<T>(&self, work: impl FnOnce() -> T) -> T {
        self.bar.iter().for_each(ProgressBar::disable_steady_tick);
        let result = work();
        self.bar.iter().for_each(|bar| bar.enable_steady_tick(TICK));
        result
    }

    /// Prints a line on stdout, clear of the bar.
    pub fn announce(&self, line: &str) {
        let print = || _ = writeln!(io::stdout(), "{}", printable(line));
        self.bar.as_ref().map_or_else(print, |bar| bar.suspend(print));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
