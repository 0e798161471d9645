//! Writing that a signal can end.

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::allocator;
use super::limits::LONGEST_PAUSE;
use super::signals::Signals;

/// How long a thread gets to finish once the run has to end.
pub const GRACE: Duration = Duration::from_millis(80);

/// Writes however slowly the text is read, since a pager should not lose a proof to the time
/// limit. A signal still ends the wait.
pub fn write_until_signalled(
    write: impl FnOnce() -> io::Result<()> + Send + 'static,
    signals: &Signals,
) -> io::Result<()> {
    // With no memory left, another thread might never start.
    if allocator::has_refused() {
        return write();
    }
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
