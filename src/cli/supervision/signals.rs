//! Signals that end a run with a status line.

use std::ffi::c_int;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::signal;

use crate::cli::printing::status::Status;

const HANDLED: &[(c_int, Status)] = &[
    (signal::SIGINT, Status::User),
    (signal::SIGTERM, Status::Timeout),
    #[cfg(unix)]
    (signal::SIGALRM, Status::Timeout),
    #[cfg(unix)]
    (signal::SIGXCPU, Status::Timeout),
];

/// Remembers the latest signal.
#[derive(Clone)]
pub struct Signals {
    /// An index into `HANDLED`, out of range until a signal comes.
    latest: Arc<AtomicUsize>,
}

impl Default for Signals {
    /// With no handlers, so that none ever comes.
    fn default() -> Self {
        Self { latest: Arc::new(AtomicUsize::new(usize::MAX)) }
    }
}

impl Signals {
    /// Installs the handlers, for the rest of the process's life.
    pub fn install() -> io::Result<Self> {
        let Self { latest } = Self::default();
        for (index, &(signal, _)) in HANDLED.iter().enumerate() {
            signal_hook::flag::register_usize(signal, Arc::clone(&latest), index)?;
        }
        Ok(Self { latest })
    }

    /// Takes on this thread a signal that has been sent, but waits for another thread to be
    /// scheduled. POSIX delivers a pending signal before the call that unblocks it returns.
    pub fn take_pending(&self) {
        #[cfg(unix)]
        {
            use nix::sys::signal::{SigSet, SigmaskHow};
            let earlier = SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK);
            _ = earlier.and_then(|mask| mask.thread_set_mask());
        }
    }

    /// The status that a signal has asked for, if one has come.
    pub fn received(&self) -> Option<Status> {
        let index = self.latest.load(Ordering::Relaxed);
        HANDLED.get(index).map(|&(_, status)| status)
    }
}
