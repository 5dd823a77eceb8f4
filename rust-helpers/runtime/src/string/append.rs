//! Making strings. Appending to the string that ends a buffer writes in place, even when that
//! string is shared, because no other string can see past its own end.

use super::{Header, Str, UNCOUNTED};
use crate::heap;
use crate::shared::Shared;
use core::cell::Cell;
use core::mem::size_of;
use core::ptr::{copy_nonoverlapping, NonNull};

/// The bytes follow this header in one block.
struct Storage {
    count: Cell<usize>,
    block_size: usize,
    /// The end of the bytes that some string uses.
    used: Cell<*mut u8>,
}

pub(super) struct Buffer(NonNull<Storage>);

impl Buffer {
    #[inline(always)]
    fn new(capacity: usize) -> Self {
        let block_size = heap::block_size(size_of::<Storage>() + capacity);
        let block = heap::allocate_bytes(block_size).cast::<Storage>();
        // SAFETY: the block is fresh, never null, and has room for the header.
        unsafe {
            block.write(Storage {
                count: Cell::new(1),
                block_size,
                used: Cell::new(block.add(1).cast()),
            });
            Self(NonNull::new_unchecked(block))
        }
    }

    #[inline(always)]
    fn storage(&self) -> &Storage {
        // SAFETY: this handle holds one count, so the block is alive.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    fn can_extend(&self, text: &[u8], extra: usize) -> bool {
        let used = self.storage().used.get() as usize;
        let end = self.0.as_ptr() as usize + self.storage().block_size;
        used == text.as_ptr_range().end as usize && extra <= end - used
    }

    /// # Safety
    /// The buffer has room for the bytes.
    #[inline(always)]
    unsafe fn write(&self, bytes: &[u8]) {
        let used = self.storage().used.get();
        if let [byte] = bytes {
            // A copy is a call into the host, which costs far more than one store.
            used.write(*byte);
        } else {
            copy_nonoverlapping(bytes.as_ptr(), used, bytes.len());
        }
        self.storage().used.set(used.add(bytes.len()));
    }
}

impl Clone for Buffer {
    #[inline(always)]
    fn clone(&self) -> Self {
        let count = &self.storage().count;
        count.set(count.get().wrapping_add(1));
        Self(self.0)
    }
}

impl Drop for Buffer {
    #[inline(always)]
    fn drop(&mut self) {
        let storage = self.storage();
        storage.count.set(storage.count.get().wrapping_sub(1));
        if storage.count.get() == 0 && !heap::is_permanent(storage) {
            // SAFETY: that was the last handle, and the block has this size.
            unsafe { heap::free_bytes(self.0.as_ptr().cast(), storage.block_size) }
        }
    }
}

/// Copies WTF-8 into a new string with room for `extra` more bytes.
#[inline(never)]
fn copy_with_room(bytes: &[u8], extra: usize) -> Str {
    let buffer = Buffer::new(bytes.len() + extra);
    let start = buffer.storage().used.get();
    // SAFETY: the buffer was made with room for the bytes, and the header keeps it alive.
    let copy = unsafe {
        buffer.write(bytes);
        core::slice::from_raw_parts(start, bytes.len())
    };
    Str(Shared::new(Header::new(copy, UNCOUNTED, Some(buffer))))
}

/// Copies WTF-8 into a new string.
#[inline]
pub fn from_bytes(bytes: &[u8]) -> Str {
    copy_with_room(bytes, 0)
}

pub fn from_unit(unit: u16) -> Str {
    let tail = |shift: u32| 0x80 | (unit >> shift) as u8 & 0x3f;
    let (bytes, size) = match unit {
        0..0x80 => ([unit as u8, 0, 0], 1),
        0x80..0x800 => ([0xc0 | (unit >> 6) as u8, tail(0), 0], 2),
        _ => ([0xe0 | (unit >> 12) as u8, tail(6), tail(0)], 3),
    };
    let text = from_bytes(&bytes[..size]);
    text.0.units.set(1);
    text
}

#[inline]
pub fn concat(mut left: Str, right: &Str) -> Str {
    append(&mut left, right);
    left
}

#[inline(never)]
pub fn concat_unit(left: Str, unit: u16) -> Str {
    let size = left.bytes().len();
    let room = left
        .buffer()
        .filter(|buffer| buffer.can_extend(left.bytes(), 1));
    match room {
        Some(buffer)
            if unit < 0x80 && Shared::is_unique(&left.0) && left.0.index.get().is_null() =>
        {
            // SAFETY: the string is unique, and ends a buffer with room for one more byte.
            unsafe { buffer.write(&[unit as u8]) };
            left.0.size.set(size + 1);
            left.0.units.set(left.0.units.get().saturating_add(1));
            left
        }
        _ => concat(left, &from_unit(unit)),
    }
}

#[inline(never)]
pub fn append(left: &mut Str, right: &Str) {
    let added = right.bytes();
    if left.is_empty() {
        *left = right.clone();
        return;
    }
    if let ([.., 0xed, 0xa0..=0xaf, _], [0xed, 0xb0..=0xbf, _, ..]) = (left.bytes(), added) {
        *left = join_surrogates(left.bytes(), added);
        return;
    }
    let units = match left.0.units.get() {
        UNCOUNTED => UNCOUNTED,
        units => units.saturating_add(right.0.units.get()),
    };
    let size = left.bytes().len();
    let fits = left
        .buffer()
        .is_some_and(|buffer| buffer.can_extend(left.bytes(), added.len()));
    if !fits {
        *left = copy_with_room(left.bytes(), added.len() + size / 2);
    } else if !Shared::is_unique(&left.0) || !left.0.index.get().is_null() {
        *left = left.slice_bytes(0, size);
    }
    // SAFETY: either way `left` is now unique, and ends a buffer with room for the bytes.
    unsafe { left.buffer().unwrap_unchecked().write(added) };
    left.0.size.set(size + added.len());
    left.0.units.set(units);
}

/// Joins a text that ends in a high surrogate to one that starts with a low one.
#[cold]
#[inline(always)]
fn join_surrogates(left: &[u8], right: &[u8]) -> Str {
    let (Some((before, high)), Some((low, after))) =
        (left.split_last_chunk::<3>(), right.split_first_chunk::<3>())
    else {
        crate::failure::trap()
    };
    let plane = (high[1] & 0x0f) + 1;
    let character = [
        0xf0 | plane >> 2,
        0x80 | (plane & 3) << 4 | (high[2] & 0x3f) >> 2,
        0x80 | (high[2] & 3) << 4 | low[1] & 0x0f,
        low[2],
    ];
    let joined = copy_with_room(before, character.len() + after.len());
    // SAFETY: the new string is unique, and ends a buffer with room for both parts.
    unsafe {
        let buffer = joined.buffer().unwrap_unchecked();
        buffer.write(&character);
        buffer.write(after);
    }
    joined
        .0
        .size
        .set(before.len() + character.len() + after.len());
    joined
}
