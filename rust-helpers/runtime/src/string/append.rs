//! Adding to strings. One that has room after its end is added to in place. If it is shared, a new
//! header takes over that room, since no other string can see past its own end.

use super::character::{encode, from_wide_point, point_length};
use super::storage::copy_with_room;
use super::surrogates::{any_surrogates, start_of_pair, starts_low, LEAD};
use super::{Header, Str, UNCOUNTED};
use crate::block::{self, BLOCK};
use crate::heap;
use crate::shared::Shared;

impl Str {
    /// Whether this many bytes can be written after its end, with no other handle seeing that.
    #[inline(always)]
    fn can_take(&self, size: usize) -> bool {
        self.room() >= size as isize && Shared::is_unique(&self.0)
    }

    #[inline(always)]
    fn add_surplus(&self, added: usize) {
        if added != 0 {
            self.0
                .surplus
                .set(self.0.surplus.get().saturating_add(added));
        }
    }
}

/// The same text, as one that `can_take` so many bytes. A new block has room for `spare` more.
#[inline(never)]
pub(super) fn with_room(text: Str, extra: usize, spare: usize) -> Str {
    let (bytes, surplus) = (text.bytes(), text.0.surplus.get());
    if text.room() < extra as isize {
        return copy_with_room(bytes, extra + spare + bytes.len() / 2, surplus);
    }
    let header = Header::new(bytes, surplus, text.hold_bytes());
    header.tail.set(text.0.tail.replace(0));
    Str::new(header)
}

#[inline(never)]
pub fn concat(mut left: Str, right: &Str) -> Str {
    let added = right.bytes();
    if starts_low(added) {
        return concat_low(left, right);
    }
    let needed = added.len().max(BLOCK);
    if !left.can_take(needed) {
        if left.is_empty() {
            return right.clone();
        }
        left = with_room(left, needed, 0);
    }
    // SAFETY: there is room for the bytes, and for a block.
    unsafe { block::copy(added, left.end().cast_mut()) };
    left.lengthen(added.len());
    left.add_surplus(right.0.surplus.get());
    left
}

/// For a right side that starts with a low surrogate. It leaves room for more than a block.
#[cold]
#[inline(never)]
pub(super) fn concat_low(mut left: Str, right: &Str) -> Str {
    let mut added = right.bytes();
    // Writing in place keeps the copying of a text unit by unit linear.
    let needed = added.len() + BLOCK + 1;
    if !left.is_alone() || left.room() < needed as isize {
        left = copy_with_room(left.bytes(), needed + left.size() / 2, left.0.surplus.get());
    }
    left.add_surplus(right.0.surplus.get());
    // SAFETY: no other string sees the bytes, and there is room for the others after them.
    unsafe {
        if let (&[.., LEAD, high @ 0xa0..=0xaf, last], &[_, low, ref rest @ ..]) =
            (left.bytes(), added)
        {
            *left.end().sub(3).cast_mut().cast() = start_of_pair(high, last, low);
            added = rest;
            // The two units now take four bytes, not six.
            if left.0.surplus.get() != UNCOUNTED {
                left.0.surplus.set(left.0.surplus.get() - 2);
            }
        }
        left.end().cast_mut().copy_from(added.as_ptr(), added.len());
    }
    left.lengthen(added.len());
    left
}

#[inline(always)]
pub fn concat_point(left: Str, point: u32) -> Str {
    match point {
        0..0x80 => concat_byte(left, point as u8),
        _ => concat_wide(left, point),
    }
}

#[inline(never)]
fn concat_byte(mut left: Str, byte: u8) -> Str {
    if !left.can_take(1) {
        left = with_room(left, 1, BLOCK);
    }
    // SAFETY: there is room for one more byte.
    unsafe { left.end().cast_mut().write(byte) };
    left.lengthen(1);
    left
}

#[inline(never)]
fn concat_wide(mut left: Str, point: u32) -> Str {
    let (bytes, size) = encode(point);
    if any_surrogates() && (0xdc00..0xe000).contains(&point) {
        return concat_low(left, &from_wide_point(point));
    }
    if !left.can_take(size_of::<u32>()) {
        left = with_room(left, size_of::<u32>(), BLOCK);
    }
    // SAFETY: there is room for these four bytes.
    unsafe { left.end().cast_mut().cast::<u32>().write_unaligned(bytes) };
    left.lengthen(size);
    left.add_surplus(size - point_length(point));
    left
}

#[inline(always)]
pub fn concat_unit(left: Str, unit: u16) -> Str {
    concat_point(left, unit.into())
}

#[inline(never)]
pub fn repeat(text: &Str, count: usize) -> Str {
    if count == 1 {
        return text.clone();
    }
    let size = (text.size() as u64 * count as u64).min(heap::SIZE_LIMIT as u64) as usize;
    if let [byte] = *text.bytes() {
        return filled(byte, size, 0);
    }
    let turns = if size > 0 { count } else { 0 };
    (0..turns).fold(copy_with_room(&[], size + BLOCK, 0), |repeated, _| {
        concat(repeated, text)
    })
}

/// The text after `count` of an ASCII character.
#[inline(never)]
pub fn pad_start(text: &Str, byte: u8, count: usize) -> Str {
    let padded = filled(byte, count, text.size().max(BLOCK));
    // SAFETY: the string is new, and has room for the text and for a block.
    unsafe { block::copy(text.bytes(), padded.end().cast_mut()) };
    padded.lengthen(text.size());
    padded.0.surplus.set(text.0.surplus.get());
    padded
}

/// A new string of one ASCII character, with room for `extra` more bytes.
#[inline(always)]
fn filled(byte: u8, size: usize, extra: usize) -> Str {
    let text = copy_with_room(&[], size + extra, 0);
    // SAFETY: the string is new, and has this much room, and that for a block.
    unsafe { block::fill(byte, size, text.end().cast_mut()) };
    text.lengthen(size);
    text
}
