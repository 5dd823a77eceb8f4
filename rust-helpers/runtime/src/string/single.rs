//! The strings of one ASCII character. Each is made once, outside the heap, when it is first needed.

use super::storage::Owner;
use super::{Header, Str};
use crate::shared::Counted;
use crate::state::Place;
use core::cell::Cell;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ptr::NonNull;

#[repr(C, align(32))]
struct Single {
    header: MaybeUninit<Counted<Header>>,
    /// The character, followed by a byte that is set once the header is.
    bytes: [u8; 2],
}

/// Zeros take no room in a module.
static SINGLES: Place<[Single; 128]> = Place::new(
    [const {
        Single {
            header: MaybeUninit::zeroed(),
            bytes: [0; 2],
        }
    }; 128],
);

/// For a byte that is ASCII.
#[inline(always)]
pub fn from_byte(byte: u8) -> Str {
    let single = SINGLES.as_ptr().cast::<Single>();
    // SAFETY: the entry is one of the 128, and its header is made before the first handle is.
    unsafe {
        let single = single.add(usize::from(byte & 0x7f));
        if (*single).bytes[1] == 0 {
            prepare(single, byte);
        }
        let handle = ManuallyDrop::new(Str::at(NonNull::new_unchecked(single.cast())));
        Str::clone(&handle)
    }
}

/// # Safety
/// The entry has no handle yet.
#[cold]
#[inline(never)]
unsafe fn prepare(single: *mut Single, byte: u8) {
    (*single).bytes = [byte, 1];
    let bytes = core::slice::from_raw_parts((&raw const (*single).bytes).cast(), 1);
    // The entry's own count, so that no handle is ever unique.
    let count = Cell::new(1);
    let value = Header::new(bytes, 0, Owner::NONE);
    (*single).header.write(Counted { count, value });
}
