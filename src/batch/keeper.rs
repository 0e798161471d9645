//! A small process between a worker and its provers, which runs one job at a time.
//!
//! Its input is a pipe from the batch. However the batch ends, even by SIGKILL, that pipe closes,
//! and the keeper kills all that is below it. Being small, it also adds little to the peak memory
//! that a child inherits from its parent.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail};
use crossbeam::channel::{Receiver, bounded, select};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::signal::{Signal, killpg};
use nix::sys::time::TimeValLike;
use nix::unistd::Pid;
use serde::{Deserialize, Serialize};
use wait4::Wait4;

use super::{descendants, transcript};

/// The hidden subcommand that makes a process a keeper.
pub const SUBCOMMAND: &str = "batch-keeper";

const POLL: Duration = Duration::from_millis(20);

#[derive(Serialize, Deserialize)]
pub struct Job {
    pub command: Vec<OsString>,
    /// The value of `$TPTP`, if not the batch's own.
    pub root: Option<OsString>,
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
    process: Child,
    replies: BufReader<ChildStdout>,
}

impl Keeper {
    pub fn start() -> Result<Self> {
        // In a group of its own, it survives a signal to the batch's group, and can clean up.
        let mut process = Command::new(std::env::current_exe()?)
            .arg(SUBCOMMAND)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .process_group(0)
            .spawn()
            .context("cannot start a supervising process")?;
        let replies = BufReader::new(process.stdout.take().context("no pipe")?);
        Ok(Self { process, replies })
    }

    /// Fails if the job could not be started or its output could not be kept.
    pub fn run(&mut self, job: &Job) -> Result<Measurement> {
        send(self.process.stdin.as_mut().context("no pipe")?, job)?;
        let mut reply = String::new();
        if self.replies.read_line(&mut reply)? == 0 {
            bail!("a supervising process was killed");
        }
        serde_json::from_str::<Result<Measurement, String>>(&reply)?.map_err(|cause| anyhow!(cause))
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.process.wait();
    }
}

fn send(pipe: &mut impl Write, message: &impl Serialize) -> Result<()> {
    pipe.write_all((serde_json::to_string(message)? + "\n").as_bytes())?;
    Ok(pipe.flush()?)
}

/// The life of a keeper: runs each job on stdin, until that closes.
pub fn serve() -> Result<()> {
    descendants::adopt_orphans();
    let (sender, requests) = bounded(0);
    thread::spawn(move || {
        io::stdin().lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    for request in &requests {
        let reply = supervise(&serde_json::from_str(&request)?, &requests);
        if send(&mut io::stdout(), &reply.map_err(|error| format!("{error:#}"))).is_err() {
            break;
        }
    }
    Ok(())
}

fn supervise(job: &Job, requests: &Receiver<String>) -> Result<Measurement> {
    let cannot_write = || format!("cannot write {}", job.output.display());
    // The keeper of a killed batch may still hold the old file, so this must be a new one.
    let _ = fs::remove_file(&job.output);
    let copy = BufWriter::new(File::create(&job.output).with_context(cannot_write)?);
    let (started, cpu_before) = (Instant::now(), cpu_of_children()?);
    let mut child = spawn(job)?;
    let group = Pid::from_raw(child.id() as i32);
    let (output, errors) = child.stdout.take().zip(child.stderr.take()).context("no pipe")?;
    let status = thread::spawn(move || transcript::copy_and_find_status(output, copy));
    let errors = thread::spawn(move || transcript::message(errors));
    let (sender, exits) = bounded(1);
    thread::spawn(move || sender.send((child.wait4(), started.elapsed())));

    let (mut killed, mut peak_bytes) = (None, 0);
    let (exit, wall) = loop {
        select! {
            recv(exits) -> exit => break exit?,
            // No request comes during a job, so this means that the batch is gone.
            recv(requests) -> _ => killed = Some(Ending::KilledForTime),
            default(POLL) => {
                peak_bytes = peak_bytes.max(descendants::resident_bytes());
                if peak_bytes > job.kill_above_bytes {
                    killed = Some(Ending::KilledForMemory);
                } else if started.elapsed() >= job.kill_after {
                    killed = Some(Ending::KilledForTime);
                }
            }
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

    let exit = exit?;
    let own_ending =
        exit.status.code().map_or(Ending::Signal(exit.status.signal().unwrap_or(0)), Ending::Exit);
    let status = status.join().map_err(|_| anyhow!("the reader of the output failed"))?;
    Ok(Measurement {
        ending: killed.unwrap_or(own_ending),
        status: status.with_context(cannot_write)?,
        errors: errors.join().unwrap_or_default(),
        wall,
        cpu: cpu_of_children()? - cpu_before,
        peak_bytes: peak_bytes.max(exit.rusage.maxrss),
    })
}

fn spawn(job: &Job) -> Result<Child> {
    #[cfg(target_os = "linux")]
    if !job.processors.is_empty() {
        let mut set = nix::sched::CpuSet::new();
        job.processors.iter().try_for_each(|&processor| set.set(processor))?;
        nix::sched::sched_setaffinity(Pid::from_raw(0), &set)?;
    }
    let (program, arguments) = job.command.split_first().context("the command is empty")?;
    Command::new(program)
        .args(arguments)
        .envs(job.root.iter().map(|root| ("TPTP", root)))
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .process_group(0)
        .spawn()
        .with_context(|| format!("cannot run {}", program.display()))
}

fn cpu_of_children() -> Result<Duration> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok(Duration::from_micros((usage.user_time() + usage.system_time()).num_microseconds() as u64))
}
