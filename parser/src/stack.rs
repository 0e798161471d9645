//! The bound on nesting, and a stack on which recursion to that depth is safe.

/// The deepest nesting that is read, and the most variables that may be in scope at once.
///
/// Each bracket, negation, quantifier and `:` around a place is one level.
pub const MAX_NESTING: usize = 25_000;

/// Runs `work` on a stack with room for recursion over the deepest input.
///
/// The stack is 1 GB of address space, of which only the part in use takes memory. The current
/// stack is kept if half as much is left on it, so nested calls cost nothing. Where the
/// process's address space is limited, the stack is a 32nd of that, but at least 8 MB.
///
/// Cloning, comparing, hashing and dropping a deep [`Formula`](crate::Formula) recurse, and
/// belong in here. Printing it, and dropping a [`Problem`](crate::Problem), are safe anywhere.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    growth::with_deep_stack(work)
}

pub(crate) use growth::with_room;

#[cfg(not(target_family = "wasm"))]
mod growth {
    use memmap2::MmapMut;

    const DEEP_STACK: usize = 1 << 30;
    const SMALLEST_STACK: usize = 1 << 23;

    /// Each thread has a stack, and the heap needs most of a limited address space.
    const STACKS_IN_A_LIMIT: u64 = 32;

    pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
        let remaining = stacker::remaining_stack().unwrap_or(0);
        if remaining >= DEEP_STACK / 2 {
            return work();
        }
        let share = address_space().map_or(u64::MAX, |bytes| bytes / STACKS_IN_A_LIMIT);
        let mut size = share.clamp(SMALLEST_STACK as u64, DEEP_STACK as u64) as usize;
        while remaining < size / 2 && size >= SMALLEST_STACK {
            // `stacker` panics if it is refused the mapping, so ask first, leaving as much for the heap.
            if MmapMut::map_anon(2 * size).is_ok() {
                return stacker::grow(size, work);
            }
            size /= 2;
        }
        work()
    }

    #[cfg(target_os = "linux")]
    fn address_space() -> Option<u64> {
        rustix::process::getrlimit(rustix::process::Resource::As).current
    }

    #[cfg(not(target_os = "linux"))]
    fn address_space() -> Option<u64> {
        None
    }

    /// Runs one level of a recursion, on a new piece of stack if this one is nearly full.
    pub fn with_room<T>(level: impl FnOnce() -> T) -> T {
        stacker::maybe_grow(64 << 10, 4 << 20, level)
    }
}

/// In WebAssembly the stack of calls is the host's, and cannot be replaced. To overflow it is a trap.
#[cfg(target_family = "wasm")]
mod growth {
    pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    pub use with_deep_stack as with_room;
}
