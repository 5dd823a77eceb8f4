//! The heap as Rust's global allocator.

use crate::heap::{allocate_bytes, free_bytes, is_permanent, take, ALIGNMENT};
use core::alloc::{GlobalAlloc, Layout};

/// Serves `Vec`, `Box` and other crates from the same heap.
pub struct Allocator;

// SAFETY: blocks are at least as large and as aligned as asked, and are reused only once freed.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.align() <= ALIGNMENT {
            return allocate_bytes(layout.size());
        }
        let block = take(layout.size() + layout.align());
        block.add(block.align_offset(layout.align()))
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if layout.align() <= ALIGNMENT && !is_permanent(block) {
            free_bytes(block, layout.size());
        }
    }
}
