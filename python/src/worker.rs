//! Runs the library on another thread, so that the caller's can see Ctrl-C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use pyo3::prelude::*;
use refute::Cancellation;
use refute::syntax::with_deep_stack;

use crate::failure::Failure;

/// How long Python's signal handlers may have to wait.
const PAUSE: Duration = Duration::from_millis(10);

/// Waits for `work` without the GIL, and cancels it once the `threading.Event` `cancel` is set.
///
/// If a signal handler raises, the work is cancelled and not waited for: it may be reading a file
/// or freeing gigabytes, and it holds nothing of Python's.
pub fn run<T: Send + 'static>(
    python: Python,
    cancel: Option<&Py<PyAny>>,
    work: impl FnOnce(&Cancellation) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let cancellation = Cancellation::new();
    let poll = || -> PyResult<()> {
        python.check_signals()?;
        if let Some(event) = cancel
            && event.bind(python).call_method0("is_set")?.is_truthy()?
        {
            cancellation.cancel();
        }
        Ok(())
    };
    poll()?;

    let (sender, mut receiver) = mpsc::channel();
    let switch = cancellation.clone();
    // Sending fails only if the caller has left.
    let serve = move || with_deep_stack(|| drop(sender.send(work(&switch))));
    let worker = thread::Builder::new().name("refute".into()).spawn(serve)?;
    loop {
        // A receiver cannot be shared, so it is lent as unique.
        let waiting = &mut receiver;
        match python.detach(move || waiting.recv_timeout(PAUSE)) {
            Ok(result) => return result.map_err(|failure| failure.into_exception(python)),
            Err(RecvTimeoutError::Timeout) => poll().inspect_err(|_| cancellation.cancel())?,
            // PyO3 turns the worker's panic into an exception.
            Err(RecvTimeoutError::Disconnected) => {
                panic::resume_unwind(worker.join().expect_err("only a panic sends nothing"))
            }
        }
    }
}
