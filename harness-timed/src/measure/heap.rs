//! The allocator: it counts each thread's heap, and turns exhaustion into a message.
//!
//! The published counting allocators use atomics, which would tax the peers that allocate often.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Write;

thread_local! {
    static LIVE: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[inline]
fn granted(block: *mut u8, size: usize, former_size: usize) -> *mut u8 {
    if block.is_null() {
        // Neither call allocates.
        let _ = writeln!(
            std::io::stderr(),
            "error: out of memory: cannot allocate {size} bytes; try a smaller input"
        );
        std::process::exit(1);
    }

    LIVE.set(LIVE.get() + size.cast_signed() - former_size.cast_signed());
    PEAK.set(PEAK.get().max(LIVE.get()));
    block
}

// SAFETY: every call goes to `System` with the caller's own arguments, and returns its result.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) }, layout.size(), 0)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size(), 0)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(
            unsafe { System.realloc(block, layout, size) },
            size,
            layout.size(),
        )
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE.set(LIVE.get() - layout.size().cast_signed());
        unsafe { System.dealloc(block, layout) }
    }
}

/// The size of this thread's heap at some moment.
pub struct Watermark(isize);

impl Watermark {
    pub fn set() -> Self {
        PEAK.set(LIVE.get());
        Self(LIVE.get())
    }

    /// How much the heap has grown since. It must not have shrunk.
    pub fn now_above(&self) -> usize {
        (LIVE.get() - self.0).cast_unsigned()
    }

    pub fn peak_above(&self) -> usize {
        (PEAK.get() - self.0).cast_unsigned()
    }
}
