//! Length and indexing in UTF-16 units, in constant time after one pass over the text.

use super::landmarks::{landmarks_of, offset_by};
use super::units::{advance, retreat, unit_at_offset};
use super::{Str, UNCOUNTED};
use crate::block::HIGH_BITS;
use crate::chunk::{self, Chunk, CHUNK};
use crate::heap;
use crate::state::Static;
use core::cell::Cell;
use core::mem::size_of;
use core::slice::from_raw_parts;

/// An index notes the byte offset of one unit in this many.
const STRIDE: usize = 32;
/// So many bytes of ASCII become units at once.
const RUN: usize = 8;
/// Units this near an end are found without an index, as a text that grows or shrinks needs.
const NEAR: usize = 16;
/// A text of up to this many units is indexed as soon as a loop over it starts.
const SHORT: usize = 256;

/// The offsets and then the UTF-16 units of a string follow this header in one block.
struct Index {
    /// A permanent string outlives its index, so the heap keeps a list of those.
    _link: usize,
}

/// Set by the first index, so that a module that makes none holds no code to free one.
static ANY_INDEX: Static<bool> = Static::new(false);

/// Likewise, a module that never asks for a length holds no code to keep one up to date.
pub(super) static ANY_COUNTED: Static<bool> = Static::new(false);

fn offset_count(units: usize) -> usize {
    units / STRIDE + 1
}

fn block_size(units: usize) -> usize {
    size_of::<Index>() + size_of::<usize>() * offset_count(units) + 2 * (units + RUN)
}

/// # Safety
/// The text is not used again.
#[inline(always)]
pub(super) unsafe fn free_index(text: &Str) {
    if ANY_INDEX.get() && has_index(text) {
        heap::free_bytes(
            text.0.tail.get() as *mut u8,
            block_size(counted_length(text)),
        );
    }
}

#[inline(always)]
fn has_index(text: &Str) -> bool {
    text.0.tail.get() > 0
}

#[inline(always)]
fn counted_length(text: &Str) -> usize {
    text.size() - text.0.surplus.get()
}

#[inline(always)]
pub fn length(text: &Str) -> usize {
    match text.0.surplus.get() {
        UNCOUNTED => learn_length(text),
        _ => counted_length(text),
    }
}

#[inline(never)]
fn learn_length(text: &Str) -> usize {
    let units = count_units(text.bytes());
    ANY_COUNTED.set(true);
    text.0.surplus.set(text.size() - units);
    units
}

/// The UTF-16 units of the characters that start in these bytes of a string.
#[inline(never)]
pub fn count_units(bytes: &[u8]) -> usize {
    // SAFETY: the bytes are those of a string.
    match unsafe { chunk::find(bytes, 0, Chunk::wide) } {
        start if start >= bytes.len() => bytes.len(),
        start => count_from(bytes, start),
    }
}

/// The bytes before `offset` are ASCII.
#[inline(never)]
fn count_from(bytes: &[u8], mut offset: usize) -> usize {
    let mut units = bytes.len();
    while offset < bytes.len() {
        // SAFETY: the offset lies within a string.
        let (chunk, left) = (unsafe { Chunk::at(bytes, offset) }, bytes.len() - offset);
        units += chunk.within_wide(0xf0, 0xff).count_below(left);
        units -= chunk.within_wide(0x80, 0xbf).count_below(left);
        offset += CHUNK;
    }
    units
}

#[inline(always)]
pub fn unit_at(text: &Str, position: i64) -> Option<u16> {
    let bytes = text.bytes();
    if text.is_known_ascii() && (position as u64) < bytes.len() as u64 {
        return Some(bytes[position as usize].into());
    }
    wide_unit_at(text, position)
}

/// As `unit_at` of 0, which needs no count.
#[inline(always)]
pub fn first_unit(text: &Str) -> Option<u16> {
    (!text.is_empty()).then(|| match text.byte_within(0) {
        byte @ 0..0x80 => byte.into(),
        _ => unit_at_offset(text.bytes(), 0),
    })
}

/// For a text that is known when compiling to be ASCII.
#[inline(always)]
pub fn ascii_unit_at(text: &Str, position: i64) -> Option<u16> {
    let bytes = text.bytes();
    ((position as u64) < bytes.len() as u64).then(|| bytes[position as usize].into())
}

/// A unit that is known to be there.
#[inline(always)]
pub fn unit_inside(text: &Str, position: i64) -> u16 {
    if text.is_known_ascii() {
        return text.byte_at(position as usize).into();
    }
    find_unit(text, position) as u16
}

#[inline(always)]
pub(super) fn wide_unit_at(text: &Str, position: i64) -> Option<u16> {
    find_unit(text, position).try_into().ok()
}

/// Gives -1 outside the text. An `Option` would come back through memory, and need a frame for that.
#[inline(never)]
pub(super) fn find_unit(text: &Str, position: i64) -> i32 {
    if position as u64 >= length(text) as u64 {
        return -1;
    }
    if text.is_known_ascii() {
        return text.byte_within(position as usize).into();
    }
    match offset_without_index(text, position as usize) {
        Some(offset) => unit_at_offset(text.bytes(), offset).into(),
        // SAFETY: the position is below the length.
        None => unsafe { (*first_wide_unit(text).add(position as usize)).into() },
    }
}

/// The byte offset of a position up to the length. Between the halves of a pair, it is the middle
/// of their four bytes.
#[inline]
pub fn offset_of(text: &Str, position: usize) -> usize {
    if position == 0 || length(text) == text.size() {
        return position;
    }
    wide_offset_of(text, position)
}

#[inline(never)]
fn wide_offset_of(text: &Str, position: usize) -> usize {
    offset_without_index(text, position).unwrap_or_else(|| {
        let offsets = first_wide_unit(text).cast::<usize>();
        // SAFETY: the offsets lie before the units, and one is noted for each position up to the length.
        let noted = unsafe { *offsets.sub(offset_count(counted_length(text)) - position / STRIDE) };
        advance(text.bytes(), noted, position % STRIDE)
    })
}

#[inline(always)]
fn offset_without_index(text: &Str, position: usize) -> Option<usize> {
    let remaining = length(text) - position;
    if has_index(text) {
        // SAFETY: the callers keep to the length.
        landmarks_of(text).map(|landmarks| unsafe { offset_by(landmarks, text, position) })
    } else if position < NEAR {
        Some(advance(text.bytes(), 0, position))
    } else {
        (remaining < NEAR).then(|| retreat(text.bytes(), text.size(), remaining))
    }
}

/// The text as UTF-16.
#[inline]
pub fn wide_units(text: &Str) -> &[u16] {
    // SAFETY: the index holds that many units, and lives while the string is borrowed.
    unsafe { from_raw_parts(first_wide_unit(text), counted_length(text)) }
}

/// The start of `wide_units`, for a text that is counted, or null if that would take long: a loop may need only a few of them.
#[inline(never)]
pub(super) fn indexed_units(text: &Str) -> *const u16 {
    if place_of_index(text).get() <= 0 && counted_length(text) > SHORT {
        return core::ptr::null();
    }
    first_wide_unit(text)
}

#[inline(always)]
fn place_of_index(text: &Str) -> &Cell<isize> {
    // SAFETY: landmarks are never freed.
    landmarks_of(text).map_or(&text.0.tail, |landmarks| unsafe { &(*landmarks).whole })
}

#[inline(never)]
fn first_wide_unit(text: &Str) -> *const u16 {
    let place = place_of_index(text);
    if place.get() <= 0 {
        build_index(text);
    }
    let offsets = (place.get() as *const Index)
        .wrapping_add(1)
        .cast::<usize>();
    offsets
        .wrapping_add(offset_count(counted_length(text)))
        .cast()
}

/// Writes each byte of the word as a unit.
///
/// # Safety
/// `target` has room for `RUN` units.
#[inline(always)]
unsafe fn widen(word: u64, target: *mut u16) {
    let spread = |half: u64| {
        let pairs = (half | half << 16) & 0x0000_ffff_0000_ffff;
        (pairs | pairs << 8) & 0x00ff_00ff_00ff_00ff
    };
    let halves = [spread(word & 0xffff_ffff), spread(word >> 32)];
    target.cast::<[u64; 2]>().write_unaligned(halves);
}

/// Writes units from an offset on, until `end` is reached. Gives the offset of the next.
///
/// # Safety
/// The text has that many, and there is room for `RUN` more after `end`.
#[inline(always)]
unsafe fn write_units(text: &Str, mut offset: usize, mut target: *mut u16, end: *mut u16) -> usize {
    while target < end {
        let word = text.word_at(offset);
        let [first, second, third, ..] = word.to_le_bytes().map(u16::from);
        let (unit, size) = match first {
            // Most text that is not ASCII still has long runs that are.
            ..0x80 if word & 0x8080_8080 == 0 => {
                widen(word, target);
                let count = (word & HIGH_BITS).trailing_zeros() as usize / 8;
                let count = count.min(end.offset_from(target) as usize);
                (offset, target) = (offset + count, target.add(count));
                continue;
            }
            ..0x80 => (first, 1),
            0xc0..0xe0 => ((first & 0x1f) << 6 | second & 0x3f, 2),
            0xe0..0xf0 => (first << 12 | (second & 0x3f) << 6 | third & 0x3f, 3),
            _ => (unit_at_offset(text.bytes(), offset), 2),
        };
        target.write(unit);
        (offset, target) = (offset + size, target.add(1));
    }
    offset
}

#[inline(always)]
fn build_index(text: &Str) {
    let units = length(text);
    let index = heap::allocate_bytes(block_size(units)).cast::<Index>();
    // SAFETY: the block has room for the header, and for the offsets and units of this length.
    unsafe {
        let offsets = index.add(1).cast::<usize>();
        let target = offsets.add(offset_count(units)).cast::<u16>();
        let mut offset = 0;
        for number in 0..offset_count(units) {
            offsets.add(number).write(offset);
            let end = target.add(units.min((number + 1) * STRIDE));
            offset = write_units(text, offset, target.add(number * STRIDE), end);
        }
        let place = place_of_index(text);
        place.set(index as isize);
        if heap::is_permanent(place.as_ptr()) {
            heap::clear_at_reset(place.as_ptr().cast());
        }
    }
    ANY_INDEX.set(true);
}
