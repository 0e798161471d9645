//! Child processes, each in a group of its own: another program, or a fork of this one.

use std::fs;
use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use nix::errno::Errno;
use nix::libc;
use nix::unistd::{self, ForkResult, Pid};

/// As Rust exits after a panic.
const FAULT: i32 = 101;

/// The unit of `ru_maxrss`.
const BYTES_PER_UNIT: u64 = if cfg!(target_vendor = "apple") { 1 } else { 1024 };

/// The child's standard streams.
pub struct Streams {
    pub input: OwnedFd,
    pub output: OwnedFd,
    /// Without one, it shares the parent's.
    pub errors: Option<OwnedFd>,
}

pub fn spawn(mut command: Command, streams: Streams) -> io::Result<Pid> {
    let errors = streams.errors.map_or_else(Stdio::inherit, Stdio::from);
    command.stdin(streams.input).stdout(streams.output).stderr(errors).process_group(0);
    Ok(Pid::from_raw(command.spawn()?.id() as i32))
}

/// Runs `work` in a copy of this process, which exits with the code that it returns.
///
/// That is safe only in a process with one thread. Unless this is known to be one, nothing is started.
pub fn fork(streams: &Streams, work: impl FnOnce() -> i32) -> io::Result<Option<Pid>> {
    if !has_one_thread() {
        return Ok(None);
    }
    #[expect(unsafe_code, reason = "only a fork shares memory that is already filled")]
    // SAFETY: there is no other thread, so the child inherits no lock that is held and nothing half changed.
    let forked = unsafe { unistd::fork() }?;
    let child = match forked {
        ForkResult::Parent { child } => child,
        ForkResult::Child => Pid::this(),
    };
    // Both do it, since either may need the group before the other has run.
    let _ = unistd::setpgid(child, child);
    if forked.is_parent() {
        return Ok(Some(child));
    }
    // The child never returns or unwinds, so the owners of the files that it closes are never used.
    let code = catch_unwind(AssertUnwindSafe(|| adopt(streams).map_or(FAULT, |()| work())));
    std::process::exit(code.unwrap_or(FAULT))
}

/// A thread that has been joined stays in the list for a moment.
fn has_one_thread() -> bool {
    for _ in 0..100 {
        match fs::read_dir("/proc/self/task").map(Iterator::count) {
            Ok(1) => return true,
            Ok(_) => std::thread::sleep(Duration::from_millis(1)),
            Err(_) => break,
        }
    }
    false
}

/// Closes all other files, as `exec` would: among them are the ends of pipes, and the batch's lock.
fn adopt(streams: &Streams) -> io::Result<()> {
    unistd::dup2_stdin(&streams.input)?;
    unistd::dup2_stdout(&streams.output)?;
    streams.errors.iter().try_for_each(unistd::dup2_stderr)?;
    let names = fs::read_dir("/proc/self/fd")?.flatten().map(|entry| entry.file_name());
    let open: Vec<i32> = names.filter_map(|name| name.to_str()?.parse().ok()).collect();
    // One of them was the listing's own, and is closed already.
    open.into_iter().filter(|&file| file > 2).for_each(|file| _ = unistd::close(file));
    Ok(())
}

/// How the child ended, and the most bytes that it had resident.
#[expect(unsafe_code, reason = "the crates that wrap `wait4` cannot wait for a fork")]
pub fn wait(child: Pid) -> io::Result<(ExitStatus, u64)> {
    // SAFETY: a `rusage` holds only integers.
    let (mut status, mut usage) = (0, unsafe { std::mem::zeroed::<libc::rusage>() });
    loop {
        // SAFETY: both pointers are to live values of the right types.
        match Errno::result(unsafe { libc::wait4(child.as_raw(), &mut status, 0, &mut usage) }) {
            Ok(_) => {
                return Ok((ExitStatus::from_raw(status), usage.ru_maxrss as u64 * BYTES_PER_UNIT));
            }
            Err(Errno::EINTR) => {}
            Err(error) => return Err(error.into()),
        }
    }
}
