//! An object's named properties: a hash table that keeps them in the order in which they came.

use crate::key::Key;
use crate::value::Value;
use core::ops::{Deref, DerefMut};
use udfc_runtime::heap;

/// The key of an entry that was deleted. No name has it, and it is not `Key::NONE`.
pub(crate) const DELETED: Key = Key((1 << 27) - 1);
/// A place must fit the three bytes that an entry has for one.
const MOST_ENTRIES: usize = 1 << 24;

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Entry {
    pub value: Value,
    pub key: Key,
    pub flags: u8,
    /// How far back the entry before it with the same head lies, or zero.
    distance: [u8; 3],
}

impl Entry {
    /// The flags and the distance, which one load or store covers.
    ///
    /// # Safety
    /// `entry` lies in a block.
    #[inline(always)]
    unsafe fn tail(entry: *mut Self) -> *mut u32 {
        (&raw mut (*entry).flags).cast()
    }
}

/// One block holds the heads of the chains, and then the entries.
pub(crate) struct Entries {
    heads: *mut *mut Entry,
    /// Leaves as many bits of a hash as it takes to number the heads.
    shift: u32,
    first: *mut Entry,
    length: usize,
    capacity: usize,
}

/// Stands for the block of a table that has none.
static NO_HEADS: [u64; 1] = [0];

impl Entries {
    #[inline(always)]
    pub fn new() -> Self {
        let heads = NO_HEADS.as_ptr().cast_mut();
        Self {
            heads: heads.cast(),
            shift: 31,
            first: heads.cast(),
            length: 0,
            capacity: 0,
        }
    }

    #[inline(always)]
    fn head_of(&self, key: Key) -> *mut *mut Entry {
        let hash = key.0.wrapping_mul(0x9e37_79b9);
        self.heads.wrapping_add((hash >> self.shift) as usize)
    }

    #[inline(always)]
    fn search(&self, key: Key) -> Option<*mut Entry> {
        // SAFETY: a head is null or one of the entries, and a distance leads to an earlier one.
        unsafe {
            let mut entry = *self.head_of(key);
            if entry.is_null() {
                return None;
            }
            while (*entry).key != key {
                match *Entry::tail(entry) >> 8 {
                    0 => return None,
                    distance => entry = entry.sub(distance as usize),
                }
            }
            Some(entry)
        }
    }

    #[inline(always)]
    pub fn find(&self, key: Key) -> Option<&Entry> {
        // SAFETY: it is one of the entries.
        self.search(key).map(|entry| unsafe { &*entry })
    }

    #[inline(always)]
    pub fn find_mut(&mut self, key: Key) -> Option<&mut Entry> {
        // SAFETY: it is one of the entries.
        self.search(key).map(|entry| unsafe { &mut *entry })
    }

    /// Adds a key that it lacks.
    #[inline(always)]
    pub fn push(&mut self, key: Key, value: Value, flags: u8) {
        if self.length == self.capacity {
            self.make_room();
        }
        // SAFETY: there is room.
        unsafe { self.push_within(key, value, flags) }
    }

    /// # Safety
    /// The length is below the capacity.
    #[inline(always)]
    unsafe fn push_within(&mut self, key: Key, value: Value, flags: u8) {
        let entry = self.first.add(self.length);
        self.length += 1;
        let earlier = self.head_of(key).replace(entry);
        (*entry).value = value;
        (*entry).key = key;
        *Entry::tail(entry) = flags.into();
        if !earlier.is_null() {
            *Entry::tail(entry) |= (entry.offset_from(earlier) as u32) << 8;
        }
    }

    #[inline(never)]
    fn make_room(&mut self) {
        let kept = self.iter().filter(|entry| entry.key != DELETED).count();
        *self = self.copied(kept + kept.max(4));
    }

    /// `capacity` is not zero.
    #[inline(always)]
    pub fn with_room(capacity: usize) -> Self {
        if capacity >= MOST_ENTRIES {
            heap::out_of_memory();
        }
        // Up to twice as many heads as entries, and never an odd number.
        let shift = (((capacity + capacity / 4) as u32 - 1) | 1).leading_zeros();
        let head_bytes = size_of::<usize>() << (32 - shift);
        let block = heap::allocate(head_bytes + capacity * size_of::<Entry>());
        let first = block.wrapping_add(head_bytes);
        let mut pair = block.cast::<u64>();
        while pair.cast() != first {
            // SAFETY: the heads lie in the block. Volatile, since `memory.fill` would cost more.
            unsafe { pair.write_volatile(0) };
            pair = pair.wrapping_add(1);
        }
        Self {
            heads: block.cast(),
            shift,
            first: first.cast(),
            length: 0,
            capacity,
        }
    }

    /// `capacity` is not zero, and is room enough for all that are not deleted.
    #[inline(never)]
    fn copied(&self, capacity: usize) -> Self {
        let mut copy = Self::with_room(capacity);
        for entry in self.iter().filter(|entry| entry.key != DELETED) {
            // SAFETY: the callers have counted them.
            unsafe { copy.push_within(entry.key, entry.value, entry.flags) };
        }
        copy
    }

    /// Goes on with a copy, and leaves the block as it is.
    pub fn detach(&mut self) {
        if self.capacity > 0 {
            let copy = self.copied(self.capacity);
            core::mem::forget(core::mem::replace(self, copy));
        }
    }
}

impl Deref for Entries {
    type Target = [Entry];

    #[inline(always)]
    fn deref(&self) -> &[Entry] {
        // SAFETY: the first `length` entries are written.
        unsafe { core::slice::from_raw_parts(self.first, self.length) }
    }
}

impl DerefMut for Entries {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Entry] {
        // SAFETY: as above.
        unsafe { core::slice::from_raw_parts_mut(self.first, self.length) }
    }
}

impl Drop for Entries {
    #[inline]
    fn drop(&mut self) {
        if self.capacity > 0 {
            let size = self.first.wrapping_add(self.capacity) as usize - self.heads as usize;
            // SAFETY: `with_room` allocated the block with this size.
            unsafe { heap::free_bytes(self.heads.cast(), size) }
        }
    }
}
