//! A growable buffer. It stands in for `Vec`, whose growth code is several times larger.

use crate::block::{self, BLOCK};
use crate::heap;
use crate::state::Static;
use core::mem::{needs_drop, size_of, ManuallyDrop};
use core::ops::{Deref, DerefMut};
use core::ptr::{self, NonNull};

const LARGEST_EXTRA_STEP: usize = 16;

/// Set by the first list over memory that is not its own, so that other modules hold no code for one.
static ANY_BORROWED: Static<bool> = Static::new(false);

#[repr(C)]
pub struct List<T> {
    items: *mut T,
    length: usize,
    /// Zero if `items` is not a block of its own.
    capacity: usize,
}

/// `size` is that of an item, and the counts are of items.
#[inline(never)]
fn enlarge(list: &mut ManuallyDrop<List<u8>>, capacity: usize, size: usize) {
    let is_borrowed = ANY_BORROWED.get() && list.capacity < list.length;
    let capacity = capacity.max(if is_borrowed { list.length } else { 0 });
    if capacity as u64 * size as u64 >= heap::SIZE_LIMIT as u64 {
        heap::out_of_memory();
    }
    // SAFETY: `items` is a block of `list.capacity` items, or the capacity is zero.
    let block = unsafe { heap::enlarge(list.items, list.capacity * size, capacity * size) };
    if is_borrowed {
        // SAFETY: the block is fresh, and has room for all the items.
        unsafe { ptr::copy_nonoverlapping(list.items, block, list.length * size) };
    }
    list.items = block;
    list.capacity = capacity;
}

/// A move costs a short list more than the memory that it saves.
#[inline(never)]
fn grow(list: &mut ManuallyDrop<List<u8>>, extra: usize, size: usize) {
    let step = list.length / 2 + (2 * list.length + 4).min(LARGEST_EXTRA_STEP);
    enlarge(list, list.length + extra.max(step), size);
}

impl<T> Default for List<T> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<T> List<T> {
    #[inline]
    pub const fn new() -> Self {
        Self {
            items: NonNull::dangling().as_ptr(),
            length: 0,
            capacity: if size_of::<T>() == 0 { usize::MAX } else { 0 },
        }
    }

    /// # Safety
    /// `items` is a block of the heap for exactly `length` items, and holds them.
    #[inline(always)]
    pub(crate) unsafe fn from_block(items: *mut T, length: usize) -> Self {
        Self {
            items,
            length,
            capacity: length,
        }
    }

    /// A list over items that it never frees, and copies before it grows.
    ///
    /// # Safety
    /// The items are aligned, and nothing else uses them for as long as the list lives.
    #[inline(always)]
    pub(crate) unsafe fn borrow(items: *mut T, length: usize) -> Self {
        ANY_BORROWED.set(true);
        Self {
            items,
            length,
            capacity: 0,
        }
    }

    #[inline(always)]
    fn with_capacity(capacity: usize) -> Self {
        if size_of::<T>() == 0 || capacity == 0 {
            return Self::new();
        }
        if capacity >= heap::SIZE_LIMIT / size_of::<T>() {
            heap::out_of_memory();
        }
        let items = heap::allocate_bytes(capacity * size_of::<T>()).cast();
        Self {
            items,
            length: 0,
            capacity,
        }
    }

    /// Gives nothing if an item is missing. Those before it are then not dropped.
    #[inline(always)]
    pub fn try_filled(length: usize, item: impl Fn(usize) -> Option<T>) -> Option<Self> {
        let mut list = Self::with_capacity(length);
        for index in 0..length {
            // SAFETY: there is room for this many.
            unsafe { list.items.add(index).write(item(index)?) };
        }
        list.length = length;
        Some(list)
    }

    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// # Safety
    /// That many items are initialised.
    #[inline(always)]
    pub(crate) unsafe fn set_length(&mut self, length: usize) {
        self.length = length;
    }

    /// Makes room for `capacity` items in all, and no more.
    #[inline]
    pub fn reserve(&mut self, capacity: usize) {
        if capacity > self.capacity {
            self.enlarge(capacity);
        }
    }

    #[inline(always)]
    fn enlarge(&mut self, capacity: usize) {
        enlarge(self.untyped(), capacity, size_of::<T>());
    }

    /// So that lists of all types share the code that grows them.
    #[inline(always)]
    fn untyped(&mut self) -> &mut ManuallyDrop<List<u8>> {
        // SAFETY: the layout does not depend on the type, and the callers pass on its size.
        unsafe { &mut *(&raw mut *self).cast() }
    }

    /// Makes room for `extra` more items, and for enough beyond that a run of these is linear.
    #[inline(always)]
    pub fn make_room(&mut self, extra: usize) {
        // No count is so large that this could wrap.
        if self.length + extra > self.capacity {
            self.grow(extra);
        }
    }

    #[inline(always)]
    pub(crate) fn grow(&mut self, extra: usize) {
        grow(self.untyped(), extra, size_of::<T>());
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.length >= self.capacity {
            self.grow(1);
        }
        // SAFETY: there is room for one more.
        unsafe { self.items.add(self.length).write(item) };
        self.length += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.length = self.length.checked_sub(1)?;
        // SAFETY: the item is initialised, and now lies past the length.
        Some(unsafe { self.items.add(self.length).read() })
    }

    /// Inserts at `index`, or at the end if that is nearer.
    pub fn insert(&mut self, index: usize, item: T) {
        let index = index.min(self.length);
        self.make_room(1);
        // SAFETY: there is room to move the tail up by one.
        unsafe {
            let place = self.items.add(index);
            ptr::copy(place, place.add(1), self.length - index);
            place.write(item);
        }
        self.length += 1;
    }

    /// Keeps the items that pass, in their order. The others are not dropped.
    #[inline(always)]
    pub fn forget_unless(&mut self, keeps: impl Fn(&T) -> bool) {
        let mut kept = 0;
        for index in 0..self.length {
            // SAFETY: both places lie within the items, and each item that is kept ends up in one.
            unsafe {
                if keeps(&*self.items.add(index)) {
                    self.items.add(kept).copy_from(self.items.add(index), 1);
                    kept += 1;
                }
            }
        }
        self.length = kept;
    }

    /// Removes up to `count` items from `start`.
    pub fn remove(&mut self, start: usize, count: usize) {
        let start = start.min(self.length);
        let count = count.min(self.length - start);
        self.length -= count;
        // SAFETY: both ranges were clamped to the items, and the gap is closed after the drop.
        unsafe {
            let place = self.items.add(start);
            ptr::slice_from_raw_parts_mut(place, count).drop_in_place();
            ptr::copy(place.add(count), place, self.length - start);
        }
    }
}

impl<T: Clone> List<T> {
    #[inline]
    pub fn filled(item: T, length: usize) -> Self {
        let mut list = Self::with_capacity(length);
        // SAFETY: there is room for this many.
        (0..length).for_each(|index| unsafe { list.items.add(index).write(item.clone()) });
        list.length = length;
        list
    }

    /// Goes on with a copy of the items, and leaves their block as it is.
    pub fn detach(&mut self) {
        let old = ManuallyDrop::new(core::mem::take(self));
        self.reserve(old.len());
        old.iter().for_each(|item| self.push(item.clone()));
    }
}

impl<T: Copy> List<T> {
    /// For items that take room, and of which there is one at least.
    #[inline(always)]
    pub fn of_few(items: &[T]) -> Self {
        let block = heap::allocate_bytes(size_of_val(items)).cast::<T>();
        // SAFETY: the block has room for them. Volatile, since `memory.copy` would cost more.
        unsafe {
            for (index, &item) in items.iter().enumerate() {
                block.add(index).write_volatile(item);
            }
            Self::from_block(block, items.len())
        }
    }

    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) {
        self.make_room(items.len());
        // SAFETY: there is room, and `items` cannot borrow from `self`.
        unsafe {
            ptr::copy_nonoverlapping(items.as_ptr(), self.items.add(self.length), items.len())
        };
        self.length += items.len();
    }
}

impl List<u8> {
    /// Adds the first `count` of a few bytes, with one store.
    #[inline(always)]
    pub fn push_some<const N: usize>(&mut self, bytes: [u8; N], count: usize) {
        self.make_room(N);
        // SAFETY: there is room for all of them.
        unsafe { self.items.add(self.length).cast::<[u8; N]>().write(bytes) };
        self.length += count.min(N);
    }

    /// As `extend_from_slice` for a string's bytes, of which a few are copied as one block.
    #[inline(always)]
    pub fn extend_from_text(&mut self, bytes: &[u8]) {
        self.make_room(bytes.len() + BLOCK);
        // SAFETY: there is room for the bytes and for a block.
        unsafe { block::copy(bytes, self.items.add(self.length)) };
        self.length += bytes.len();
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `length` items are initialised.
        unsafe { core::slice::from_raw_parts(self.items, self.length) }
    }
}

impl<T> DerefMut for List<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first `length` items are initialised.
        unsafe { core::slice::from_raw_parts_mut(self.items, self.length) }
    }
}

impl<T> Drop for List<T> {
    fn drop(&mut self) {
        // SAFETY: the list owns its items and its block, and is not used again.
        unsafe {
            if needs_drop::<T>() {
                ptr::slice_from_raw_parts_mut(self.items, self.length).drop_in_place();
            }
            if size_of::<T>() != 0 && self.capacity != 0 {
                heap::free_bytes(self.items.cast(), self.capacity * size_of::<T>());
            }
        }
    }
}
