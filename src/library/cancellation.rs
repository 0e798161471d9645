//! Ending a proof from outside: on request, or at a deadline.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(4);

/// Stops the proofs that were given it, from any thread. Its clones are the same switch.
///
/// ```
/// use refute::{Cancellation, Problem, Prover, Status};
///
/// // Only infinite sets are models, so the model finder would never end.
/// let problem = Problem::parse("fof(a, axiom, ![X, Y]: (s(X) != z & (s(X) = s(Y) => X = Y))).")?;
/// let cancellation = Cancellation::new();
/// let prover = Prover::new().with_strategy("finite-model".parse()?).with_cancellation(&cancellation);
/// let proving = std::thread::spawn(move || prover.prove(&problem));
/// cancellation.cancel();
/// assert_eq!(proving.join().unwrap()?.status(), Status::Cancelled);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// A switch that is not yet thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the proofs within a few milliseconds, and any later ones at once.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Runs `work` with a flag that is set on cancellation, or once `limit` has passed.
    pub(super) fn watch<T>(
        &self,
        limit: Option<Duration>,
        work: impl FnOnce(Arc<AtomicBool>) -> T,
    ) -> std::io::Result<T> {
        let Some(limit) = limit else { return Ok(work(Arc::clone(&self.0))) };
        let (started, flag) = (Instant::now(), Arc::new(AtomicBool::new(self.is_cancelled())));
        let (working, finished) = mpsc::channel::<()>();
        thread::scope(|scope| {
            let watched = Arc::clone(&flag);
            thread::Builder::new().spawn_scoped(scope, move || {
                while !self.is_cancelled()
                    && let Some(left) = limit.checked_sub(started.elapsed())
                {
                    if finished.recv_timeout(left.min(PAUSE)) != Err(RecvTimeoutError::Timeout) {
                        return;
                    }
                }
                watched.store(true, Ordering::Relaxed);
            })?;
            let _working = working;
            Ok(work(Arc::clone(&flag)))
        })
    }
}
