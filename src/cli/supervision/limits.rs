//! The limits on time and memory, and how often to look at them.

use std::cell::OnceCell;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use clap::Args;

use super::allocator;
use super::memory::{self, MEGABYTE};
use crate::cli::printing::status::Status;

/// The longest that a limit or a signal goes unnoticed.
pub const LONGEST_PAUSE: Duration = Duration::from_millis(10);

/// Looking more often than this would take time from a search on the same core.
const SHORTEST_PAUSE: Duration = Duration::from_micros(500);

/// About as fast as a kernel hands out fresh pages.
const FASTEST_GROWTH_IN_BYTES_PER_MICROSECOND: u64 = 8_000;

/// The default limit leaves room to print the status before the kernel kills the process.
const DEFAULT_PERCENT_OF_CAPACITY: u64 = 80;

/// Of a limit on address space, this much is planned for. The rest goes to stacks, and to the part
/// of each table that it has yet to fill.
const PLANNED_PERCENT_OF_ADDRESS_SPACE: u64 = 70;

/// The limits as the user gave them.
#[derive(Args, Clone, Copy)]
pub struct Limits {
    /// Wall-clock limit; fractions are allowed, and 0 means none
    #[arg(short, long, value_name = "SECONDS", default_value = "60", value_parser = parse_seconds)]
    time_limit: Duration,

    /// Limit on resident memory; 0 means none [default: 80% of the machine or its cgroup]
    #[arg(short, long, value_name = "MB")]
    memory_limit: Option<u64>,
}

impl Limits {
    pub fn time(self) -> Option<Duration> {
        Some(self.time_limit).filter(|it| !it.is_zero())
    }

    /// The resident bytes that a search should plan for.
    pub fn memory_bytes(self) -> u64 {
        let share = |bytes| bytes / 100 * PLANNED_PERCENT_OF_ADDRESS_SPACE;
        Meter::start(self).memory_limit().min(memory::address_space().map_or(u64::MAX, share))
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5"),
    }
}

/// Measures the process against its limits.
pub struct Meter {
    limits: Limits,
    started: Instant,
    /// Found on first use, so that a short run does not pay for asking the system.
    default_memory_limit: OnceCell<u64>,
}

impl Meter {
    /// Starts the clock.
    pub fn start(limits: Limits) -> Self {
        Self { limits, started: Instant::now(), default_memory_limit: OnceCell::new() }
    }

    /// Leaves the time to the job, which has a limit for each of its parts.
    pub fn lift_time_limit(&mut self) {
        self.limits.time_limit = Duration::ZERO;
    }

    /// The time since the start.
    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// How long to leave the work alone before the first check.
    pub fn first_pause(&self) -> Duration {
        let headroom = self.given_memory_limit().unwrap_or(u64::MAX);
        pause_within(headroom).min(self.time_left())
    }

    /// Breaks with the status of a limit that is reached, or tells when to check again.
    pub fn check(&self) -> ControlFlow<Status, Duration> {
        let time_left = self.time_left();
        if time_left.is_zero() {
            return ControlFlow::Break(Status::Timeout);
        }
        if allocator::has_refused() {
            return ControlFlow::Break(Status::MemoryOut);
        }
        let resident = memory::resident().unwrap_or(0);
        match self.memory_limit().checked_sub(resident) {
            Some(headroom) => ControlFlow::Continue(pause_within(headroom).min(time_left)),
            None => ControlFlow::Break(Status::MemoryOut),
        }
    }

    /// Whether memory is so far over the limit that the run must end without winding down.
    pub fn is_far_over_memory_limit(&self) -> bool {
        let limit = self.memory_limit();
        allocator::has_refused()
            || memory::resident()
                .is_some_and(|resident| resident.saturating_sub(limit) > limit / 10)
    }

    fn time_left(&self) -> Duration {
        self.limits.time().map_or(Duration::MAX, |limit| limit.saturating_sub(self.elapsed()))
    }

    fn given_memory_limit(&self) -> Option<u64> {
        self.limits.memory_limit.map(|megabytes| match megabytes {
            0 => u64::MAX,
            _ => megabytes.saturating_mul(MEGABYTE),
        })
    }

    fn memory_limit(&self) -> u64 {
        self.given_memory_limit().unwrap_or_else(|| {
            *self.default_memory_limit.get_or_init(|| {
                let share = |all| all / 100 * DEFAULT_PERCENT_OF_CAPACITY;
                memory::capacity().map_or(u64::MAX, share)
            })
        })
    }
}

/// A pause in which the process cannot grow by much more than `headroom` bytes.
fn pause_within(headroom: u64) -> Duration {
    Duration::from_micros(headroom / FASTEST_GROWTH_IN_BYTES_PER_MICROSECOND)
        .clamp(SHORTEST_PAUSE, LONGEST_PAUSE)
}
