//! The processes below this one. Outside Linux none are found, and only a prover's process group
//! is killed.

use std::fs;

use nix::errno::Errno;
use nix::sys::signal::{Signal, kill};
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::{Pid, SysconfVar, sysconf};

/// Makes orphans below this process its children, so that none escapes by detaching itself.
pub fn adopt_orphans() {
    #[cfg(target_os = "linux")]
    if let Err(error) = nix::sys::prctl::set_child_subreaper(true) {
        log::warn!("a process that a prover detaches may outlive it: {error}");
    }
}

fn all() -> Vec<Pid> {
    let mut found = vec![Pid::this()];
    let mut next = 0;
    while let Some(&process) = found.get(next) {
        for thread in fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten().flatten()
        {
            let children = fs::read_to_string(thread.path().join("children")).unwrap_or_default();
            found.extend(children.split_whitespace().flat_map(str::parse).map(Pid::from_raw));
        }
        next += 1;
    }
    found.split_off(1)
}

pub fn resident_bytes() -> u64 {
    let pages = |process: Pid| {
        let sizes = fs::read_to_string(format!("/proc/{process}/statm")).ok()?;
        sizes.split(' ').nth(1)?.parse::<u64>().ok()
    };
    let page_size = sysconf(SysconfVar::PAGE_SIZE).ok().flatten().unwrap_or(4096);
    all().into_iter().filter_map(pages).sum::<u64>() * page_size as u64
}

/// Kills them all and waits for them, so that their time counts.
pub fn kill_all() {
    loop {
        match waitpid(None, Some(WaitPidFlag::WNOHANG)) {
            Ok(WaitStatus::StillAlive) => {
                // This fails only for a process that has ended meanwhile.
                all().into_iter().for_each(|process| _ = kill(process, Signal::SIGKILL));
                std::thread::sleep(std::time::Duration::from_millis(1));
            }
            Ok(_) | Err(Errno::EINTR) => {}
            Err(_) => return,
        }
    }
}
