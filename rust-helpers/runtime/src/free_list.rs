//! Lists of free blocks, for the heap and for the allocator of bodies in Rust.

use crate::state::Static;

#[repr(C)]
pub struct FreeBlock {
    pub next: *mut FreeBlock,
    /// Set only in a list whose neighbours merge.
    pub size: usize,
}

pub type FreeList = Static<*mut FreeBlock>;

/// Takes the blocks that touch this one out of the list. Gives the link at which the whole belongs,
/// its start and its size.
///
/// # Safety
/// The list is in address order, and each of its blocks is free and starts with a whole `FreeBlock`.
#[inline(always)]
pub unsafe fn join_neighbours(
    list: &FreeList,
    mut block: *mut FreeBlock,
    mut size: usize,
) -> (*mut *mut FreeBlock, *mut FreeBlock, usize) {
    let mut link = list.as_ptr();
    while !(*link).is_null() && *link <= block.byte_add(size) {
        let other = *link;
        if other.byte_add((*other).size) < block {
            link = &raw mut (*other).next;
            continue;
        }
        size += (*other).size;
        block = block.min(other);
        *link = (*other).next;
    }
    (link, block, size)
}

/// Zeros take less room in a module than what a free block last held.
pub(crate) unsafe fn wipe(mut block: *mut FreeBlock, size: impl Fn(*mut FreeBlock) -> usize) {
    while !block.is_null() {
        let next = (*block).next;
        block.cast::<u8>().write_bytes(0, size(block));
        block = next;
    }
}
