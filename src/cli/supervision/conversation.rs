//! Limits and signals for a script, which has many searches and waits for input between them. Each search has a thread of its
//! own, so its status comes on time in any phase.

use std::io::{self, BufRead};
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use refute::syntax::smtlib::Splitter;
use refute::{Cancellation, Error, Event, Problem, Prover, Solution};

use super::limits::{LONGEST_PAUSE, Limits, Meter};
use super::signals::Signals;
use crate::cli::printing::status::Status;

/// A search that has its status stops soon when it is cancelled, and then has its evidence.
const GRACE: Duration = Duration::from_secs(5);

enum Message {
    Status(Status),
    Solution(Box<Result<Solution, Error>>),
}

pub struct Conversation {
    signals: Signals,
}

/// A search that has been started. It is cancelled when this is dropped.
pub struct Check {
    messages: Receiver<Message>,
    meter: Meter,
    /// In place of the time limit that the user gave.
    deadline: Option<Instant>,
    cancellation: Cancellation,
    solution: Option<Solution>,
}

impl Drop for Check {
    fn drop(&mut self) {
        self.cancellation.cancel();
    }
}

/// The bytes of each command on standard input, as soon as it is whole.
pub fn commands() -> io::Result<Receiver<io::Result<Vec<u8>>>> {
    let (sender, commands) = mpsc::sync_channel(64);
    thread::Builder::new().name("input".to_owned()).spawn(move || {
        let (mut input, mut splitter, mut command) =
            (io::stdin().lock(), Splitter::default(), Vec::new());
        let last = loop {
            let bytes = match input.fill_buf() {
                Ok([]) => break Ok(command),
                Ok(bytes) => bytes,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => break Err(error),
            };
            let end = bytes.iter().position(|&it| splitter.ends_at(it));
            let length = end.map_or(bytes.len(), |it| it + 1);
            command.extend(&bytes[..length]);
            input.consume(length);
            if end.is_some() && sender.send(Ok(std::mem::take(&mut command))).is_err() {
                return;
            }
        };
        _ = sender.send(last);
    })?;
    Ok(commands)
}

impl Conversation {
    pub fn start() -> io::Result<Self> {
        Ok(Self { signals: Signals::install()? })
    }

    /// The status that a signal has asked for, if one has come.
    pub fn interruption(&self) -> Option<Status> {
        self.signals.received()
    }

    /// The next message, unless there are no more or a signal comes first.
    pub fn receive<T>(&self, messages: &Receiver<T>) -> Option<T> {
        while self.interruption().is_none() {
            match messages.recv_timeout(LONGEST_PAUSE) {
                Err(RecvTimeoutError::Timeout) => {}
                other => return other.ok(),
            }
        }
        None
    }

    /// `timeout` takes the place of the limit on time.
    pub fn begin(
        &self,
        prover: &Prover,
        problem: Problem,
        limits: Limits,
        timeout: Option<Duration>,
    ) -> io::Result<Check> {
        let ((sender, messages), cancellation, mut meter) =
            (mpsc::channel(), Cancellation::new(), Meter::start(limits));
        if timeout.is_some() {
            meter.lift_time_limit();
        }
        let prover = prover.clone().with_cancellation(&cancellation);
        thread::Builder::new().name("worker".to_owned()).spawn(move || {
            let solution = prover.prove_with(&problem, |event| {
                if let Event::Decided(solution) | Event::Finished(solution) = event {
                    _ = sender.send(Message::Status(solution.status().into()));
                }
            });
            _ = sender.send(Message::Solution(Box::new(solution)));
        })?;
        let deadline =
            timeout.filter(|it| !it.is_zero()).and_then(|it| Instant::now().checked_add(it));
        Ok(Check { messages, meter, deadline, cancellation, solution: None })
    }

    fn wait(&self, check: &Check) -> Result<Message, Status> {
        let mut pause = check.meter.first_pause();
        loop {
            match check.messages.recv_timeout(pause) {
                Ok(message) => return Ok(message),
                Err(RecvTimeoutError::Disconnected) => return Err(Status::Error),
                Err(RecvTimeoutError::Timeout) => {}
            }
            let lateness =
                check.deadline.filter(|&it| it <= Instant::now()).map(|_| Status::Timeout);
            match self
                .interruption()
                .or(lateness)
                .map_or_else(|| check.meter.check(), ControlFlow::Break)
            {
                ControlFlow::Continue(next) => pause = next,
                ControlFlow::Break(status) => {
                    check.cancellation.cancel();
                    return Err(status);
                }
            }
        }
    }

    pub fn status(&self, check: &mut Check) -> Result<Status, Error> {
        match self.wait(check) {
            Ok(Message::Status(status)) | Err(status) => Ok(status),
            Ok(Message::Solution(solution)) => {
                Ok(check.solution.insert((*solution)?).status().into())
            }
        }
    }

    /// After a status that decides the problem. The search may go on for a better model until its limit.
    pub fn solution<'c>(&self, check: &'c mut Check) -> Option<&'c Solution> {
        while check.solution.is_none() {
            if let Message::Solution(solution) =
                self.wait(check).or_else(|_| check.messages.recv_timeout(GRACE)).ok()?
            {
                check.solution = Some((*solution).ok()?);
            }
        }
        check.solution.as_ref()
    }
}
