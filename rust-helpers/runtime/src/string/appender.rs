//! A string that a loop only adds to. Its end is held in locals, so a character costs one store.
//! `src/ir/passes/appenders.ts` finds such loops.

use super::append::{extend, with_room};
use super::character::{encode, Character};
use super::{count_units, part, Str};
use crate::block::{self, BLOCK, SURROGATE_LEAD};
use core::cell::{Cell, UnsafeCell};
use core::ptr::null_mut;

const LEAST_ROOM: usize = 48;

pub struct Appender {
    /// While `cursor` is set, its size and units leave out what has been written after its end.
    text: UnsafeCell<Str>,
    cursor: Cell<*mut u8>,
    /// A block can be written at any place below this.
    limit: Cell<*mut u8>,
}

/// Makes the text reach up to the cursor.
#[inline(never)]
fn settle(text: &Str, cursor: *mut u8) {
    let Some(buffer) = text.buffer().filter(|_| !cursor.is_null()) else {
        return;
    };
    // SAFETY: whole characters were written from the text's end up to the cursor.
    let added =
        unsafe { core::slice::from_raw_parts(text.end(), cursor as usize - text.end() as usize) };
    let units = text.0.units.get().saturating_add(count_units(added));
    text.0.units.set(units);
    text.0.size.set(text.size() + added.len());
    buffer.used().set(cursor);
}

/// Gives the only text that may write to the rest of its buffer, which holds more than a block.
#[inline(never)]
fn add_text(text: Str, cursor: *mut u8, added: &Str) -> Str {
    settle(&text, cursor);
    // A pair that is joined on the way may take the text to a buffer without that room.
    let text = extend(with_room(text, added.size() + BLOCK + 1, LEAST_ROOM), added);
    let text = with_room(text, BLOCK + 1, LEAST_ROOM);
    // SAFETY: `with_room` gives a text that has a buffer.
    unsafe { text.buffer().unwrap_unchecked() }
        .used()
        .set(null_mut());
    text
}

#[inline(never)]
fn add_part(text: Str, cursor: *mut u8, source: &Str, start: usize, end: usize) -> Str {
    add_text(text, cursor, &source.slice_bytes(start, end))
}

#[inline(never)]
fn add_point(text: Str, cursor: *mut u8, point: u32) -> Str {
    add_text(text, cursor, &Character::new(point).view())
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

    /// `add` gives what `add_text` does.
    #[inline(always)]
    fn slowly(&self, add: impl FnOnce(Str, *mut u8) -> Str) {
        // SAFETY: nothing else sees the text while `add` has it, and a trap never drops it.
        unsafe {
            let text = add(self.text.get().read(), self.cursor.get());
            self.cursor.set(text.end().cast_mut());
            self.limit
                .set(text.buffer().unwrap_unchecked().limit().sub(BLOCK));
            self.text.get().write(text);
        }
    }

    /// A text that starts as a surrogate does may have to be joined to the one before it.
    #[inline(always)]
    fn try_push(&self, bytes: &[u8]) -> bool {
        let cursor = self.cursor.get();
        let end = cursor.wrapping_add(bytes.len());
        // SAFETY: a byte past a string can be read, and a block can be written below the limit.
        unsafe {
            if end >= self.limit.get()
                || (bytes.as_ptr() as usize as *const u8).read() == SURROGATE_LEAD
            {
                return false;
            }
            block::copy(bytes, cursor);
        }
        self.cursor.set(end);
        true
    }

    #[inline(always)]
    pub fn push(&self, added: &Str) {
        if !self.try_push(added.bytes()) {
            self.slowly(|text, cursor| add_text(text, cursor, added));
        }
    }

    /// As `push` of `source.slice_bytes(start, end)`.
    #[inline(always)]
    pub fn push_part(&self, source: &Str, start: usize, end: usize) {
        if !self.try_push(part(source.bytes(), start, end)) {
            self.slowly(|text, cursor| add_part(text, cursor, source, start, end));
        }
    }

    #[inline(always)]
    pub fn push_point(&self, point: u32) {
        let cursor = self.cursor.get();
        if cursor >= self.limit.get() || point & !0x3ff == 0xdc00 {
            return self.slowly(|text, cursor| add_point(text, cursor, point));
        }
        let (bytes, size) = encode(point);
        // SAFETY: a block can be written below the limit.
        unsafe { cursor.cast::<u32>().write_unaligned(bytes) };
        self.cursor.set(cursor.wrapping_add(size));
    }

    #[inline(always)]
    pub fn finish(self) -> Str {
        let text = self.text.into_inner();
        settle(&text, self.cursor.get());
        text
    }
}
