//! Undoing what a call changed in a package's state, so that no row sees another's traces.
//!
//! The first change to a place saves its bytes. They are put back when the next call starts, not when
//! this one ends, because the host may yet read a result that lies there.

use crate::heap;
use crate::state::Static;
use core::ptr::{copy_nonoverlapping, null_mut};

/// The saved bytes follow it.
struct Entry {
    place: *mut u8,
    size: usize,
    earlier: *mut Entry,
    /// A tree by the bits of `place` finds an entry.
    branches: [*mut Entry; 2],
}

static NEWEST: Static<*mut Entry> = Static::new(null_mut());
static ROOT: Static<*mut Entry> = Static::new(null_mut());
/// The address and size of the piece that this call last asked to save.
static LAST_PIECE: Static<(usize, usize)> = Static::new((0, 0));
/// Small buffers, each with a copy that set-up made. They are put back without being asked.
static BUFFERS: Static<*mut Entry> = Static::new(null_mut());

/// # Safety
/// `place` has `size` bytes.
unsafe fn new_entry(place: *mut u8, size: usize, list: &Static<*mut Entry>) -> *mut Entry {
    let entry = heap::take(size_of::<Entry>() + size).cast::<Entry>();
    entry.write(Entry {
        place,
        size,
        earlier: list.replace(entry),
        branches: [null_mut(); 2],
    });
    copy_nonoverlapping(place, entry.add(1).cast(), size);
    entry
}

/// Saves a place that outlives the call, and tells whether this is the first time.
///
/// # Safety
/// `place` has `size` bytes, which can be written back at any time between calls.
#[inline(always)]
pub unsafe fn save<T>(place: *const T, size: usize) -> bool {
    heap::is_permanent(place) && save_once(place.cast_mut().cast(), size)
}

/// As `save`, for a piece of a buffer, whose next change is likely to lie near.
///
/// # Safety
/// As for `save`.
#[inline(always)]
pub unsafe fn save_piece(place: *const u8, size: usize) {
    if heap::is_permanent(place) {
        save(place, size);
        LAST_PIECE.set((place as usize, size));
    }
}

#[inline(always)]
pub fn was_just_saved<T>(place: *const T) -> bool {
    let (start, size) = LAST_PIECE.get();
    (place as usize).wrapping_sub(start) < size
}

#[inline(never)]
unsafe fn save_once(place: *mut u8, size: usize) -> bool {
    let mut link = ROOT.as_ptr();
    let mut bits = (place as usize).wrapping_mul(0x9e37_79b9);
    while let Some(entry) = (*link).as_mut() {
        if entry.place == place && entry.size == size {
            return false;
        }
        bits = bits.rotate_left(1);
        link = &raw mut entry.branches[bits & 1];
    }
    *link = new_entry(place, size, &NEWEST);
    true
}

/// During set-up, has `undo_all` put these bytes back before every call.
///
/// # Safety
/// As for `save`.
pub unsafe fn always_restore(place: *mut u8, size: usize) {
    new_entry(place, size, &BUFFERS);
}

fn restore(mut entry: *mut Entry) {
    // SAFETY: nothing has been allocated since the last call ended, so its entries are whole.
    unsafe {
        while !entry.is_null() {
            copy_nonoverlapping(entry.add(1).cast(), (*entry).place, (*entry).size);
            entry = (*entry).earlier;
        }
    }
}

/// Comes before a call's first allocation.
#[inline]
pub fn undo() {
    if !NEWEST.get().is_null() {
        ROOT.set(null_mut());
        LAST_PIECE.set((0, 0));
        restore(NEWEST.replace(null_mut()));
    }
}

/// As `undo`, in a module that changes the bytes of buffers.
#[inline(never)]
pub fn undo_all() {
    undo();
    restore(BUFFERS.get());
}
