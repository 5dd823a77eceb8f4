//! The blocks that hold the bytes of strings made at run time.

use crate::block::{self, BLOCK};
use crate::heap;
use crate::state::Static;
use core::cell::Cell;
use core::mem::size_of;
use core::ptr::{null_mut, NonNull};

pub(super) const HEADER: usize = size_of::<Storage>();
/// The size of the smallest buffer's block. It has room for a whole `Block` of bytes.
pub(super) const SMALLEST: usize = 32;
/// The same for a text that is being added to. It has room for a `Block` after a short one.
const GROWING: usize = 48;

/// Set by the first buffer of another size, so that a module that makes none holds no code to free one.
static ANY_OTHER_SIZE: Static<bool> = Static::new(false);

/// The bytes follow this header in one block.
struct Storage {
    count: Cell<usize>,
    /// The end of the block.
    limit: *mut u8,
    /// The end of the bytes that some string uses, or null while none may append in place.
    used: Cell<*mut u8>,
}

pub(super) struct Buffer(NonNull<Storage>);

struct Empty(Storage);

// SAFETY: a module runs on one thread.
unsafe impl Sync for Empty {}

/// Its own count keeps every string from taking it for its own.
static EMPTY: Empty = Empty(Storage {
    count: Cell::new(1),
    limit: null_mut(),
    used: Cell::new(null_mut()),
});

impl Buffer {
    /// One that holds no bytes, and has room for none.
    pub const fn of_literals() -> Self {
        // SAFETY: the address of a static is not null.
        Self(unsafe { NonNull::new_unchecked((&raw const EMPTY.0).cast_mut()) })
    }

    /// A buffer with room for `extra` more bytes, and the copy in it, which lasts as long as it does.
    #[inline(always)]
    pub fn copy_of<'copy>(bytes: &[u8], extra: usize) -> (Self, &'copy [u8]) {
        Self::copy_in::<SMALLEST>(bytes, extra)
    }

    /// As `copy_of`, for a text that may well grow again.
    #[inline(always)]
    pub fn growing_copy_of<'copy>(bytes: &[u8], extra: usize) -> (Self, &'copy [u8]) {
        Self::copy_in::<GROWING>(bytes, extra + bytes.len() / 2)
    }

    #[inline(always)]
    fn copy_in<'copy, const LEAST: usize>(bytes: &[u8], extra: usize) -> (Self, &'copy [u8]) {
        let (block, block_size) = match HEADER + bytes.len() + extra {
            size if size <= LEAST => heap::allocate_whole(LEAST),
            size => (heap::allocate_bytes(size), size),
        };
        // SAFETY: the block is fresh, and has room for the header, the bytes and a `Block`.
        unsafe {
            let start = block.add(HEADER);
            // The address of no bytes at all need not lie in memory.
            if !bytes.is_empty() {
                block::copy(bytes, start);
            }
            let buffer = Self::in_block(block, block_size, bytes.len());
            (buffer, core::slice::from_raw_parts(start, bytes.len()))
        }
    }

    /// # Safety
    /// The block is fresh, has this size, and holds `used` bytes after the room for a header.
    #[inline(always)]
    pub unsafe fn in_block(block: *mut u8, block_size: usize, used: usize) -> Self {
        if block_size != SMALLEST && block_size != GROWING {
            ANY_OTHER_SIZE.set(true);
        }
        block.cast::<Storage>().write(Storage {
            count: Cell::new(1),
            limit: block.add(block_size),
            used: Cell::new(block.add(HEADER + used)),
        });
        Self(NonNull::new_unchecked(block.cast()))
    }

    #[inline(always)]
    fn storage(&self) -> &Storage {
        // SAFETY: this handle holds one count, so the block is alive.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    pub fn address(&self) -> *const u8 {
        self.0.as_ptr().cast()
    }

    #[inline(always)]
    pub fn is_unique(&self) -> bool {
        self.storage().count.get() == 1
    }

    #[inline(always)]
    pub fn used(&self) -> &Cell<*mut u8> {
        &self.storage().used
    }

    #[inline(always)]
    pub fn limit(&self) -> *mut u8 {
        self.storage().limit
    }

    /// Whether a string that ends here could grow in place by this much.
    #[inline(always)]
    pub fn can_extend(&self, end: *const u8, extra: usize) -> bool {
        core::ptr::eq(self.used().get(), end) && end as usize + extra <= self.limit() as usize
    }

    /// # Safety
    /// The buffer has room for the bytes. They lie in memory, with a block's worth after their start.
    #[inline(always)]
    pub unsafe fn write(&self, bytes: &[u8]) {
        let used = self.used().get();
        if used.wrapping_add(BLOCK) <= self.limit() {
            block::copy(bytes, used);
        } else {
            used.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        }
        self.used().set(used.add(bytes.len()));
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
        if storage.count.get() != 0 || heap::is_permanent(storage) {
            return;
        }
        let block = self.0.as_ptr().cast::<u8>();
        // SAFETY: that was the last handle, and the block has this size.
        unsafe {
            match storage.limit as usize - block as usize {
                SMALLEST => heap::free(block, SMALLEST),
                GROWING => heap::free(block, GROWING),
                size if ANY_OTHER_SIZE.get() => heap::free_bytes(block, size),
                _ => {}
            }
        }
    }
}
