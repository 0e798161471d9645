//! The bound on nesting, and a stack on which recursion to that depth is safe.

use memmap2::MmapMut;

/// The deepest nesting that is read, and the most variables that may be in scope at once.
///
/// Each bracket, negation, quantifier and `:` around a place is one level.
pub const MAX_NESTING: usize = 25_000;

const DEEP_STACK: usize = 1 << 30;
const SMALLEST_STACK: usize = 1 << 23;

/// Runs `work` on a stack with room for recursion over the deepest input.
///
/// The stack is 1 GB of address space, of which only the part in use takes memory. The current
/// stack is kept if half as much is left on it, so nested calls cost nothing. Where the
/// process's address space is limited, the stack is smaller.
///
/// Cloning, comparing, hashing and dropping a deep [`Formula`](crate::Formula) recurse, and
/// belong in here. Printing it, and dropping a [`Problem`](crate::Problem), are safe anywhere.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    let remaining = stacker::remaining_stack().unwrap_or(0);
    let mut size = DEEP_STACK;
    while remaining < size / 2 && size >= SMALLEST_STACK {
        // `stacker` panics if it is refused the mapping, so ask first, leaving as much for the heap.
        if MmapMut::map_anon(2 * size).is_ok() {
            return stacker::grow(size, work);
        }
        size /= 2;
    }
    work()
}

/// Runs one level of a recursion, on a new piece of stack if this one is nearly full.
pub(crate) fn with_room<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 4 << 20, level)
}
