//! The allocator: mimalloc, made to live within a limit on address space.
//!
//! An allocation that the system refuses would abort the process with no status. In a supervised
//! run the thread stops for good instead, and the supervisor reports `MemoryOut`.

#![expect(unsafe_code, reason = "an allocator has no safe interface")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use mimalloc::MiMalloc;

use super::memory;

/// Under a limit, a block of this size gets a mapping of its own. That grows in place and is given
/// back whole, where a block in one of mimalloc's arenas leaves a hole that still counts.
const LARGE: usize = 2 << 20;

/// Kept back under a limit, so that the status can be printed once the rest is gone.
const RESERVE: usize = 6 << 20;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator {
    is_limited: OnceLock::new(),
    is_supervised: AtomicBool::new(false),
    has_refused: AtomicBool::new(false),
    reserve: Mutex::new(Vec::new()),
};

thread_local! {
    static IS_SUPERVISOR: Cell<bool> = const { Cell::new(false) };
}

struct Allocator {
    /// Settled by the first allocation, which comes before `main`.
    is_limited: OnceLock<bool>,
    is_supervised: AtomicBool,
    has_refused: AtomicBool,
    reserve: Mutex<Vec<u8>>,
}

/// Makes the calling thread the one that asks [`has_refused`], and that a refusal does not stop.
pub fn supervise() {
    if ALLOCATOR.is_limited() {
        let mut reserve = Vec::new();
        // Under so tight a limit the run does without.
        let _ = reserve.try_reserve_exact(RESERVE);
        ALLOCATOR.replace_reserve(reserve);
        #[cfg(target_os = "linux")]
        limited::stop_on_stack_overflow();
    }
    IS_SUPERVISOR.set(true);
    ALLOCATOR.is_supervised.store(true, Ordering::Relaxed);
}

/// Whether some thread has stopped for want of memory.
pub fn has_refused() -> bool {
    ALLOCATOR.has_refused.load(Ordering::Relaxed)
}

/// Makes room for printing.
pub fn release_reserve() {
    ALLOCATOR.replace_reserve(Vec::new());
}

impl Allocator {
    #[inline]
    fn is_limited(&self) -> bool {
        *self.is_limited.get_or_init(|| {
            let limit = memory::address_space();
            #[cfg(target_os = "linux")]
            limit.into_iter().for_each(limited::reserve_sparingly);
            limit.is_some()
        })
    }

    #[inline]
    fn is_mapped(&self, size: usize) -> bool {
        self.is_limited() && size >= LARGE
    }

    fn replace_reserve(&self, reserve: Vec<u8>) {
        *self.reserve.lock().unwrap_or_else(PoisonError::into_inner) = reserve;
    }

    #[inline]
    fn insist(&self, allocate: impl Fn() -> *mut u8) -> *mut u8 {
        let block = allocate();
        if !block.is_null() {
            return block;
        }
        self.stop_unless_supervisor();
        allocate()
    }

    #[cold]
    fn stop_unless_supervisor(&self) {
        if IS_SUPERVISOR.get() {
            release_reserve();
        } else if self.is_supervised.load(Ordering::Relaxed) {
            self.stop_thread();
        }
    }

    /// Allocates nothing and takes no lock, so a signal handler may call it.
    fn stop_thread(&self) -> ! {
        self.has_refused.store(true, Ordering::Relaxed);
        loop {
            std::thread::sleep(Duration::from_secs(3600));
        }
    }
}

// SAFETY: each call is passed on as it came to one of two sound allocators. Which one depends only
// on the block's size and on a flag that never changes, so a block goes back to where it came from.
// A failed call leaves any old block as it was, and so may be repeated. Nothing here unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.insist(|| match self.is_mapped(layout.size()) {
            true => unsafe { System.alloc(layout) },
            false => unsafe { MiMalloc.alloc(layout) },
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.insist(|| match self.is_mapped(layout.size()) {
            true => unsafe { System.alloc_zeroed(layout) },
            false => unsafe { MiMalloc.alloc_zeroed(layout) },
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match layout.size() >= LARGE && self.is_limited() {
            true => unsafe { System.dealloc(block, layout) },
            false => unsafe { MiMalloc.dealloc(block, layout) },
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match (self.is_mapped(layout.size()), self.is_mapped(size)) {
            (true, true) => self.insist(|| unsafe { System.realloc(block, layout, size) }),
            (false, false) => self.insist(|| unsafe { MiMalloc.realloc(block, layout, size) }),
            // SAFETY: the caller promises that `size` is valid with this alignment. The two blocks
            // are apart, and both hold as many bytes as are copied.
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }
}

#[cfg(target_os = "linux")]
mod limited {
    use std::ffi::c_int;

    use nix::sys::signal::{SaFlags, SigAction, SigHandler, SigSet, Signal, sigaction};

    use super::{ALLOCATOR, IS_SUPERVISOR};

    /// `mi_option_arena_reserve`, which the bindings do not name. It is in kilobytes.
    const ARENA_SIZE_OPTION: c_int = 23;

    /// An arena takes at least 64 MB, which under a smaller limit could leave no room for a stack.
    const LEAST_LIMIT_FOR_ARENAS: u64 = 256 << 20;

    /// By default mimalloc reserves 1 GB at a time, and the C library 64 MB for each thread.
    pub fn reserve_sparingly(limit: u64) {
        let arena_size = if limit < LEAST_LIMIT_FOR_ARENAS { 0 } else { 64 << 10 };
        // SAFETY: these only store settings, and the process has one thread at its first allocation.
        unsafe {
            libmimalloc_sys::mi_option_set(ARENA_SIZE_OPTION, arena_size);
            #[cfg(target_env = "gnu")]
            {
                use nix::libc::{M_ARENA_MAX, M_MMAP_THRESHOLD, mallopt};
                mallopt(M_ARENA_MAX, 1);
                mallopt(M_MMAP_THRESHOLD, super::LARGE as c_int);
            }
        }
    }

    /// Under a limit the stacks are small, and the deepest inputs overrun them. That too is a want
    /// of memory, and it is the only way for safe code to raise this signal.
    pub fn stop_on_stack_overflow() {
        extern "C" fn handle(_: c_int) {
            if IS_SUPERVISOR.get() {
                std::process::abort();
            }
            ALLOCATOR.stop_thread();
        }
        let action =
            SigAction::new(SigHandler::Handler(handle), SaFlags::SA_ONSTACK, SigSet::empty());
        // SAFETY: the handler reads a constant thread-local, stores an atomic, and sleeps or aborts,
        // all of which a handler may do. It runs on the spare stack that each Rust thread has.
        let _ = unsafe { sigaction(Signal::SIGSEGV, &action) };
    }
}
