//! How much memory the process uses and may use, in bytes.

use std::fs;
use std::path::Path;

/// The unit of `--memory-limit`.
pub const MEGABYTE: u64 = 1 << 20;

/// The resident memory of the process.
pub fn resident() -> Option<u64> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
}

/// The most that has been resident at once, or failing that, what is resident now.
pub fn peak() -> Option<u64> {
    // The figure from `getrusage` would include the peak of the parent that forked this process.
    read_kilobytes("/proc/self/status", "VmHWM:").or_else(resident)
}

/// What the machine and the process's control groups allow, where the system tells.
pub fn capacity() -> Option<u64> {
    let machine = read_kilobytes("/proc/meminfo", "MemTotal:");
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let group = control_group_limit(Path::new("/sys/fs/cgroup"), &groups);
    machine.into_iter().chain(group).min()
}

/// The limit on the process's address space, which `ulimit -v` and Why3 set.
#[cfg(target_os = "linux")]
pub fn address_space() -> Option<u64> {
    use nix::sys::resource::{RLIM_INFINITY, Resource, getrlimit};
    let (soft, _) = getrlimit(Resource::RLIMIT_AS).ok()?;
    (soft != RLIM_INFINITY).then_some(soft)
}

#[cfg(not(target_os = "linux"))]
pub fn address_space() -> Option<u64> {
    None
}

/// Keeps the kernel from handing out huge pages, until it is dropped. They speed up a long search,
/// but clearing them would be a good part of a trivial run.
pub struct SmallPages {
    were_huge: bool,
}

impl SmallPages {
    pub fn request() -> Self {
        Self { were_huge: allow_huge_pages(false) }
    }
}

impl Drop for SmallPages {
    fn drop(&mut self) {
        allow_huge_pages(self.were_huge);
    }
}

/// Returns whether they were allowed before.
#[cfg(target_os = "linux")]
fn allow_huge_pages(is_allowed: bool) -> bool {
    use nix::sys::prctl::{get_thp_disable, set_thp_disable};
    get_thp_disable().is_ok_and(|were_off| set_thp_disable(!is_allowed).is_ok() && !were_off)
}

#[cfg(not(target_os = "linux"))]
fn allow_huge_pages(_: bool) -> bool {
    false
}

fn read_kilobytes(file: &str, label: &str) -> Option<u64> {
    let text = fs::read_to_string(file).ok()?;
    let value = text.lines().find_map(|line| line.strip_prefix(label))?;
    let kilobytes: u64 = value.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes * 1024)
}

/// The tightest limit on any of `groups`, which are lines of `id:controllers:path`.
fn control_group_limit(mount: &Path, groups: &str) -> Option<u64> {
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (hierarchy, file) = match controllers {
            "" => (mount.to_owned(), "memory.max"),
            "memory" => (mount.join("memory"), "memory.limit_in_bytes"),
            _ => return None,
        };
        // Slurm and systemd set the limit on an ancestor of the process's own group.
        Path::new(group)
            .ancestors()
            .filter_map(|group| fs::read_to_string(hierarchy.join(group).join(file)).ok())
            .filter_map(|text| text.trim().parse::<u64>().ok())
            .min()
    };
    groups.lines().filter_map(limit).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn limit_with(files: &[(&str, &str)], groups: &str) -> Option<u64> {
        let mount = tempfile::tempdir().unwrap();
        for (file, text) in files {
            let path = mount.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        control_group_limit(mount.path(), groups)
    }

    #[test]
    fn a_limit_on_an_ancestor_binds() {
        let files = [
            ("memory.max", "9000\n"),
            ("job/memory.max", "5000\n"),
            ("job/step/memory.max", "max\n"),
        ];
        assert_eq!(limit_with(&files, "0::/job/step\n"), Some(5000));
    }

    #[test]
    fn version_one_groups_are_read() {
        let files = [("memory/job/memory.limit_in_bytes", "7000\n")];
        let groups = "5:cpu:/other\n4:memory:/job\n0::/\n";
        assert_eq!(limit_with(&files, groups), Some(7000));
    }

    #[test]
    fn an_unlimited_group_sets_no_limit() {
        assert_eq!(limit_with(&[("memory.max", "max\n")], "0::/\n"), None);
    }
}
