//! The limits on time and memory, and the thread that watches them.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use web_time::Instant;

use super::cancellation::Cancellation;
use super::status::Status;

const PAUSE: Duration = Duration::from_millis(4);

#[derive(Clone, Debug)]
pub enum Memory {
    /// The search plans for this many bytes, and nothing is measured.
    Planned(u64),
    /// The process may grow by this many bytes for each of the proofs that share the counter.
    Growth(u64, Arc<AtomicU64>),
    /// The whole process should stay within this many bytes, and the caller sees to that.
    Process(u64),
}

#[derive(Clone, Debug)]
pub struct Limits {
    pub time: Option<Duration>,
    pub memory: Memory,
    pub cancellation: Cancellation,
}

/// One run's view of its limits.
pub struct Watch {
    /// Set once the run should end.
    pub flag: Arc<AtomicBool>,
    pub memory_limit: u64,
    /// The resident bytes that do not count against that limit, if memory is measured.
    pub memory_baseline: Option<u64>,
    cause: OnceLock<Status>,
}

impl Watch {
    /// Why the flag is set, if it is.
    pub fn interruption(&self) -> Option<Status> {
        let cause = || self.cause.get().copied().unwrap_or(Status::Cancelled);
        self.flag.load(Ordering::Acquire).then(cause)
    }
}

pub fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64)
}

/// Counts a proof for as long as it runs.
struct Running<'a>(&'a AtomicU64);

impl<'a> Running<'a> {
    fn join(counter: &'a AtomicU64) -> Self {
        counter.fetch_add(1, Ordering::Relaxed);
        Self(counter)
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::Relaxed);
    }
}

impl Limits {
    /// Runs `work`, whose flag is set on cancellation, or once a limit is reached.
    pub fn watch<T>(&self, work: impl FnOnce(&Watch) -> T) -> std::io::Result<T> {
        let (memory_limit, memory_baseline, running) = match &self.memory {
            Memory::Planned(bytes) => (*bytes, None, None),
            Memory::Growth(bytes, counter) => {
                (*bytes, Some(resident_bytes()), Some(Running::join(counter)))
            }
            Memory::Process(bytes) => (*bytes, Some(0), None),
        };
        let watch = |flag| Watch { flag, memory_limit, memory_baseline, cause: OnceLock::new() };
        if self.time.is_none() && running.is_none() {
            return Ok(work(&watch(self.cancellation.flag())));
        }
        let watch = &watch(Arc::new(AtomicBool::new(self.cancellation.is_cancelled())));
        let (working, finished) = mpsc::channel::<()>();
        let is_finished =
            move |pause| finished.recv_timeout(pause) != Err(RecvTimeoutError::Timeout);
        let (started, running) = (Instant::now(), running.as_ref());
        thread::scope(|scope| {
            thread::Builder::new().spawn_scoped(scope, move || {
                if let Some(cause) = self.await_limit(started, watch, running, is_finished) {
                    watch.cause.get_or_init(|| cause);
                    watch.flag.store(true, Ordering::Release);
                }
            })?;
            let _working = working;
            Ok(work(watch))
        })
    }

    /// `is_finished` waits for as long as it is told.
    fn await_limit(
        &self,
        started: Instant,
        watch: &Watch,
        running: Option<&Running>,
        is_finished: impl Fn(Duration) -> bool,
    ) -> Option<Status> {
        // What a finished proof has freed may stay resident, so the allowance never shrinks.
        let mut most_running = 1;
        loop {
            let time_left = self.time.unwrap_or(Duration::MAX).saturating_sub(started.elapsed());
            if self.cancellation.is_cancelled() {
                return Some(Status::Cancelled);
            } else if time_left.is_zero() {
                return Some(Status::Timeout);
            } else if is_finished(time_left.min(PAUSE)) {
                return None;
            }
            if let Some((Running(counter), baseline)) = running.zip(watch.memory_baseline) {
                most_running = counter.load(Ordering::Relaxed).max(most_running);
                let allowance = watch.memory_limit.saturating_mul(most_running);
                if resident_bytes().saturating_sub(baseline) > allowance {
                    return Some(Status::MemoryOut);
                }
            }
        }
    }
}
