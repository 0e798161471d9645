//! A small process between a worker and its provers, which runs one job at a time.
//!
//! Its input is a pipe from the batch. However the batch ends, even by SIGKILL, that pipe closes,
//! and the keeper kills all that is below it. Being small, it also adds little to the peak memory
//! that a child inherits from its parent.
//!
//! Between jobs it has one thread, so that it can fork a [`Resident`].

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, PipeReader, PipeWriter, Write};
use std::os::fd::AsFd;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Command;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail};
use crossbeam::channel::{RecvTimeoutError, bounded};
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::signal::{Signal, killpg};
use nix::sys::time::TimeValLike;
use nix::unistd::Pid;
use serde::{Deserialize, Serialize};

use super::process::{self, Streams};
use super::resident::{Remainder, Resident};
use super::{descendants, transcript};

/// The hidden subcommand that makes a process a keeper.
pub const SUBCOMMAND: &str = "batch-keeper";

const POLL: Duration = Duration::from_millis(20);

#[derive(Serialize, Deserialize)]
pub struct Job {
    pub command: Vec<OsString>,
    /// The value of `$TPTP`, if not the batch's own.
    pub root: Option<OsString>,
    /// For a keeper with a resident, which then runs in place of the command.
    pub remainder: Option<Remainder>,
    pub output: OsString,
    pub kill_after: Duration,
    pub kill_above_bytes: u64,
    /// The processors to run on; none means any.
    pub processors: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ending {
    Exit(i32),
    Signal(i32),
    KilledForTime,
    KilledForMemory,
}

#[derive(Serialize, Deserialize)]
pub struct Measurement {
    pub ending: Ending,
    pub status: Option<String>,
    pub errors: String,
    pub wall: Duration,
    pub cpu: Duration,
    pub peak_bytes: u64,
}

impl Measurement {
    /// A job that was never started.
    pub const NO_TIME_LEFT: Self = Self {
        ending: Ending::KilledForTime,
        status: None,
        errors: String::new(),
        wall: Duration::ZERO,
        cpu: Duration::ZERO,
        peak_bytes: 0,
    };
}

/// The worker's end of a keeper.
pub struct Keeper {
    process: Pid,
    /// Closing it ends the keeper.
    requests: Option<PipeWriter>,
    replies: BufReader<PipeReader>,
}

impl Keeper {
    /// In a group of its own, it survives a signal to the batch's group, and can clean up. It has
    /// the resident only if this process can fork.
    pub fn start(resident: Option<&mut (dyn Resident + '_)>) -> Result<Self> {
        let start = || {
            let ((input, requests), (replies, output)) = (io::pipe()?, io::pipe()?);
            let streams = Streams { input: input.into(), output: output.into(), errors: None };
            let forked = resident.map(|resident| {
                process::fork(&streams, || i32::from(serve(Some(resident)).is_err()))
            });
            let process = match forked.transpose()?.flatten() {
                Some(process) => process,
                None => {
                    let mut command = Command::new(std::env::current_exe()?);
                    command.arg(SUBCOMMAND);
                    process::spawn(command, streams)?
                }
            };
            io::Result::Ok(Self {
                process,
                requests: Some(requests),
                replies: BufReader::new(replies),
            })
        };
        start().context("cannot start a supervising process")
    }

    /// Fails if the job could not be started or its output could not be kept.
    pub fn run(&mut self, job: &Job) -> Result<Measurement> {
        send(self.requests.as_mut().context("no pipe")?, job)?;
        let mut reply = String::new();
        if self.replies.read_line(&mut reply)? == 0 {
            bail!("a supervising process was killed");
        }
        serde_json::from_str::<Result<Measurement, String>>(&reply)?.map_err(|cause| anyhow!(cause))
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        self.requests = None;
        let _ = process::wait(self.process);
    }
}

fn send(pipe: &mut impl Write, message: &impl Serialize) -> Result<()> {
    pipe.write_all((serde_json::to_string(message)? + "\n").as_bytes())?;
    Ok(pipe.flush()?)
}

/// The life of a keeper: runs each job on stdin, until that closes.
pub fn serve(mut resident: Option<&mut (dyn Resident + '_)>) -> Result<()> {
    descendants::adopt_orphans();
    let mut request = String::new();
    while io::stdin().read_line(&mut request).is_ok_and(|length| length > 0) {
        let reply = supervise(&serde_json::from_str(&request)?, resident.as_deref_mut());
        request.clear();
        if send(&mut io::stdout(), &reply.map_err(|error| format!("{error:#}"))).is_err() {
            break;
        }
    }
    Ok(())
}

/// No request comes during a job, so any news of the input is that it has closed.
fn is_batch_gone() -> bool {
    let stdin = io::stdin();
    poll(&mut [PollFd::new(stdin.as_fd(), PollFlags::POLLIN)], PollTimeout::ZERO) == Ok(1)
}

fn supervise(job: &Job, resident: Option<&mut (dyn Resident + '_)>) -> Result<Measurement> {
    let cannot_write = || format!("cannot write {}", job.output.display());
    // The keeper of a killed batch may still hold the old file, so this must be a new one.
    let _ = fs::remove_file(&job.output);
    let copy = BufWriter::new(File::create(&job.output).with_context(cannot_write)?);
    let (started, cpu_before) = (Instant::now(), cpu_of_children()?);
    let ((output, output_end), (errors, errors_end)) = (io::pipe()?, io::pipe()?);
    let input = File::open("/dev/null")?.into();
    let streams = Streams { input, output: output_end.into(), errors: Some(errors_end.into()) };
    let group = start(job, streams, resident)?;
    let is_script =
        job.command.iter().any(|it| Path::new(it).extension().is_some_and(|it| it == "smt2"));
    let status = thread::spawn(move || transcript::copy_and_find_status(output, copy, is_script));
    let errors = thread::spawn(move || transcript::message(errors));
    let (sender, exits) = bounded(1);
    let waiter = thread::spawn(move || sender.send((process::wait(group), started.elapsed())));

    let (mut killed, mut peak_bytes) = (None, 0);
    let (exit, wall) = loop {
        match exits.recv_timeout(POLL) {
            Err(RecvTimeoutError::Timeout) => {}
            exit => break exit?,
        }
        peak_bytes = peak_bytes.max(descendants::resident_bytes());
        if peak_bytes > job.kill_above_bytes {
            killed = Some(Ending::KilledForMemory);
        } else if started.elapsed() >= job.kill_after || is_batch_gone() {
            killed = Some(Ending::KilledForTime);
        }
        if killed.is_some() {
            let _ = killpg(group, Signal::SIGKILL);
            // The prover may have left its group.
            let _ = nix::sys::signal::kill(group, Signal::SIGKILL);
            break exits.recv()?;
        }
    };
    let _ = killpg(group, Signal::SIGKILL);
    descendants::kill_all();

    let _ = waiter.join();
    let (exit, reported_peak) = exit?;
    let own_ending = exit.code().map_or(Ending::Signal(exit.signal().unwrap_or(0)), Ending::Exit);
    let status = status.join().map_err(|_| anyhow!("the reader of the output failed"))?;
    Ok(Measurement {
        ending: killed.unwrap_or(own_ending),
        status: status.with_context(cannot_write)?,
        errors: errors.join().unwrap_or_default(),
        wall,
        cpu: cpu_of_children()? - cpu_before,
        peak_bytes: peak_bytes.max(reported_peak),
    })
}

fn start(job: &Job, streams: Streams, resident: Option<&mut (dyn Resident + '_)>) -> Result<Pid> {
    #[cfg(target_os = "linux")]
    if !job.processors.is_empty() {
        let mut set = nix::sched::CpuSet::new();
        job.processors.iter().try_for_each(|&processor| set.set(processor))?;
        nix::sched::sched_setaffinity(Pid::from_raw(0), &set)?;
    }
    let (program, arguments) = job.command.split_first().context("the command is empty")?;
    let cannot_run = || format!("cannot run {}", program.display());
    if let Some((resident, remainder)) = resident.zip(job.remainder.as_ref()) {
        let forked = process::fork(&streams, || resident.prove(&job.command, remainder));
        if let Some(child) = forked.with_context(cannot_run)? {
            return Ok(child);
        }
    }
    let mut command = Command::new(program);
    command.args(arguments).envs(job.root.iter().map(|root| ("TPTP", root)));
    process::spawn(command, streams).with_context(cannot_run)
}

fn cpu_of_children() -> Result<Duration> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok(Duration::from_micros((usage.user_time() + usage.system_time()).num_microseconds() as u64))
}
