//! Where the bytes of strings lie. Those made at run time follow their header in one block, so that a
//! string costs one allocation. A part of such a string holds a count of it.

use super::index::free_index;
use super::{Header, Str, UNCOUNTED};
use crate::block;
use crate::heap;
use crate::shared::{Counted, Shared};
use crate::state::Static;
use core::cell::Cell;
use core::mem::{forget, ManuallyDrop};
use core::ptr::NonNull;

/// The bytes that the smallest block holds. Most strings fit, and so does a whole `Block`.
const SMALL_ROOM: usize = 32;
const SMALL: usize = Str::SIZE + SMALL_ROOM;

/// Set by the first block of another size, so that a module that makes none holds no code to free one.
static ANY_OTHER_SIZE: Static<bool> = Static::new(false);

/// What keeps a string's bytes alive. That is nothing for arguments and literals. For bytes that follow
/// the header it is the size of their block, plus one. Otherwise it is the address of such a block.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Owner(usize);

impl Owner {
    pub const NONE: Self = Self(0);

    #[inline(always)]
    fn is_own_block(self) -> bool {
        self.0 % 2 == 1
    }

    /// For one that is not the string's own block.
    #[inline(always)]
    fn other(self) -> Option<NonNull<Counted<Header>>> {
        NonNull::new(self.0 as *mut Counted<Header>)
    }
}

impl Str {
    #[inline(always)]
    pub(super) fn owner_of_parts(&self) -> Owner {
        match self.0.owner {
            owner if owner.is_own_block() => Owner(self.0 .0.as_ptr() as usize),
            owner => owner,
        }
    }

    /// Keeps its bytes alive for a new header.
    #[inline(always)]
    pub(super) fn hold_bytes(&self) -> Owner {
        let owner = self.owner_of_parts();
        if let Some(block) = owner.other() {
            forget(Self::clone(&ManuallyDrop::new(Self::at(block))));
        }
        owner
    }

    /// Whether no other string can see any of its bytes.
    #[inline(always)]
    pub(super) fn is_alone(&self) -> bool {
        self.0.owner.is_own_block() && Shared::is_unique(&self.0)
    }

    /// The free bytes after its end. It is below zero for a text that has an index.
    #[inline(always)]
    pub(super) fn room(&self) -> isize {
        -self.0.tail.get()
    }

    /// Takes in bytes that were written after its end.
    #[inline(always)]
    pub(super) fn lengthen(&self, size: usize) {
        self.0.size.set(self.size() + size);
        self.0.tail.set(self.0.tail.get() + size as isize);
    }
}

impl Drop for Str {
    #[inline(always)]
    fn drop(&mut self) {
        if Shared::release(&self.0) {
            // SAFETY: that was the last handle.
            unsafe { destroy(self.0 .0) }
        }
    }
}

#[inline(never)]
unsafe fn destroy(mut block: NonNull<Counted<Header>>) {
    // A permanent string gets here only if counts that were leaked have wrapped around.
    while !heap::is_permanent(block.as_ptr()) {
        let text = ManuallyDrop::new(Str::at(block));
        let (owner, start) = (text.0.owner, block.as_ptr().cast());
        free_index(&text);
        if owner.0 == SMALL + 1 {
            return heap::free(start, SMALL);
        }
        if ANY_OTHER_SIZE.get() && owner.is_own_block() {
            return heap::free_bytes(start, owner.0 - 1);
        }
        heap::free(start, Str::SIZE);
        match owner.other() {
            Some(other) if Shared::release(&ManuallyDrop::new(Shared(other))) => block = other,
            _ => return,
        }
    }
}

/// # Safety
/// The block is fresh and has this size, a multiple of 8. It holds `size` bytes after room for a header,
/// or will before they are read.
#[inline(always)]
unsafe fn in_block(block: *mut u8, block_size: usize, size: usize, surplus: usize) -> Str {
    if block_size != SMALL {
        ANY_OTHER_SIZE.set(true);
    }
    let value = Header {
        surplus: Cell::new(surplus),
        owner: Owner(block_size + 1),
        tail: Cell::new((Str::SIZE + size) as isize - block_size as isize),
        data: Cell::new(block.add(Str::SIZE)),
        size: Cell::new(size),
    };
    let (block, count) = (block.cast::<Counted<Header>>(), Cell::new(1));
    block.write(Counted { count, value });
    Str::at(NonNull::new_unchecked(block))
}

/// Copies WTF-8 into a new string with room for `extra` more bytes.
#[inline(never)]
pub(super) fn copy_with_room(bytes: &[u8], extra: usize, surplus: usize) -> Str {
    let block_size = heap::aligned(Str::SIZE + bytes.len() + extra).max(SMALL);
    let block = match block_size {
        SMALL => heap::allocate(SMALL),
        _ => heap::allocate_bytes(block_size),
    };
    // SAFETY: the block is fresh, and has room for the header, the bytes and a `Block`.
    unsafe {
        // The address of no bytes at all need not lie in memory.
        if !bytes.is_empty() {
            block::copy(bytes, block.add(Str::SIZE));
        }
        in_block(block, block_size, bytes.len(), surplus)
    }
}

/// An empty string with room for `ROOM` bytes.
#[inline(always)]
pub(super) fn empty_with_room<const ROOM: usize>() -> Str {
    // SAFETY: the block is fresh, and has this size.
    unsafe { in_block(heap::allocate(Str::SIZE + ROOM), Str::SIZE + ROOM, 0, 0) }
}

/// Copies WTF-8 into a new string.
#[inline]
pub fn from_bytes(bytes: &[u8]) -> Str {
    copy_with_room(bytes, 0, UNCOUNTED)
}

#[inline]
pub fn from_ascii(bytes: &[u8]) -> Str {
    copy_with_room(bytes, 0, 0)
}

/// One character, from a little-endian word.
#[inline(always)]
pub(super) fn from_word(word: u32, size: usize, surplus: usize) -> Str {
    let block = heap::allocate(SMALL);
    // SAFETY: the block is fresh, and has room for a header and a word.
    unsafe {
        block.add(Str::SIZE).cast::<u32>().write(word);
        in_block(block, SMALL, size, surplus)
    }
}

/// `write` is given the end of the string, and gives its start.
///
/// # Safety
/// It writes up to `most` bytes of ASCII, and that is at most 32.
#[inline(always)]
pub(crate) unsafe fn written_backwards(most: usize, write: impl FnOnce(*mut u8) -> *mut u8) -> Str {
    let block = heap::allocate(SMALL);
    let end = block.add(Str::SIZE + most);
    let (start, text) = (write(end), in_block(block, SMALL, most, 0));
    text.0.data.set(start);
    text.0.size.set(end as usize - start as usize);
    text
}

/// Where to draft a string, so that it is in place already if its block comes from the top.
#[inline(always)]
pub(super) fn draft() -> *mut u8 {
    heap::draft().wrapping_add(Str::SIZE)
}

/// # Safety
/// The bytes are WTF-8 at `draft()`, and nothing has been allocated since they were written.
#[inline(always)]
pub(super) unsafe fn from_draft(bytes: *const u8, size: usize, surplus: usize) -> Str {
    let block_size = heap::aligned(Str::SIZE + size);
    let block = heap::keep_draft(block_size).unwrap_or_else(|| {
        let block = heap::allocate_bytes(block_size);
        block.add(Str::SIZE).copy_from(bytes, size);
        block
    });
    in_block(block, block_size, size, surplus)
}
