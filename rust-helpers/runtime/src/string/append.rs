//! Making strings. Appending to the string that ends a buffer writes in place, even when that
//! string is shared, because no other string can see past its own end.

use super::buffer::{Buffer, HEADER, SMALLEST};
use super::character::Character;
use super::{Header, Str, UNCOUNTED, WORD};
use crate::block::{self, BLOCK, SURROGATE_LEAD};
use crate::heap;
use crate::shared::Shared;

/// Copies WTF-8 into a new string with room for `extra` more bytes.
#[inline(never)]
pub(super) fn copy_with_room(bytes: &[u8], extra: usize, units: usize) -> Str {
    let (buffer, copy) = Buffer::copy_of(bytes, extra);
    Str(Shared::new(Header::new(copy, units, Some(buffer))))
}

/// Where to draft a string, so that it is in place already if its buffer comes from the top.
#[inline(always)]
pub(super) fn draft() -> *mut u8 {
    heap::draft().wrapping_add(HEADER)
}

/// # Safety
/// The bytes are WTF-8 at `draft()`, and nothing has been allocated since they were written.
#[inline(always)]
pub(super) unsafe fn from_draft(bytes: *const u8, size: usize, units: usize) -> Str {
    let block_size = HEADER + size;
    let block = heap::keep_draft(block_size).unwrap_or_else(|| {
        let block = heap::allocate_bytes(block_size);
        block.add(HEADER).copy_from(bytes, size);
        block
    });
    let start = block.add(HEADER);
    let buffer = Buffer::in_block(block, block_size, size);
    let own = core::slice::from_raw_parts(start, size);
    Str(Shared::new(Header::new(own, units, Some(buffer))))
}

/// Copies WTF-8 into a new string.
#[inline]
pub fn from_bytes(bytes: &[u8]) -> Str {
    copy_with_room(bytes, 0, UNCOUNTED)
}

#[inline]
pub fn from_ascii(bytes: &[u8]) -> Str {
    copy_with_room(bytes, 0, bytes.len())
}

/// The first `size` bytes of a little-endian word, which are ASCII.
#[inline(always)]
pub fn from_word(word: u64, size: usize) -> Str {
    let (block, block_size) = heap::allocate_whole(SMALLEST);
    // SAFETY: the block is fresh, and has room for a buffer's header and a word.
    unsafe {
        let (start, size) = (block.add(HEADER), size.min(WORD));
        start.cast::<u64>().write_unaligned(word);
        let buffer = Buffer::in_block(block, block_size, size);
        let bytes = core::slice::from_raw_parts(start, size);
        Str(Shared::new(Header::new(bytes, size, Some(buffer))))
    }
}

/// A copy of the text, changed in a way that keeps the size of each character.
#[inline(always)]
pub(super) fn changed_copy(text: &Str, change: impl FnOnce(&mut [u8])) -> Str {
    let copy = copy_with_room(text.bytes(), 0, text.0.units.get());
    // SAFETY: the copy is new, so nothing else sees its bytes.
    change(unsafe { core::slice::from_raw_parts_mut(copy.0.data.get().cast_mut(), copy.size()) });
    copy
}

#[inline(never)]
pub fn concat(left: Str, right: &Str) -> Str {
    if left.is_empty() {
        return right.clone();
    }
    extend(left, right)
}

/// As `concat`, but it keeps no hold on `right`.
#[inline(never)]
pub(super) fn extend(mut left: Str, right: &Str) -> Str {
    let mut added = right.bytes();
    if right.byte_within(0) == SURROGATE_LEAD {
        if let ([.., 0xed, 0xa0..=0xaf, _], [_, low @ 0xb0..=0xbf, rest @ ..]) =
            (left.bytes(), added)
        {
            (left, added) = (with_pair_begun(left, *low), rest);
        }
    }
    let fits = left
        .buffer()
        .is_some_and(|buffer| buffer.can_extend(left.end(), added.len()));
    if !fits || !left.is_changeable() {
        left = with_room(left, added.len(), 0);
    }
    // SAFETY: `left` is now changeable, and ends a buffer with room for the bytes.
    unsafe { left.buffer().unwrap_unchecked().write(added) };
    left.0.size.set(left.size() + added.len());
    left.0
        .units
        .set(left.0.units.get().saturating_add(right.0.units.get()));
    left
}

/// The same text, as one that is changeable and ends a buffer with `extra` bytes of room.
/// A new buffer gets at least `spare` more.
#[inline(never)]
pub(super) fn with_room(text: Str, extra: usize, spare: usize) -> Str {
    let (buffer, bytes) = match text.buffer() {
        Some(buffer) if buffer.can_extend(text.end(), extra) => (buffer.clone(), text.bytes()),
        _ => Buffer::growing_copy_of(text.bytes(), extra + spare),
    };
    if !text.is_changeable() {
        let header = Header::new(bytes, text.0.units.get(), Some(buffer));
        return Str(Shared::new(header));
    }
    text.0.data.set(bytes.as_ptr());
    text.0.buffer.set(Some(buffer));
    text
}

/// Turns the high surrogate that ends the text into the start of its character with `low`.
#[cold]
#[inline(never)]
fn with_pair_begun(mut text: Str, low: u8) -> Str {
    // Writing in place keeps the copying of a text unit by unit linear.
    if !text.is_changeable() || !text.buffer().is_some_and(Buffer::is_unique) {
        text = copy_with_room(text.bytes(), 0, text.0.units.get());
    }
    // SAFETY: no other string sees the buffer, and the text ends in a surrogate's three bytes.
    let last = unsafe { &mut *text.end().sub(3).cast_mut().cast::<[u8; 3]>() };
    *last = start_of_pair(last[1], last[2], low);
    text
}

#[inline(never)]
pub fn concat_point(left: Str, point: u32) -> Str {
    let fits = left
        .buffer()
        .is_some_and(|buffer| buffer.can_extend(left.end(), 1));
    if point >= 0x80 || !fits || !left.is_changeable() {
        return extend(left, &Character::new(point).view());
    }
    // SAFETY: the string is changeable, and ends a buffer with room for one more byte.
    unsafe {
        let end = left.end().cast_mut();
        end.write(point as u8);
        left.buffer().unwrap_unchecked().used().set(end.add(1));
    }
    left.0.size.set(left.size() + 1);
    left.0.units.set(left.0.units.get().saturating_add(1));
    left
}

#[inline(always)]
pub fn concat_unit(left: Str, unit: u16) -> Str {
    concat_point(left, unit.into())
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
    (0..turns).fold(copy_with_room(&[], size, 0), |repeated, _| {
        extend(repeated, text)
    })
}

/// The text after `count` of an ASCII character.
#[inline(never)]
pub fn pad_start(text: &Str, byte: u8, count: usize) -> Str {
    let padded = filled(byte, count, text.size() + BLOCK);
    // SAFETY: the string is new, and ends a buffer with room for the text.
    unsafe { padded.buffer().unwrap_unchecked().write(text.bytes()) };
    padded.0.size.set(count + text.size());
    padded.0.units.set(text.0.units.get().saturating_add(count));
    padded
}

/// A new string of one ASCII character, with room for `extra` more bytes.
#[inline(always)]
fn filled(byte: u8, size: usize, extra: usize) -> Str {
    let text = copy_with_room(&[], size + extra, size);
    // SAFETY: the string is new, and its buffer has this much room, and that for a block.
    unsafe {
        let used = text.buffer().unwrap_unchecked().used();
        block::fill(byte, size, used.replace(used.get().add(size)));
    }
    text.0.size.set(size);
    text
}
