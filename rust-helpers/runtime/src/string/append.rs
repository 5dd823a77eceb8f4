//! Making strings. Appending to the string that ends a buffer writes in place, even when that
//! string is shared, because no other string can see past its own end.

use super::{part, points, Header, Str, UNCOUNTED};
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

#[derive(PartialEq)]
pub(super) struct Buffer(NonNull<Storage>);

struct Empty(Storage);

// SAFETY: a module runs on one thread.
unsafe impl Sync for Empty {}

/// Its own count keeps every string from taking it for its own.
static EMPTY: Empty = Empty(Storage {
    count: Cell::new(1),
    block_size: 0,
    used: Cell::new(core::ptr::null_mut()),
});

impl Buffer {
    /// One that holds no bytes, and has room for none.
    pub(super) const fn of_literals() -> Self {
        // SAFETY: the address of a static is not null.
        Self(unsafe { NonNull::new_unchecked((&raw const EMPTY.0).cast_mut()) })
    }

    #[inline(always)]
    fn new(capacity: usize) -> Self {
        let (block, block_size) = heap::allocate_whole(size_of::<Storage>() + capacity);
        // SAFETY: the block is fresh, and has room for the header.
        unsafe { Self::in_block(block, block_size, 0) }
    }

    /// # Safety
    /// The block is fresh, has this size, and holds `used` bytes after the room for a header.
    #[inline(always)]
    unsafe fn in_block(block: *mut u8, block_size: usize, used: usize) -> Self {
        let block = block.cast::<Storage>();
        block.write(Storage {
            count: Cell::new(1),
            block_size,
            used: Cell::new(block.add(1).cast::<u8>().add(used)),
        });
        Self(NonNull::new_unchecked(block))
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

/// Where to draft a string, so that it is in place already if its buffer comes from the top.
#[inline(always)]
pub(super) fn draft() -> *mut u8 {
    heap::draft().wrapping_add(size_of::<Storage>())
}

/// # Safety
/// The bytes are WTF-8 at `draft()`, and nothing has been allocated since they were written.
#[inline(always)]
pub(super) unsafe fn from_draft(bytes: *const u8, size: usize, units: usize) -> Str {
    let block_size = size_of::<Storage>() + size;
    let block = heap::keep_draft(block_size).unwrap_or_else(|| {
        let block = heap::allocate_bytes(block_size);
        core::ptr::copy(bytes, block.add(size_of::<Storage>()), size);
        block
    });
    let start = block.add(size_of::<Storage>());
    let buffer = Buffer::in_block(block, block_size, size);
    let own = core::slice::from_raw_parts(start, size);
    Str(Shared::new(Header::new(own, units, Some(buffer))))
}

/// Copies WTF-8 into a new string.
#[inline]
pub fn from_bytes(bytes: &[u8]) -> Str {
    copy_with_room(bytes, 0)
}

/// A copy of the text, changed in a way that keeps the size of each character.
#[inline(always)]
pub(super) fn changed_copy(text: &Str, change: impl FnOnce(&mut [u8])) -> Str {
    let copy = from_bytes(text.bytes());
    // SAFETY: the copy is new, so nothing else sees its bytes.
    let bytes =
        unsafe { core::slice::from_raw_parts_mut(copy.0.data.get().cast_mut(), copy.size()) };
    change(bytes);
    copy.0.units.set(text.0.units.get());
    copy
}

/// Each ASCII character, for strings of one of them to point at.
static ASCII: [u8; 128] = {
    let mut characters = [0; 128];
    let mut code = 0;
    while code < characters.len() {
        characters[code] = code as u8;
        code += 1;
    }
    characters
};

#[inline(never)]
pub fn from_unit(unit: u16) -> Str {
    if let Some(character) = ASCII.get(usize::from(unit)) {
        return Str(Shared::new(Header::new(
            core::slice::from_ref(character),
            1,
            None,
        )));
    }
    let text = points::from_point(unit.into());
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
        _ => {
            let added = points::from_point(unit.into());
            added.0.units.set(1);
            concat(left, &added)
        }
    }
}

#[inline(never)]
pub fn append(left: &mut Str, right: &Str) {
    if left.is_empty() {
        *left = right.clone();
        return;
    }
    let units = left.0.units.get().saturating_add(right.0.units.get());
    let mut added = right.bytes();
    if let ([.., 0xed, high @ 0xa0..=0xaf, last], [0xed, low @ 0xb0..=0xbf, ..]) =
        (left.bytes(), added)
    {
        let start = start_of_pair(*high, *last, *low);
        replace_last_three(left, start);
        added = part(added, 2, added.len());
    }
    let size = left.size();
    let fits = left
        .buffer()
        .is_some_and(|buffer| buffer.can_extend(left.bytes(), added.len()));
    if !fits {
        *left = copy_with_room(left.bytes(), added.len() + size / 2);
    } else if !Shared::is_unique(&left.0) || !left.0.index.get().is_null() {
        *left = left.share(left.bytes());
    }
    // SAFETY: either way `left` is now unique, and ends a buffer with room for the bytes.
    unsafe { left.buffer().unwrap_unchecked().write(added) };
    left.0.size.set(size + added.len());
    left.0.units.set(units);
}

/// The first three bytes of the character that two surrogates make. It ends as the low one does.
#[inline(always)]
pub(super) fn start_of_pair(high: u8, high_end: u8, low: u8) -> [u8; 3] {
    let plane = (high & 0x0f) + 1;
    [
        0xf0 | plane >> 2,
        0x80 | (plane & 3) << 4 | (high_end & 0x3f) >> 2,
        0x80 | (high_end & 3) << 4 | low & 0x0f,
    ]
}

/// Writes in place when it can, so that copying a text unit by unit stays linear.
#[inline(always)]
fn replace_last_three(text: &mut Str, bytes: [u8; 3]) {
    let has_own_bytes = |buffer: &Buffer| buffer.storage().count.get() == 1;
    if !Shared::is_unique(&text.0) || !text.buffer().is_some_and(has_own_bytes) {
        *text = from_bytes(text.bytes());
    }
    let end = text.bytes().as_ptr_range().end.cast_mut();
    // SAFETY: no other string sees the buffer, and the text ends in a surrogate's three bytes.
    unsafe { end.sub(3).cast::<[u8; 3]>().write(bytes) };
}

pub fn repeat(text: &Str, count: usize) -> Str {
    if count == 0 || text.is_empty() {
        return from_bytes(&[]);
    }
    let extra = (text.size() as u64 * (count as u64 - 1)).min(heap::SIZE_LIMIT as u64);
    let mut repeated = copy_with_room(text.bytes(), extra as usize);
    repeated.0.units.set(text.0.units.get());
    for _ in 1..count {
        append(&mut repeated, text);
    }
    repeated
}
