//! The allocator. It never assumes that memory is zeroed, and keeps no block headers.
//!
//! Small blocks are reused through one list for each size class. Large ones join a single list in
//! address order, where neighbours merge. All above the floor is forgotten when a call ends.

use crate::block::BLOCK;
use crate::fault::{trap, Fault, DEPTH, RECORD};
use crate::free_list::{join_neighbours, wipe, FreeBlock, FreeList};
use crate::state::Static;
use core::mem::ManuallyDrop;
use core::ptr::{copy_nonoverlapping, null_mut};

const PAGE: usize = 65536;
pub(crate) const ALIGNMENT: usize = 8;
const LARGEST_SMALL: usize = 4096;
const CLASSES: usize = 32;
const TINY_CLASSES: usize = 8;
const LARGEST_TINY: usize = TINY_CLASSES * ALIGNMENT;
/// No block may be this large, so that sums of sizes and addresses cannot wrap.
pub const SIZE_LIMIT: usize = 1 << 30;

extern "C" {
    #[link_name = "__heap_base"]
    static mut START: [u8; 0];
}

/// An address in the heap. It is kept as a distance from `START`, because the linker loses an
/// offset from that symbol in static data.
struct Mark(Static<usize>);

impl Mark {
    const fn bottom() -> Self {
        Self(Static::new(0))
    }

    #[inline(always)]
    fn get(&self) -> *mut u8 {
        (&raw mut START).cast::<u8>().wrapping_add(self.0.get())
    }

    #[inline(always)]
    fn set(&self, address: *mut u8) {
        self.0.set(address as usize - (&raw mut START) as usize);
    }
}

/// Below the floor lie static data and module constants, which are never freed.
static FLOOR: Mark = Mark::bottom();
static TOP: Mark = Mark::bottom();
/// One block short of the end of memory, as last read. Reading it calls the host on some engines.
static END: Static<usize> = Static::new(0);
/// The lists of the first classes, which nearly all blocks have, and those of the other small ones.
static TINY: [FreeList; TINY_CLASSES] = [const { Static::new(null_mut()) }; TINY_CLASSES];
static MEDIUM: [FreeList; CLASSES - TINY_CLASSES] =
    [const { Static::new(null_mut()) }; CLASSES - TINY_CLASSES];
/// Spares most calls the clearing of those.
static ANY_MEDIUM: Static<bool> = Static::new(false);
static LARGE: FreeList = Static::new(null_mut());

/// The newest of the permanent places that point into this call's heap. The block that each points
/// to starts with the address of the one before.
static PASSING: Static<*mut *mut u8> = Static::new(null_mut());
/// Set by the first of those, so that a module that has none holds no code to clear one.
static ANY_PASSING: Static<bool> = Static::new(false);

/// Ends the call. A host may call the instance again after a trap, so this leaves it ready.
#[cold]
#[inline(never)]
pub fn fail(fault: u32) -> ! {
    RECORD.fault.set(fault);
    DEPTH.set(0);
    reset();
    trap()
}

#[inline(always)]
pub fn out_of_memory() -> ! {
    fail(Fault::OutOfMemory as u32)
}

#[inline(always)]
pub fn is_permanent<T>(address: *const T) -> bool {
    (address as usize) < FLOOR.get() as usize
}

/// How far the top has risen in this call.
pub fn used() -> usize {
    TOP.get() as usize - FLOOR.get() as usize
}

/// Whether nothing has been allocated since the last reset.
#[inline]
pub fn is_empty() -> bool {
    TOP.get() == FLOOR.get()
}

/// Leaves a value for the end of the call to free.
#[inline(always)]
pub fn abandon<T>(value: T) -> ManuallyDrop<T> {
    ManuallyDrop::new(value)
}

/// Makes all that is allocated so far outlive every call.
pub fn raise_floor() {
    FLOOR.set(TOP.get());
    reset();
}

/// Ends a set-up at build time. Gives the address up to which memory must be kept.
pub fn seal() -> usize {
    // SAFETY: each block of these lists is free, and is as large as its class or its header says.
    unsafe {
        for (class, list) in TINY.iter().chain(&MEDIUM).enumerate() {
            wipe(list.get(), |_| size_of_class(class));
        }
        wipe(LARGE.get(), |block| (*block).size);
    }
    raise_floor();
    // An instance starts with less memory than set-up had.
    END.set(0);
    FLOOR.get() as usize
}

fn size_of_class(class: usize) -> usize {
    match class {
        0..8 => (class + 1) * ALIGNMENT,
        _ => (class % 4 + 5) << (class / 4 + 2),
    }
}

/// Has `reset` make a permanent place null again.
///
/// # Safety
/// The place points to a block that lasts until then, and whose first word is left to the heap.
#[inline]
pub(crate) unsafe fn clear_at_reset(place: *mut *mut u8) {
    (*place)
        .cast::<*mut *mut u8>()
        .write(PASSING.replace(place));
    ANY_PASSING.set(true);
}

#[inline]
pub fn reset() {
    if ANY_PASSING.get() {
        clear_passing();
    }
    TOP.set(FLOOR.get());
    TINY.iter().for_each(|list| list.set(null_mut()));
    if ANY_MEDIUM.get() {
        clear_medium();
    }
    LARGE.set(null_mut());
}

#[inline(never)]
fn clear_passing() {
    while !PASSING.get().is_null() {
        // SAFETY: that is what `clear_at_reset` was promised.
        PASSING.set(unsafe {
            PASSING
                .get()
                .replace(null_mut())
                .cast::<*mut *mut u8>()
                .read()
        });
    }
}

#[inline(never)]
fn clear_medium() {
    ANY_MEDIUM.set(false);
    MEDIUM.iter().for_each(|list| list.set(null_mut()));
}

/// The class of a small size, and the size of its blocks: steps of 8, then four steps a doubling.
#[inline(always)]
fn class_of(size: usize) -> (usize, usize) {
    let last = size - 1;
    let shift = (last | 32).ilog2() as usize - 2;
    let step = last >> shift;
    ((shift - 3) * 4 + step, (step + 1) << shift)
}

#[inline(always)]
pub(crate) fn aligned(size: usize) -> usize {
    (size + ALIGNMENT - 1) & !(ALIGNMENT - 1)
}

/// At least the bytes that a request for `size` really gets, and a multiple of the alignment.
#[inline(always)]
pub fn ample_size(size: usize) -> usize {
    aligned(size + size / 4)
}

/// The list of a small size, and the size of its blocks.
#[inline(always)]
fn list_of(size: usize) -> (&'static FreeList, usize) {
    if size <= LARGEST_TINY {
        return (&TINY[(size - 1) / ALIGNMENT % TINY_CLASSES], aligned(size));
    }
    let (class, size) = class_of(size);
    // SAFETY: the size is small and not tiny, so its class is one of these.
    (unsafe { MEDIUM.get_unchecked(class - TINY_CLASSES) }, size)
}

/// Takes fresh bytes that are never freed one by one, as the arguments of a call are.
#[inline]
pub fn take(size: usize) -> *mut u8 {
    if size >= SIZE_LIMIT {
        out_of_memory();
    }
    bump(aligned(size))
}

/// Takes fresh bytes that outlive every call, as does all that lies below them.
pub fn take_for_good(size: usize) -> *mut u8 {
    let block = take(size);
    FLOOR.set(TOP.get());
    block
}

/// The free memory above the top, where something of unknown size can be drafted.
#[inline(always)]
pub(crate) fn draft() -> *mut u8 {
    TOP.get()
}

/// Makes sure of memory up to `end` and a block beyond, for a draft. No allocation may intervene.
#[inline(always)]
pub(crate) fn reach(end: *mut u8) {
    if end as usize > END.get() {
        grow_memory(end);
    }
}

/// Makes a block of a small draft where it lies, unless a freed block could be used instead.
#[inline(always)]
pub(crate) fn keep_draft(size: usize) -> Option<*mut u8> {
    let may_reuse = match size {
        ..=LARGEST_TINY => !list_of(size).0.get().is_null(),
        _ => size > LARGEST_SMALL || ANY_MEDIUM.get(),
    };
    (!may_reuse).then(|| bump(ample_size(size)))
}

#[inline(always)]
fn bump(size: usize) -> *mut u8 {
    let block = TOP.get();
    let top = block.wrapping_add(size);
    TOP.set(top);
    reach(top);
    block
}

// ScyllaDB uses a null answer as an address, so running out of memory must trap.
#[cold]
#[inline(never)]
fn grow_memory(end: *mut u8) {
    let pages = (end as usize + BLOCK).div_ceil(PAGE);
    #[cfg(target_arch = "wasm32")]
    {
        use core::arch::wasm32::{memory_grow, memory_size};
        let present = memory_size(0);
        let too_many = pages > 2 * (SIZE_LIMIT / PAGE);
        if too_many || (pages > present && memory_grow(0, pages - present) == usize::MAX) {
            out_of_memory();
        }
    }
    END.set(pages * PAGE - BLOCK);
}

/// Allocates `size` bytes, at least one, aligned to 8.
#[inline(always)]
pub fn allocate(size: usize) -> *mut u8 {
    if size > LARGEST_SMALL {
        return allocate_large(size);
    }
    let (list, size) = list_of(size);
    allocate_small(list, size)
}

/// As `allocate`, for sizes known only at run time, where inlining would gain nothing.
#[inline(never)]
pub fn allocate_bytes(size: usize) -> *mut u8 {
    allocate(size)
}

#[inline(never)]
fn allocate_small(list: &FreeList, size: usize) -> *mut u8 {
    let block = list.get();
    if block.is_null() {
        return bump(size);
    }
    // SAFETY: a list holds free blocks, each of which starts with its link.
    list.set(unsafe { (*block).next });
    block.cast()
}

#[inline(never)]
fn allocate_large(size: usize) -> *mut u8 {
    if size >= SIZE_LIMIT {
        out_of_memory();
    }
    let size = aligned(size);
    let mut link = LARGE.as_ptr();
    // SAFETY: each block of the list is free and starts with a whole `FreeBlock`.
    unsafe {
        while let Some(block) = (*link).as_mut() {
            if block.size >= size {
                block.size -= size;
                if block.size == 0 {
                    *link = block.next;
                }
                let offset = block.size;
                return (&raw mut *block).cast::<u8>().add(offset);
            }
            link = &raw mut block.next;
        }
    }
    bump_apart(size)
}

/// As `bump`, in no more code than a call.
#[inline(always)]
fn bump_apart(size: usize) -> *mut u8 {
    static NO_BLOCKS: FreeList = Static::new(null_mut());
    allocate_small(&NO_BLOCKS, size)
}

/// # Safety
/// `block` came from `allocate` with this size during this call, and is not used again.
#[inline(always)]
pub unsafe fn free(block: *mut u8, size: usize) {
    if size > LARGEST_SMALL {
        return free_large(block.cast(), aligned(size));
    }
    if size > LARGEST_TINY {
        ANY_MEDIUM.set(true);
    }
    let block = block.cast::<FreeBlock>();
    (*block).next = list_of(size).0.replace(block);
}

/// # Safety
/// As for `free`.
#[inline(never)]
pub unsafe fn free_bytes(block: *mut u8, size: usize) {
    free(block, size);
}

#[inline(never)]
unsafe fn free_large(block: *mut FreeBlock, size: usize) {
    let (link, block, size) = join_neighbours(&LARGE, block, size);
    if block.byte_add(size).cast() == TOP.get() {
        TOP.set(block.cast());
    } else {
        block.write(FreeBlock { next: *link, size });
        *link = block;
    }
}

/// Moves a block to a larger size, in place when it is the last one.
///
/// # Safety
/// As for `free`, except that an old size of zero stands for no block. The new size is below the limit.
#[inline(never)]
pub unsafe fn enlarge(block: *mut u8, old_size: usize, new_size: usize) -> *mut u8 {
    if old_size > LARGEST_SMALL && block.add(aligned(old_size)) == TOP.get() {
        bump_apart(aligned(new_size) - aligned(old_size));
        return block;
    }
    let moved = allocate_bytes(new_size);
    if old_size != 0 {
        copy_nonoverlapping(block, moved, old_size);
        free_bytes(block, old_size);
    }
    moved
}
