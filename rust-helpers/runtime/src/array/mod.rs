//! The storage of JavaScript arrays. Their methods are written in the prelude.

mod numbers;
mod pusher;
mod slots;
mod sorting;
mod view;

pub use numbers::{borrow_numbers, fill_numbers, sort_numbers};
pub use pusher::Pusher;
pub use slots::{Dense, NanOrInteger, Packed, Slot, Sparse};
pub use view::{view_if_any, View};

use crate::failure::trap;
use crate::heap;
use crate::list::List;
use crate::shared::{Field, Shared};
use crate::string::{self, Str};
use core::cell::UnsafeCell;

pub(crate) struct Storage<S, P> {
    elements: UnsafeCell<List<S>>,
    properties: Field<P>,
}

/// `P` holds named properties, such as the `index` of a match. Most arrays never have one.
pub struct Array<S, P = ()>(pub(crate) Shared<Storage<S, P>>);

crate::key_by_identity!(Array<S, P>, S: Slot, P);

impl<S, P> Clone for Array<S, P> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// An index or count as `usize`, or the largest one if it is negative or too large.
#[inline(always)]
pub fn position(index: i64) -> usize {
    (index as u64).min(usize::MAX as u64) as usize
}

impl<S: Slot, P: Clone + Default> Array<S, P> {
    #[inline]
    pub fn empty() -> Self {
        Self(Shared::new(Storage {
            elements: UnsafeCell::default(),
            properties: Field::new(P::default()),
        }))
    }

    #[inline]
    pub fn properties(&self) -> P {
        self.0.properties.get()
    }

    #[inline]
    pub fn set_properties(&self, properties: P) {
        self.0.properties.set(properties);
    }

    #[inline]
    pub fn of<const N: usize>(values: [S::Value; N]) -> Self {
        let array = Self::empty();
        array.reserve(N as i64);
        for value in values {
            array.push(value);
        }
        array
    }

    /// Builds a table of constants from data, which is far smaller than code that pushes each.
    #[inline(never)]
    pub fn from_data<D>(data: &'static [D], convert: impl Fn(&'static D) -> S::Value) -> Self {
        let array = Self::empty();
        array.reserve(data.len() as i64);
        for item in data {
            array.push(convert(item));
        }
        array
    }

    #[inline(always)]
    fn with<R>(&self, action: impl FnOnce(&mut List<S>) -> R) -> R {
        // SAFETY: no action runs user code, so this is the only reference to the list.
        action(unsafe { &mut *self.0.elements.get() })
    }

    #[inline(always)]
    pub fn length(&self) -> usize {
        self.with(|list| list.len())
    }

    #[inline(always)]
    pub fn covers(&self, index: i64) -> bool {
        (index as u64) < self.length() as u64
    }

    /// The element, or nothing for a hole or an index outside the array.
    #[inline(always)]
    pub fn get(&self, index: i64) -> Option<S::Value> {
        self.with(|list| {
            let inside = (index as u64) < list.len() as u64;
            inside.then(|| list[index as usize].value())?
        })
    }

    #[inline(always)]
    pub fn has(&self, index: i64) -> bool {
        self.get(index).is_some()
    }

    /// An element that is known to be there.
    #[inline(always)]
    pub fn at(&self, index: i64) -> S::Value {
        self.get(index).unwrap_or_else(|| trap())
    }

    #[inline(always)]
    pub fn set(&self, index: i64, value: S::Value) {
        if self.covers(index) {
            drop(self.with(|list| core::mem::replace(&mut list[index as usize], S::of(value))));
        } else {
            self.set_past_end(index, value);
        }
    }

    /// As `set`, for an index that is known to be inside.
    #[inline(always)]
    pub fn put(&self, index: i64, value: S::Value) {
        self.view().put(index, value);
    }

    #[inline(never)]
    fn set_past_end(&self, index: i64, value: S::Value) {
        self.lengthen(position(index));
        self.push(value);
    }

    #[inline]
    pub fn push(&self, value: S::Value) {
        self.with(|list| list.push(S::of(value)));
    }

    /// Makes an empty array `count` of one value.
    #[inline]
    pub fn repeat(&self, value: S::Value, count: i64) {
        let filled = List::filled(S::of(value), position(count));
        core::mem::forget(self.with(|list| core::mem::replace(list, filled)));
    }

    #[inline]
    pub fn pop(&self) -> Option<S::Value> {
        self.with(List::pop)?.value()
    }

    #[inline]
    pub fn reserve(&self, capacity: i64) {
        self.with(|list| list.reserve(position(capacity)));
    }

    pub fn insert(&self, index: i64, value: S::Value) {
        self.with(|list| list.insert(position(index), S::of(value)));
    }

    pub fn remove(&self, start: i64, count: i64) {
        self.with(|list| list.remove(position(start), position(count)));
    }

    /// Before a change to an array that may be a package's state. The call then works on a copy.
    #[inline]
    pub fn journal(&self) {
        // SAFETY: the old list is left as it is, and the properties are kept alive.
        if unsafe { crate::journal::save(&raw const *self.0, size_of::<Storage<S, P>>()) } {
            core::mem::forget(self.properties());
            self.with(List::detach);
        }
    }

    /// Swaps two slots, holes included.
    #[inline]
    pub fn swap(&self, first: i64, second: i64) {
        if !self.covers(first) || !self.covers(second) {
            trap();
        }
        self.with(|list| list.swap(first as usize, second as usize));
    }

    /// Reverses the slots of a range within it, holes included.
    #[inline]
    pub fn reverse(&self, start: i64, end: i64) {
        self.with(|list| {
            let range = list.get_mut(position(start)..position(end));
            let mut rest = range.unwrap_or_else(|| trap());
            while let [first, middle @ .., last] = rest {
                core::mem::swap(first, last);
                rest = middle;
            }
        });
    }

    pub fn delete(&self, index: i64) {
        if self.has(index) {
            drop(self.with(|list| core::mem::replace(&mut list[index as usize], S::hole())));
        }
    }

    /// Cuts the array, or fills it with holes, to a length.
    pub fn resize(&self, length: i64) {
        self.remove(length, i64::MAX);
        self.lengthen(position(length));
    }

    /// For a length that is at least its own.
    #[inline(always)]
    fn lengthen(&self, length: usize) {
        if length >= heap::SIZE_LIMIT {
            heap::out_of_memory();
        }
        self.with(|list| {
            list.make_room(length - list.len());
            while list.len() < length {
                list.push(S::hole());
            }
        });
    }
}

/// `Array.prototype.join` for strings.
pub fn join(texts: &Array<Dense<Str>>, separator: &Str) -> Str {
    texts.with(|list| string::join(list, |Dense(text)| text, separator))
}

/// Fills an empty array with strings over the bytes of an argument, all from one allocation.
/// `next` gives each one's address and size. At a negative size this gives up, and says so.
///
/// # Safety
/// As for `Str::borrow`. The array has never held anything, and an argument holds `count` texts.
#[inline(always)]
pub unsafe fn borrow_texts(
    texts: &Array<Dense<Str>>,
    count: usize,
    mut next: impl FnMut() -> (*const u8, isize),
) -> bool {
    if count == 0 {
        return true;
    }
    if count >= heap::SIZE_LIMIT / (2 * Str::SIZE) {
        heap::out_of_memory();
    }
    // Each part is at least a whole block of its size, so that it can be freed as any other is.
    let slots_size = heap::ample_size(count * size_of::<Dense<Str>>());
    let slots = heap::take(slots_size + count * Str::SIZE);
    let mut block = slots.add(slots_size);
    let slots = slots.cast::<Dense<Str>>();
    for index in 0..count {
        let (start, size) = next();
        if size < 0 {
            return false;
        }
        let bytes = core::slice::from_raw_parts(start, size as usize);
        slots.add(index).write(Dense(Str::borrow_in(block, bytes)));
        block = block.add(Str::SIZE);
    }
    texts.with(|list| core::ptr::write(list, List::from_block(slots, count)));
    true
}
