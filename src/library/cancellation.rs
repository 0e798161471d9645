//! Ending a proof or a check from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Stops the proofs and checks that were given it, from any thread. Its clones are the same switch.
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

    pub(super) fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.0)
    }
}
