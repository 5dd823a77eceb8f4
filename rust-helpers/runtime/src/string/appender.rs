//! A string that a loop only adds to. Its end is held in locals, so a character costs one store.
//! `src/ir/passes/appenders.ts` finds such loops.

use super::append::{concat_low, with_room};
use super::character::{encode, from_wide_point};
use super::index::ANY_COUNTED;
use super::storage::empty_with_room;
use super::surrogates::starts_low;
use super::{count_units, from_bytes, part, Str, UNCOUNTED};
use crate::block::{self, BLOCK};
use core::cell::{Cell, UnsafeCell};
use core::ptr::null_mut;

/// Most texts fit this, and so are never moved.
const LEAST_ROOM: usize = 136;

pub struct Appender {
    /// While `cursor` is set, it leaves out what has been written after its end.
    text: UnsafeCell<Str>,
    cursor: Cell<*mut u8>,
    /// A block can be written at any place below this.
    limit: Cell<*mut u8>,
}

/// Makes the text reach up to the cursor.
#[inline(never)]
fn settle(text: &Str, cursor: *mut u8) {
    if cursor.is_null() {
        return;
    }
    let size = cursor as usize - text.end() as usize;
    // Counting the whole later costs no more than twice what counting the new part would now.
    let surplus = match text.0.surplus.get() {
        surplus if !ANY_COUNTED.get() || size >= text.size() || surplus == UNCOUNTED => UNCOUNTED,
        surplus => {
            // SAFETY: whole characters were written from the text's end up to the cursor.
            let added = unsafe { core::slice::from_raw_parts(text.end(), size) };
            surplus + size - count_units(added)
        }
    };
    text.0.surplus.set(surplus);
    text.lengthen(size);
}

/// Gives the only handle of a text that has room for `extra` bytes and more than a block.
#[inline(never)]
fn make_room(text: Str, cursor: *mut u8, extra: usize) -> Str {
    if cursor.is_null() && text.is_empty() && extra + BLOCK < LEAST_ROOM {
        return empty_with_room::<LEAST_ROOM>();
    }
    settle(&text, cursor);
    with_room(text, extra + BLOCK + 1, LEAST_ROOM)
}

/// As `make_room`, after adding what starts with a low surrogate.
#[cold]
#[inline(never)]
fn add_joining(text: Str, cursor: *mut u8, added: Str) -> Str {
    settle(&text, cursor);
    concat_low(text, &added)
}

impl Appender {
    #[inline(always)]
    pub fn new(text: Str) -> Self {
        Self {
            text: UnsafeCell::new(text),
            cursor: Cell::new(null_mut()),
            limit: Cell::new(null_mut()),
        }
    }

    /// `add` gives what `make_room` does.
    #[inline(always)]
    fn slowly(&self, add: impl FnOnce(Str, *mut u8) -> Str) {
        // SAFETY: nothing else sees the text while `add` has it, and a trap never drops it.
        unsafe {
            let text = add(self.text.get().read(), self.cursor.get());
            self.cursor.set(text.end().cast_mut());
            self.limit
                .set(self.cursor.get().offset(text.room()).sub(BLOCK));
            self.text.get().write(text);
        }
    }

    /// The place for `size` more bytes, after which a block can be written too.
    #[inline(always)]
    fn place_for(&self, size: usize) -> *mut u8 {
        if self.cursor.get().wrapping_add(size) >= self.limit.get() {
            self.slowly(|text, cursor| make_room(text, cursor, size));
        }
        self.cursor.get()
    }

    /// For the bytes of a string.
    #[inline(always)]
    fn push_bytes(&self, bytes: &[u8]) {
        if starts_low(bytes) {
            return self.slowly(|text, cursor| add_joining(text, cursor, from_bytes(bytes)));
        }
        let place = self.place_for(bytes.len());
        // SAFETY: the place has room for the bytes and for a block.
        unsafe { block::copy(bytes, place) };
        self.cursor.set(place.wrapping_add(bytes.len()));
    }

    #[inline(always)]
    pub fn push(&self, added: &Str) {
        self.push_bytes(added.bytes());
    }

    /// As `push` of `source.slice_bytes(start, end)`.
    #[inline(always)]
    pub fn push_part(&self, source: &Str, start: usize, end: usize) {
        self.push_bytes(part(source.bytes(), start, end));
    }

    #[inline(always)]
    pub fn push_point(&self, point: u32) {
        let place = self.place_for(0);
        if point < 0x80 {
            // SAFETY: the place has room for a block.
            unsafe { place.write(point as u8) };
            return self.cursor.set(place.wrapping_add(1));
        }
        if (0xdc00..0xe000).contains(&point) {
            return self.slowly(|text, cursor| add_joining(text, cursor, from_wide_point(point)));
        }
        let (bytes, size) = encode(point);
        // SAFETY: the place has room for a block.
        unsafe { place.cast::<u32>().write_unaligned(bytes) };
        self.cursor.set(place.wrapping_add(size));
    }

    #[inline(always)]
    pub fn finish(self) -> Str {
        let text = self.text.into_inner();
        settle(&text, self.cursor.get());
        text
    }
}
