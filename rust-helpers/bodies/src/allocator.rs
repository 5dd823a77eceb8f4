//! The allocator of the user's Rust. Its statics may keep memory from call to call, so it cannot
//! share the runtime's heap, which is forgotten after each. It takes lasting chunks of that heap.
//!
//! The smallest allocator among the crates takes 5 kB, which would be most of a simple module.

use std::alloc::{GlobalAlloc, Layout};
use std::ptr::null_mut;
use udfc_runtime::free_list::{join_neighbours, FreeBlock, FreeList};
use udfc_runtime::heap;
use udfc_runtime::state::Static;

/// Every block's address and size is a multiple of this, so any can hold a `FreeBlock`.
const GRAIN: usize = size_of::<FreeBlock>();
const LARGEST_SMALL: usize = 512;
const SMALLEST_CHUNK: usize = 16 * 1024;

/// A list for each small size.
static SMALL: [FreeList; LARGEST_SMALL / GRAIN + 1] =
    [const { Static::new(null_mut()) }; LARGEST_SMALL / GRAIN + 1];
/// All other free memory, in address order, where neighbours merge.
static MERGED: FreeList = Static::new(null_mut());
static TAKEN: Static<usize> = Static::new(0);
static IS_WIPING: Static<bool> = Static::new(false);

/// Clears each block that `action` frees. Zeros take less room in a module than garbage.
pub(crate) fn wiping<T>(action: impl FnOnce() -> T) -> T {
    IS_WIPING.set(true);
    let result = action();
    IS_WIPING.set(false);
    result
}

#[inline(never)]
unsafe fn merge(block: *mut FreeBlock, size: usize) {
    let (link, block, size) = join_neighbours(&MERGED, block, size);
    block.write(FreeBlock { next: *link, size });
    *link = block;
}

/// Takes from the start of a block, so that its end can still merge with a new chunk.
#[inline(never)]
unsafe fn carve(size: usize) -> *mut FreeBlock {
    let mut link = MERGED.as_ptr();
    loop {
        let block = *link;
        if block.is_null() {
            // A chunk also pins what the call has allocated so far. Growing by steps bounds that waste.
            let chunk = size.max(TAKEN.get() / 16).max(SMALLEST_CHUNK);
            let chunk = chunk.next_multiple_of(GRAIN);
            TAKEN.set(TAKEN.get() + chunk);
            merge(heap::take_for_good(chunk).cast(), chunk);
            link = MERGED.as_ptr();
        } else if (*block).size < size {
            link = &raw mut (*block).next;
        } else {
            let (next, left) = ((*block).next, (*block).size - size);
            *link = if left == 0 {
                next
            } else {
                block.byte_add(size)
            };
            if left != 0 {
                (*link).write(FreeBlock { next, size: left });
            }
            return block;
        }
    }
}

#[inline(never)]
unsafe fn allocate(size: usize) -> *mut u8 {
    let grains = size.div_ceil(GRAIN);
    match SMALL.get(grains).filter(|list| !list.get().is_null()) {
        Some(list) => list.replace((*list.get()).next).cast(),
        None => carve(grains * GRAIN).cast(),
    }
}

#[inline(never)]
unsafe fn free(block: *mut u8, size: usize) {
    if IS_WIPING.get() {
        block.write_bytes(0, size);
    }
    let (block, grains) = (block.cast::<FreeBlock>(), size.div_ceil(GRAIN));
    match SMALL.get(grains) {
        Some(list) => (*block).next = list.replace(block),
        None => merge(block, grains * GRAIN),
    }
}

pub struct Lasting;

#[cfg_attr(target_arch = "wasm32", global_allocator)]
pub static ALLOCATOR: Lasting = Lasting;

// SAFETY: a module runs on one thread. Blocks lie in chunks that nothing else uses, are as large and
// as aligned as asked, and are reused only once freed.
unsafe impl GlobalAlloc for Lasting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.align() <= GRAIN {
            return allocate(layout.size());
        }
        // The word before a block that needs more alignment tells where it really starts.
        let start = allocate(layout.size() + layout.align());
        let block = start.add(layout.align() - start as usize % layout.align());
        block.cast::<*mut u8>().sub(1).write(start);
        block
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if layout.align() <= GRAIN {
            return free(block, layout.size());
        }
        let start = block.cast::<*mut u8>().sub(1).read();
        free(start, layout.size() + layout.align());
    }
}

/// WASI's C library would otherwise start an allocator of its own on the runtime's heap.
#[cfg(target_os = "wasi")]
mod c_library {
    use super::{GlobalAlloc, Layout, ALLOCATOR};
    use udfc_runtime::free_list::{join_neighbours, FreeBlock, FreeList};
    use udfc_runtime::heap;

    /// C's alignment. The size of a block lies in this many bytes before it.
    const HEADER: usize = 16;

    fn layout_of(size: usize) -> Layout {
        let layout = Layout::from_size_align(size.saturating_add(HEADER), HEADER);
        layout.unwrap_or_else(|_| heap::out_of_memory())
    }

    unsafe fn after_header(start: *mut u8, size: usize) -> *mut u8 {
        start.cast::<usize>().write(size);
        start.add(HEADER)
    }

    unsafe fn whole(block: *mut u8) -> (*mut u8, Layout) {
        let start = block.sub(HEADER);
        (start, layout_of(start.cast::<usize>().read()))
    }

    #[no_mangle]
    unsafe extern "C" fn malloc(size: usize) -> *mut u8 {
        after_header(ALLOCATOR.alloc(layout_of(size)), size)
    }

    #[no_mangle]
    unsafe extern "C" fn calloc(count: usize, size: usize) -> *mut u8 {
        let total = count.saturating_mul(size);
        after_header(ALLOCATOR.alloc_zeroed(layout_of(total)), total)
    }

    #[no_mangle]
    unsafe extern "C" fn realloc(block: *mut u8, size: usize) -> *mut u8 {
        if block.is_null() {
            return malloc(size);
        }
        let (start, layout) = whole(block);
        let moved = ALLOCATOR.realloc(start, layout, layout_of(size).size());
        after_header(moved, size)
    }

    #[no_mangle]
    unsafe extern "C" fn free(block: *mut u8) {
        if !block.is_null() {
            let (start, layout) = whole(block);
            ALLOCATOR.dealloc(start, layout);
        }
    }
}
