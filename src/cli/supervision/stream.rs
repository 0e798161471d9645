//! Prints the parts of a result while the job goes on. The first that has a model brings the status line.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::ProgressBar;

use super::signals::Signals;
use super::writing::write_until_signalled;
use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::goals::Roster;
use crate::cli::printing::output;
use crate::cli::printing::report::{ProblemName, Report};
use crate::cli::printing::status::Status;
use crate::cli::printing::verdict::Verdict;

const TICK: Duration = Duration::from_millis(200);

/// A piece of a result, from a job that goes on.
pub struct Part {
    pub report: Report,
    /// What to print after it, if no more comes.
    pub ending: String,
    /// How far the job has come, for a terminal.
    pub progress: Option<String>,
}

pub struct Stream {
    name: ProblemName,
    dialect: Dialect,
    signals: Signals,
    /// The status, once its line has been printed.
    pub announced: Option<Status>,
    /// What to print after the parts so far, if the job does not finish.
    pub ending: String,
    pub attachment: String,
    pub printed: io::Result<()>,
    /// Present if each goal has a status line of its own.
    pub roster: Option<Roster>,
    spinner: Option<ProgressBar>,
}

impl Stream {
    pub fn new(name: ProblemName, dialect: Dialect, signals: Signals) -> Self {
        let (announced, ending, attachment, roster, spinner) = Default::default();
        Self {
            name,
            dialect,
            signals,
            announced,
            ending,
            attachment,
            printed: Ok(()),
            roster,
            spinner,
        }
    }

    pub fn print(&mut self, Part { report: mut part, ending, progress }: Part) {
        if self.announced.is_none()
            && matches!(part.status, Status::Satisfiable | Status::CounterSatisfiable)
        {
            part.body.insert_str(
                0,
                &Verdict::new(&part, &self.name, self.dialect, Duration::ZERO).opening,
            );
            self.announced = Some(part.status);
        }
        (self.ending, self.attachment) =
            (ending, std::mem::take(&mut self.attachment) + &part.attachment);
        if let Some(progress) = progress.filter(|_| io::stderr().is_terminal()) {
            let start =
                || ProgressBar::new_spinner().with_finish(indicatif::ProgressFinish::AndClear);
            let spinner = self.spinner.get_or_insert_with(start);
            spinner.set_message(progress);
            spinner.enable_steady_tick(TICK);
        }
        self.write(part.body);
    }

    pub fn print_goal(&mut self, goal: usize, status: Status, text: String) {
        let ready = self.roster.as_mut().map(|it| it.take(goal, status, text));
        self.write(ready.unwrap_or_default());
    }

    fn write(&mut self, text: String) {
        if self.printed.is_ok() && !text.is_empty() {
            let print = || write_until_signalled(move || output::print(&text), &self.signals);
            self.printed = match &self.spinner {
                Some(spinner) => spinner.suspend(print),
                None => print(),
            };
        }
    }

    /// Clears the terminal's line for what follows. Goals without a result get the status of the last report.
    pub fn close(&mut self, last: &mut Report) {
        if let Some((rest, status)) = self.roster.take().map(|it| it.close(last.status)) {
            (last.body, self.announced) = (rest, Some(status));
        }
        self.spinner.take().iter().for_each(ProgressBar::finish_and_clear);
    }
}
