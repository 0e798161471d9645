//! Runs a job on a worker thread, while the main thread watches the limits and signals.
//!
//! Only the main thread prints a status, so there is exactly one. It never depends on the worker
//! to answer, so a run ends on time in any phase, even one that is blocked on input.

use std::io;
use std::ops::ControlFlow;
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use refute::Cancellation;

use super::allocator;
use super::limits::{Limits, Meter};
use super::memory::{self, MEGABYTE, SmallPages};
use super::signals::Signals;
use super::stream::{Part, Stream};
use super::writing::{GRACE, write_until_signalled};
use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::goals::{Goals, Roster};
use crate::cli::printing::output;
use crate::cli::printing::proof_file::ProofFile;
use crate::cli::printing::report::{ProblemName, Report};
use crate::cli::printing::status::Status;

/// A cancelled job may still be allocating, so it is watched closely.
const PAUSE_DURING_GRACE: Duration = Duration::from_millis(1);

/// Any pipe holds this many bytes after a status line, so they need no thread to print them.
const SHORT_BODY: usize = 3 << 10;

/// A job that has a result stops soon when it is cancelled, and then has a better one.
const GRACE_WITH_RESULT: Duration = Duration::from_secs(1);

/// A job waits when this many parts of its result have not been printed.
const MOST_PARTS: usize = 16;

enum Message {
    Part(Part),
    /// From now on, each of these gets a status, and the problem none.
    Goals(Goals),
    Goal(usize, Status, String),
    Last(Report),
}

/// A job's line to its supervisor.
pub struct Controls {
    /// Thrown when the job should stop.
    pub cancellation: Cancellation,
    entrusted: Arc<Mutex<Entrusted>>,
    report: SyncSender<Message>,
    signals: Signals,
    dialect: Dialect,
}

/// What a job leaves with the supervisor while it runs.
#[derive(Default)]
struct Entrusted {
    file: Option<ProofFile>,
    standing_report: Option<Report>,
    /// The verdict, for when the job cannot go on to its report.
    status: Option<Status>,
}

fn lock(entrusted: &Mutex<Entrusted>) -> MutexGuard<'_, Entrusted> {
    entrusted.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Controls {
    /// Ends the run. The job goes no further, since freeing a large search takes seconds.
    pub fn finish(&self, mut report: Report) -> ! {
        self.dialect.adapt(&mut report.body);
        // If the supervisor has stopped listening, it has a status of its own.
        let _ = self.report.send(Message::Last(report));
        loop {
            thread::park();
        }
    }

    /// Has a part of the result printed now.
    pub fn send_part(&self, mut part: Part) {
        self.dialect.adapt(&mut part.report.body);
        self.send(Message::Part(part));
    }

    /// Announces the goals, and takes over the limit on time.
    pub fn expect(&self, goals: Goals) {
        self.send(Message::Goals(goals));
    }

    pub fn send_goal(&self, goal: usize, status: Status, text: String) {
        self.send(Message::Goal(goal, status, text));
    }

    fn send(&self, message: Message) {
        // An earlier signal may have cut the input short, so the result may be another problem's.
        self.signals.take_pending();
        if self.signals.received().is_none() {
            let _ = self.report.send(message);
        }
    }

    /// For a job that has a result and goes on improving it. A limit or a signal then no longer
    /// gives the status, and this report is printed if the job does not finish in time.
    pub fn stand_by(&self, mut report: Report) {
        self.dialect.adapt(&mut report.body);
        // An earlier signal may have cut the input short, so the result may be another problem's.
        self.signals.take_pending();
        if self.signals.received().is_none() {
            lock(&self.entrusted).standing_report = Some(report);
        }
    }

    /// For a job that has decided the problem. A panic then no longer costs the verdict.
    pub fn settle(&self, status: Status) {
        lock(&self.entrusted).status = Some(status);
    }

    /// Gives the file for the report's attachment.
    pub fn attach(&self, file: ProofFile) {
        lock(&self.entrusted).file = Some(file);
    }
}

/// The terms on which a job is run.
pub struct Supervisor {
    pub name: ProblemName,
    pub limits: Limits,
    pub prints_statistics: bool,
    /// Whether stdout is to have nothing but lines of JSON.
    pub prints_json_lines: bool,
    pub dialect: Dialect,
    /// Dropped once the job has shown that it is not trivial.
    pub small_pages: Option<SmallPages>,
}

impl Supervisor {
    /// Runs `job`, and prints the report that it finishes with or the reason why it was stopped.
    ///
    /// The job fails with the report of a refusal. It may still be running on return, so the
    /// process should then exit.
    pub fn run<Job>(mut self, job: Job) -> ExitCode
    where
        Job: FnOnce(&Controls) -> Result<(), Report> + Send + 'static,
    {
        let mut meter = Meter::start(self.limits);
        allocator::supervise();
        let started = Signals::install().and_then(|signals| {
            Ok((signals.clone(), Worker::start(job, signals, (&self.name, self.dialect))?))
        });
        let (signals, mut worker) = match started {
            Ok(started) => started,
            Err(error) => {
                let is_limited = memory::address_space().is_some();
                let status = if is_limited { Status::MemoryOut } else { Status::Error };
                let report = Report::failure(status, format_args!("cannot start: {error}"));
                return output::print_failure(report, &self.name, self.dialect);
            }
        };
        let mut report = match worker.watch(&mut meter, &signals, self.small_pages.take()) {
            Ok(report) => report,
            Err(status) => self.stop(&mut worker, &meter, status),
        };
        let stream = &mut worker.stream;
        stream.close(&mut report);
        if self.prints_json_lines && stream.announced.is_none() {
            report.body = Goals::json_for_none(&self.name, &report);
            stream.announced = Some(report.status);
        }
        report.status = stream.announced.unwrap_or(report.status);
        report.attachment.insert_str(0, &stream.attachment);
        allocator::release_reserve();
        if self.prints_statistics && !self.prints_json_lines {
            add_totals(&mut report, &meter);
        } else {
            report.statistics = Default::default();
        }
        // The file comes first, so that it is whole when a reader sees the status.
        let saved =
            match (lock(&worker.entrusted).file.take(), std::mem::take(&mut report.attachment)) {
                (Some(file), text) => write_until_signalled(move || file.write(&text), &signals),
                (None, _) => Ok(()),
            };
        let print_body = |body: String| match body.len() <= SHORT_BODY && stream.announced.is_none()
        {
            true => output::print(&body),
            false => write_until_signalled(move || output::print(&body), &signals),
        };
        let status = report.status;
        let printed = output::print_report(
            report,
            (&self.name, self.dialect),
            (meter.elapsed(), stream.announced.is_some()),
            print_body,
        );
        output::exit_code(status, saved.and(worker.stream.printed).and(printed))
    }

    /// Cancels the job, and waits briefly for its result if it has one, or for its statistics if
    /// they are wanted.
    fn stop(&self, worker: &mut Worker, meter: &Meter, status: Status) -> Report {
        let standing_report = lock(&worker.entrusted).standing_report.take();
        worker.cancellation.cancel();
        if let Some(report) = standing_report {
            let last = worker.wind_down(meter, GRACE_WITH_RESULT);
            let is_better =
                |last: &Report| last.status == report.status && last.diagnostic.is_none();
            return last.filter(is_better).unwrap_or(report);
        }
        let mut report =
            Report { body: std::mem::take(&mut worker.stream.ending), ..Report::new(status) };
        if self.prints_statistics
            && let Some(last) = worker.wind_down(meter, GRACE)
        {
            report.statistics = last.statistics;
        }
        report
    }
}

struct Worker {
    report: Receiver<Message>,
    stream: Stream,
    cancellation: Cancellation,
    entrusted: Arc<Mutex<Entrusted>>,
}

impl Worker {
    fn start<Job>(
        job: Job,
        signals: Signals,
        (name, dialect): (&ProblemName, Dialect),
    ) -> io::Result<Self>
    where
        Job: FnOnce(&Controls) -> Result<(), Report> + Send + 'static,
    {
        let (sender, report) = mpsc::sync_channel(MOST_PARTS);
        let stream = Stream::new(name.clone(), dialect, signals.clone());
        let worker =
            Self { report, stream, cancellation: Cancellation::new(), entrusted: Arc::default() };
        let controls = Controls {
            cancellation: worker.cancellation.clone(),
            entrusted: Arc::clone(&worker.entrusted),
            report: sender,
            signals,
            dialect,
        };
        thread::Builder::new().name("worker".to_owned()).spawn(move || {
            let result = refute::syntax::with_deep_stack(|| job(&controls));
            result.unwrap_or_else(|refusal| controls.finish(refusal));
        })?;
        Ok(worker)
    }

    /// Waits for the report. Fails with the status of a limit or a signal that comes first.
    fn watch(
        &mut self,
        meter: &mut Meter,
        signals: &Signals,
        small_pages: Option<SmallPages>,
    ) -> Result<Report, Status> {
        let mut message = self.wait(meter.first_pause());
        drop(small_pages);
        loop {
            // A signal outranks a report: it may also have killed the program that was writing
            // the input, and half a problem can have another status than the whole.
            if let Some(status) = signals.received() {
                return Err(status);
            }
            match message {
                Some(Message::Last(report)) => return Ok(report),
                Some(Message::Part(part)) => self.stream.print(part),
                Some(Message::Goals(goals)) => {
                    self.stream.roster = Some(Roster::new(goals));
                    meter.lift_time_limit();
                }
                Some(Message::Goal(goal, status, text)) => {
                    self.stream.print_goal(goal, status, text)
                }
                None => {}
            }
            if self.stream.printed.is_err() {
                return Err(Status::GaveUp);
            }
            match meter.check() {
                ControlFlow::Continue(pause) => message = self.wait(pause),
                ControlFlow::Break(status) => return Err(status),
            }
        }
    }

    fn wind_down(&self, meter: &Meter, grace: Duration) -> Option<Report> {
        let cancelled = Instant::now();
        loop {
            if let Some(Message::Last(report)) = self.wait(PAUSE_DURING_GRACE) {
                return Some(report);
            } else if cancelled.elapsed() >= grace || meter.is_far_over_memory_limit() {
                return None;
            }
        }
    }

    fn wait(&self, pause: Duration) -> Option<Message> {
        match self.report.recv_timeout(pause) {
            Ok(report) => Some(report),
            Err(RecvTimeoutError::Timeout) => None,
            // The panic itself has been printed already.
            Err(RecvTimeoutError::Disconnected) => Some(Message::Last(self.remains())),
        }
    }

    /// What a job that has panicked leaves.
    fn remains(&self) -> Report {
        let mut entrusted = lock(&self.entrusted);
        let bare = Report::new(entrusted.status.unwrap_or(Status::Error));
        let diagnostic = "internal fault; please report it, with the problem and the options";
        Report {
            diagnostic: Some(diagnostic.to_owned()),
            ..entrusted.standing_report.take().unwrap_or(bare)
        }
    }
}

fn add_totals(report: &mut Report, meter: &Meter) {
    report.statistics.add_time("total time", meter.elapsed());
    if let Some(bytes) = memory::peak() {
        let megabytes = format!("{} MB", bytes.div_ceil(MEGABYTE));
        report.statistics.add("peak memory", megabytes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_the_job_is_reported_as_an_error() {
        let worker = Worker::start(
            |_| panic!("a deliberate fault"),
            Signals::default(),
            (&ProblemName::new(None), Dialect::Own),
        )
        .unwrap();
        let Some(Message::Last(report)) = worker.wait(Duration::from_secs(60)) else {
            panic!("there is no report")
        };
        assert_eq!(report.status, Status::Error);
    }

    #[test]
    fn a_panic_after_the_verdict_keeps_it_and_any_evidence() {
        for body in ["", "% The proof.\n"] {
            let job = move |controls: &Controls| {
                controls.settle(Status::Theorem);
                if !body.is_empty() {
                    controls
                        .stand_by(Report { body: body.to_owned(), ..Report::new(Status::Theorem) });
                }
                panic!("a deliberate fault")
            };
            let worker =
                Worker::start(job, Signals::default(), (&ProblemName::new(None), Dialect::Own))
                    .unwrap();
            let Some(Message::Last(report)) = worker.wait(Duration::from_secs(60)) else {
                panic!("there is no report")
            };
            assert_eq!((report.status, &*report.body), (Status::Theorem, body));
            assert!(report.diagnostic.is_some());
        }
    }
}
