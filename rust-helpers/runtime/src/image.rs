//! Building the objects that a program's set-up left, from bytes that `src/codegen/image.ts` wrote.
//!
//! It runs during the build, and the memory that it leaves becomes the module's data. Its own lists
//! are scratch, and are kept out of that memory.

use crate::array::{Array, Slot};
use crate::bigint::{self, BigInt};
use crate::failure::trap;
use crate::heap;
use crate::journal;
use crate::key::Key;
use crate::string::{Literal, Str};
use crate::table::{FixedTable, Table};
use crate::typed_array::Buffer;

/// Room for a handle of any kind, and the number of its kind.
#[repr(C)]
struct Place {
    handle: [usize; 3],
    kind: usize,
}

pub struct Input<'a> {
    rest: &'a [u8],
    /// Grows down from where the input starts, far above the heap.
    scratch: *mut u8,
    places: *mut Place,
    placed: usize,
    texts: *mut Str,
    text_count: usize,
    buffers: *mut Buffer,
    buffer_count: usize,
    /// The bytes of texts lie side by side, in blocks of their own.
    room: &'static mut [u8],
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut input = Self {
            rest: bytes,
            // By way of a number, since the memory below the input is no part of it.
            scratch: core::hint::black_box(bytes.as_ptr() as usize) as *mut u8,
            places: core::ptr::null_mut(),
            placed: 0,
            texts: core::ptr::null_mut(),
            text_count: 0,
            buffers: core::ptr::null_mut(),
            buffer_count: 0,
            room: &mut [],
        };
        // Each of these takes at least two bytes of the input.
        input.texts = input.scratch(bytes.len() / 2);
        input.buffers = input.scratch(bytes.len() / 2);
        input
    }

    /// Room for `count` items that the module will not keep.
    pub fn scratch<T>(&mut self, count: usize) -> *mut T {
        self.scratch = self
            .scratch
            .wrapping_sub((count * size_of::<T>()).next_multiple_of(8));
        self.scratch.cast()
    }

    fn bytes(&mut self, size: usize) -> &'a [u8] {
        let (bytes, rest) = self.rest.split_at_checked(size).unwrap_or_else(|| trap());
        self.rest = rest;
        bytes
    }

    pub fn count(&mut self) -> usize {
        let (mut count, mut shift) = (0, 0);
        loop {
            let byte = self.bytes(1)[0];
            count |= usize::from(byte & 0x7f) << shift;
            shift += 7;
            if byte < 0x80 {
                return count;
            }
        }
    }

    pub fn number(&mut self) -> f64 {
        f64::from_le_bytes(self.bytes(8).try_into().unwrap_or_default())
    }

    pub fn block(&mut self) -> &'a [u8] {
        let size = self.count();
        self.bytes(size)
    }

    /// A copy of the next block that lasts.
    pub fn kept_block(&mut self) -> &'static [u8] {
        let bytes = self.block();
        if bytes.len() > self.room.len() {
            let size = bytes.len().max(256);
            // SAFETY: the bytes are fresh, and are never freed.
            self.room = unsafe { core::slice::from_raw_parts_mut(heap::take(size), size) };
        }
        let (kept, room) = core::mem::take(&mut self.room).split_at_mut(bytes.len());
        self.room = room;
        kept.copy_from_slice(bytes);
        kept
    }

    /// A text that has not come before.
    pub fn new_text(&mut self) -> Str {
        let (marked, bytes) = (self.count(), self.kept_block());
        if marked % 2 == 0 {
            crate::string::note_surrogates();
        }
        let block = heap::take(size_of::<Literal>()).cast::<Literal>();
        // SAFETY: the block is fresh, and is never freed.
        unsafe {
            block.write(Literal::new(bytes, marked / 2));
            crate::string::note_landmarks(&(*block).view());
            (*block).get()
        }
    }

    pub fn text(&mut self) -> Str {
        let number = self.count();
        // SAFETY: texts are numbered in the order in which they first come, and there is room for all.
        unsafe {
            if number == self.text_count {
                self.texts.add(number).write(self.new_text());
                self.text_count += 1;
            }
            (*self.texts.add(number)).clone()
        }
    }

    pub fn bigint(&mut self) -> BigInt {
        bigint::from_text(&self.text()).unwrap_or_else(|| trap())
    }

    pub fn buffer(&mut self) -> Buffer {
        let buffer = Buffer::copy_of(self.block());
        // SAFETY: there is room for all buffers.
        unsafe { self.buffers.add(self.buffer_count).write(buffer.clone()) };
        self.buffer_count += 1;
        buffer
    }

    /// Has the buffers of up to this size put back before every call.
    pub fn save_buffers(&mut self, largest: usize) {
        // SAFETY: this many were written, and each is permanent.
        unsafe {
            for buffer in core::slice::from_raw_parts(self.buffers, self.buffer_count) {
                if buffer.size() <= largest {
                    journal::always_restore(buffer.start(), buffer.size());
                }
            }
        }
    }

    /// Calls `place` once for each object, with the number of its kind.
    pub fn place_all(&mut self, place: impl Fn(&mut Self, usize)) {
        let count = self.count();
        self.places = self.scratch(count);
        for number in 0..count {
            let kind = self.count();
            // SAFETY: there is room for `count` places.
            unsafe { (*self.places.add(number)).kind = kind };
            place(self, kind);
        }
    }

    /// Keeps the handle of the next object for good.
    pub fn place<T>(&mut self, handle: T) {
        const { assert!(size_of::<T>() <= size_of::<[usize; 3]>()) };
        // SAFETY: `place_all` made room, and the handle fits.
        unsafe { self.places.add(self.placed).cast::<T>().write(handle) };
        self.placed += 1;
    }

    pub fn fill_all(&mut self, fill: impl Fn(&mut Self, usize, usize)) {
        for number in 0..self.placed {
            // SAFETY: this many places were written.
            fill(self, unsafe { (*self.places.add(number)).kind }, number);
        }
    }

    pub fn object_at<T: Clone>(&self, number: usize) -> T {
        // SAFETY: generated code asks for the type that it placed.
        unsafe { (*self.places.add(number).cast::<T>()).clone() }
    }

    pub fn object<T: Clone>(&mut self) -> T {
        let number = self.count();
        self.object_at(number)
    }
}

impl<S: Slot, P: Clone + Default> Array<S, P> {
    pub fn fill(&self, input: &mut Input, element: impl Fn(&mut Input) -> S::Value) {
        let length = input.count() as i64;
        self.reserve(length);
        for index in 0..length {
            match input.count() {
                0 => self.resize(index + 1),
                _ => self.push(element(input)),
            }
        }
    }
}

impl<K: Key, V: Clone> Table<K, V> {
    pub fn fill(
        &self,
        input: &mut Input,
        key: impl Fn(&mut Input) -> K,
        value: impl Fn(&mut Input) -> V,
    ) {
        let count = input.count();
        self.reserve(count);
        for _ in 0..count {
            self.set(key(input), value(input));
        }
    }
}

impl<V: Clone> FixedTable<V> {
    pub fn fill(&self, input: &mut Input, value: impl Fn(&mut Input) -> V) {
        let (count, keys) = (input.count(), input.kept_block());
        self.set_keys(keys, count, || input.count());
        for _ in 0..count {
            self.push_value(value(input));
        }
    }
}
