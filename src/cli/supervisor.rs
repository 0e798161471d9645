//! Runs a job on a worker thread, while the main thread watches the limits and signals.
//!
//! Only the main thread prints a status, so there is exactly one. It never depends on the worker
//! to answer, so a run ends on time in any phase, even one that is blocked on input.

use std::io;
use std::ops::ControlFlow;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use super::compat::Dialect;
use super::limits::{LONGEST_PAUSE, Limits, Meter};
use super::memory::{self, MEGABYTE, SmallPages};
use super::output::{self, ProblemName, Report};
use super::signals::Signals;
use super::status::Status;

/// How long a thread gets to finish once the run has to end.
const GRACE: Duration = Duration::from_millis(80);

/// A cancelled job may still be allocating, so it is watched closely.
const PAUSE_DURING_GRACE: Duration = Duration::from_millis(1);

/// Any pipe holds this many bytes after a status line, so they need no thread to print them.
const SHORT_BODY: usize = 3 << 10;

/// A job's line to its supervisor.
pub struct Controls {
    /// Raised when the job should stop.
    pub cancellation: Arc<AtomicBool>,
    standing_result: Arc<OnceLock<Box<MakeReport>>>,
    report: Sender<Report>,
    signals: Signals,
}

type MakeReport = dyn Fn() -> Option<Report> + Send + Sync;

impl Controls {
    /// Ends the run, without waiting for the job to clean up. Only the first report counts.
    pub fn deliver(&self, report: Report) {
        // If the supervisor has stopped listening, it has a status of its own.
        let _ = self.report.send(report);
    }

    /// For a job that has a result and goes on improving it. However the run ends, `report` then
    /// gives what is printed, and the job's own report only adds its statistics.
    pub fn stand_by(&self, report: impl Fn() -> Option<Report> + Send + Sync + 'static) {
        // An earlier signal may have cut the input short, so the result may be another problem's.
        if self.signals.received().is_none() {
            self.standing_result.get_or_init(|| Box::new(report));
        }
    }
}

/// The terms on which a job is run.
pub struct Supervisor {
    pub name: ProblemName,
    pub limits: Limits,
    pub prints_statistics: bool,
    pub dialect: Dialect,
    /// Dropped once the job has shown that it is not trivial.
    pub small_pages: Option<SmallPages>,
}

impl Supervisor {
    /// Runs `job`, and prints the report that it delivers or the reason why it was stopped.
    ///
    /// The job fails with the report of a refusal. It may still be running on return, so the
    /// process should then exit.
    pub fn run<Job>(mut self, job: Job) -> ExitCode
    where
        Job: FnOnce(&Controls) -> Result<(), Report> + Send + 'static,
    {
        let meter = Meter::start(self.limits);
        let started = Signals::install()
            .and_then(|signals| Ok((signals.clone(), Worker::start(job, signals)?)));
        let (signals, worker) = match started {
            Ok(started) => started,
            Err(error) => {
                let report = Report::failure(Status::Error, format_args!("cannot start: {error}"));
                return output::exit_code(
                    report.status,
                    output::print_verdict(&report, &self.name, self.dialect),
                );
            }
        };
        let mut report = match worker.watch(&meter, &signals, self.small_pages.take()) {
            Ok(report) => report,
            Err(status) => self.stop(&worker, &meter, status),
        };
        if let Some(mut standing) = worker.standing_result.get().and_then(|make| make()) {
            standing.statistics = report.statistics;
            report = standing;
        }
        if self.prints_statistics {
            append_statistics(&mut report, &meter);
        }
        self.dialect.adapt(&mut report.body);
        // The file comes first, so that it is whole when a reader sees the status.
        let saved = match report.attachment.take().map(|boxed| *boxed) {
            Some((file, text)) => write_until_signalled(move || file.write(&text), &signals),
            None => Ok(()),
        };
        let printed = output::print_verdict(&report, &self.name, self.dialect).and_then(|()| {
            if report.body.len() <= SHORT_BODY {
                return output::print(&report.body);
            }
            write_until_signalled(move || output::print(&report.body), &signals)
        });
        output::exit_code(report.status, saved.and(printed))
    }

    /// Cancels the job, and waits briefly for its statistics if they are wanted.
    fn stop(&self, worker: &Worker, meter: &Meter, status: Status) -> Report {
        worker.cancellation.store(true, Ordering::Relaxed);
        let mut report = Report::new(status);
        if self.prints_statistics
            && let Some(last) = worker.wind_down(meter)
        {
            report.statistics = last.statistics;
        }
        report
    }
}

struct Worker {
    report: Receiver<Report>,
    cancellation: Arc<AtomicBool>,
    standing_result: Arc<OnceLock<Box<MakeReport>>>,
}

impl Worker {
    fn start<Job>(job: Job, signals: Signals) -> io::Result<Self>
    where
        Job: FnOnce(&Controls) -> Result<(), Report> + Send + 'static,
    {
        let (sender, report) = mpsc::channel();
        let worker = Self { report, cancellation: Arc::default(), standing_result: Arc::default() };
        let controls = Controls {
            cancellation: Arc::clone(&worker.cancellation),
            standing_result: Arc::clone(&worker.standing_result),
            report: sender,
            signals,
        };
        thread::Builder::new().name("worker".to_owned()).spawn(move || {
            let result = refute_parser::with_deep_stack(|| job(&controls));
            result.unwrap_or_else(|refusal| controls.deliver(refusal));
        })?;
        Ok(worker)
    }

    /// Waits for the report. Fails with the status of a limit or a signal that comes first.
    fn watch(
        &self,
        meter: &Meter,
        signals: &Signals,
        small_pages: Option<SmallPages>,
    ) -> Result<Report, Status> {
        let mut report = self.wait(meter.first_pause());
        drop(small_pages);
        loop {
            // A signal outranks a report: it may also have killed the program that was writing
            // the input, and half a problem can have another status than the whole.
            if let Some(status) = signals.received() {
                return Err(status);
            }
            if let Some(report) = report {
                return Ok(report);
            }
            match meter.check() {
                ControlFlow::Continue(pause) => report = self.wait(pause),
                ControlFlow::Break(status) => return Err(status),
            }
        }
    }

    fn wind_down(&self, meter: &Meter) -> Option<Report> {
        let cancelled = Instant::now();
        loop {
            let report = self.wait(PAUSE_DURING_GRACE);
            if report.is_some() || cancelled.elapsed() >= GRACE || meter.is_far_over_memory_limit()
            {
                return report;
            }
        }
    }

    fn wait(&self, pause: Duration) -> Option<Report> {
        match self.report.recv_timeout(pause) {
            Ok(report) => Some(report),
            Err(RecvTimeoutError::Timeout) => None,
            // The panic itself has been printed already.
            Err(RecvTimeoutError::Disconnected) => Some(Report::failure(
                Status::Error,
                "internal fault; please report it, with the problem and the options",
            )),
        }
    }
}

fn append_statistics(report: &mut Report, meter: &Meter) {
    report.statistics.add_time("total time", meter.elapsed());
    if let Some(bytes) = memory::peak() {
        let megabytes = format!("{} MB", bytes.div_ceil(MEGABYTE));
        report.statistics.add("peak memory", megabytes);
    }
    report.body += &report.statistics.to_string();
}

/// Writes however slowly the text is read, since a pager should not lose a proof to the time
/// limit. A signal still ends the wait.
fn write_until_signalled(
    write: impl FnOnce() -> io::Result<()> + Send + 'static,
    signals: &Signals,
) -> io::Result<()> {
    let (sender, printed) = mpsc::channel();
    thread::Builder::new().name("printer".to_owned()).spawn(move || sender.send(write()))?;
    while signals.received().is_none() {
        match printed.recv_timeout(LONGEST_PAUSE) {
            Err(RecvTimeoutError::Timeout) => {}
            result => return result.map_err(io::Error::other)?,
        }
    }
    printed.recv_timeout(GRACE).map_err(|_| io::Error::other("interrupted by a signal"))?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_the_job_is_reported_as_an_error() {
        let worker = Worker::start(|_| panic!("a deliberate fault"), Signals::default()).unwrap();
        let report = worker.wait(Duration::from_secs(60)).unwrap();
        assert_eq!(report.status, Status::Error);
    }
}
