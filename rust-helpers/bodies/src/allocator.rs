//! The allocator of the user's Rust. Its statics may keep memory from call to call, so it cannot
//! share the runtime's heap, which is forgotten after each. It takes lasting chunks of that heap.

use dlmalloc::Dlmalloc;
use std::alloc::{GlobalAlloc, Layout};
use std::cell::UnsafeCell;
use std::ptr::null_mut;
use udfc_runtime::heap;
use udfc_runtime::state::Static;

const PAGE: usize = 65536;

static TAKEN: Static<usize> = Static::new(0);

struct Chunks;

// SAFETY: each chunk is fresh, is as large as it says, and is never handed to anything else.
unsafe impl dlmalloc::Allocator for Chunks {
    fn alloc(&self, size: usize) -> (*mut u8, usize, u32) {
        // A chunk also pins what the call has allocated so far. Growing by steps bounds that waste.
        let size = size.max(TAKEN.get() / 8).next_multiple_of(PAGE);
        TAKEN.set(TAKEN.get() + size);
        (heap::take_for_good(size), size, 0)
    }

    fn remap(&self, _: *mut u8, _: usize, _: usize, _: bool) -> *mut u8 {
        null_mut()
    }

    fn free_part(&self, _: *mut u8, _: usize, _: usize) -> bool {
        false
    }

    fn free(&self, _: *mut u8, _: usize) -> bool {
        false
    }

    fn can_release_part(&self, _: u32) -> bool {
        false
    }

    fn allocates_zeros(&self) -> bool {
        false
    }

    fn page_size(&self) -> usize {
        PAGE
    }
}

pub struct Lasting(UnsafeCell<Dlmalloc<Chunks>>);

// SAFETY: a module runs on one thread.
unsafe impl Sync for Lasting {}

#[cfg_attr(target_arch = "wasm32", global_allocator)]
pub static ALLOCATOR: Lasting = Lasting(UnsafeCell::new(Dlmalloc::new_with_allocator(Chunks)));

// SAFETY: `Dlmalloc` keeps the contract, and never calls back into this allocator.
unsafe impl GlobalAlloc for Lasting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        (*self.0.get()).malloc(layout.size(), layout.align())
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        (*self.0.get()).free(block, layout.size(), layout.align());
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        (*self.0.get()).realloc(block, layout.size(), layout.align(), size)
    }
}

/// WASI's C library would otherwise start an allocator of its own on the runtime's heap.
#[cfg(target_os = "wasi")]
mod c_library {
    use super::ALLOCATOR;

    #[no_mangle]
    unsafe extern "C" fn malloc(size: usize) -> *mut u8 {
        (*ALLOCATOR.0.get()).c_malloc(size)
    }

    #[no_mangle]
    unsafe extern "C" fn calloc(count: usize, size: usize) -> *mut u8 {
        let total = count.saturating_mul(size);
        let block = malloc(total);
        if !block.is_null() {
            block.write_bytes(0, total);
        }
        block
    }

    #[no_mangle]
    unsafe extern "C" fn realloc(block: *mut u8, size: usize) -> *mut u8 {
        (*ALLOCATOR.0.get()).c_realloc(block, size)
    }

    #[no_mangle]
    unsafe extern "C" fn free(block: *mut u8) {
        (*ALLOCATOR.0.get()).c_free(block);
    }
}
