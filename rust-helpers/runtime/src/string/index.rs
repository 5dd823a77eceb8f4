//! Length and indexing in UTF-16 units, in constant time after one pass over the text.

use super::landmarks::{landmarks_of, offset_by};
use super::units::{advance, retreat, unit_at_offset, unit_size};
use super::{Header, Str, UNCOUNTED};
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
pub(super) struct Index {
    /// A permanent string outlives its index, so the heap keeps a list of those.
    _link: usize,
}

/// Set by the first index, so that a module that makes none holds no code to free one.
static ANY_INDEX: Static<bool> = Static::new(false);

fn offset_count(units: usize) -> usize {
    units / STRIDE + 1
}

fn block_size(units: usize) -> usize {
    size_of::<Index>() + size_of::<usize>() * offset_count(units) + 2 * units
}

impl Drop for Header {
    #[inline]
    fn drop(&mut self) {
        if ANY_INDEX.get() && !self.index.get().is_null() {
            // SAFETY: the header owns its index, which was made for this many units.
            unsafe { heap::free_bytes(self.index.get().cast(), block_size(self.units.get())) }
        }
    }
}

#[inline(always)]
pub fn length(text: &Str) -> usize {
    match text.0.units.get() {
        UNCOUNTED => learn_length(text),
        units => units,
    }
}

#[inline(never)]
fn learn_length(text: &Str) -> usize {
    let units = count_in_line(text.bytes());
    text.0.units.set(units);
    units
}

/// The UTF-16 units of the characters that start in these bytes of a string.
#[inline(never)]
pub fn count_units(bytes: &[u8]) -> usize {
    count_in_line(bytes)
}

#[inline(always)]
fn count_in_line(bytes: &[u8]) -> usize {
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
    if text.0.units.get() == bytes.len() && (position as u64) < bytes.len() as u64 {
        return Some(bytes[position as usize].into());
    }
    wide_unit_at(text, position)
}

/// As `unit_at` of 0, which needs no count.
#[inline(always)]
pub fn first_unit(text: &Str) -> Option<u16> {
    (!text.is_empty()).then(|| match text.byte_within(0) {
        byte @ 0..0x80 => byte.into(),
        _ => unit_apart(text.bytes(), 0),
    })
}

#[inline(never)]
fn unit_apart(bytes: &[u8], offset: usize) -> u16 {
    unit_at_offset(bytes, offset)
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
    unit_at(text, position).unwrap_or_else(|| crate::fault::trap())
}

#[inline(never)]
pub(super) fn wide_unit_at(text: &Str, position: i64) -> Option<u16> {
    let units = length(text);
    if position as u64 >= units as u64 {
        return None;
    }
    if units == text.size() {
        return Some(text.byte_within(position as usize).into());
    }
    match offset_without_index(text, position as usize) {
        Some(offset) => Some(unit_apart(text.bytes(), offset)),
        None => wide_units(text).get(position as usize).copied(),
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
        let noted = parts(text).0.get(position / STRIDE);
        advance(text.bytes(), *noted.unwrap_or(&0), position % STRIDE)
    })
}

#[inline(always)]
fn offset_without_index(text: &Str, position: usize) -> Option<usize> {
    let remaining = length(text) - position;
    if !text.0.index.get().is_null() {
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
    parts(text).1
}

/// As `wide_units`, or nothing if that would take long: a loop may need only a few of them.
#[inline(never)]
pub(super) fn indexed_units(text: &Str) -> &[u16] {
    if place_of_index(text).get().is_null() && length(text) > SHORT {
        return &[];
    }
    wide_units(text)
}

#[inline(always)]
fn place_of_index(text: &Str) -> &Cell<*mut Index> {
    // SAFETY: landmarks are never freed.
    landmarks_of(text).map_or(&text.0.index, |landmarks| unsafe { &(*landmarks).whole })
}

#[inline(always)]
fn parts(text: &Str) -> (&[usize], &[u16]) {
    let place = place_of_index(text);
    if place.get().is_null() {
        build_index(text);
    }
    let units = text.0.units.get();
    // SAFETY: the index holds this many offsets and units, and lives while the string is borrowed.
    unsafe {
        let offsets = place.get().add(1).cast::<usize>();
        (
            from_raw_parts(offsets, offset_count(units)),
            from_raw_parts(offsets.add(offset_count(units)).cast(), units),
        )
    }
}

/// Writes the `RUN` bytes at an offset as units, if they are ASCII.
///
/// # Safety
/// There are that many bytes, and `target` has room for as many units.
#[inline(always)]
unsafe fn widen(bytes: &[u8], offset: usize, target: *mut u16) -> bool {
    let word = bytes.as_ptr().add(offset).cast::<u64>().read_unaligned();
    if word & 0x8080_8080_8080_8080 != 0 {
        return false;
    }
    let spread = |half: u64| {
        let pairs = (half | half << 16) & 0x0000_ffff_0000_ffff;
        (pairs | pairs << 8) & 0x00ff_00ff_00ff_00ff
    };
    let halves = [spread(word & 0xffff_ffff), spread(word >> 32)];
    target.cast::<[u64; 2]>().write_unaligned(halves);
    true
}

#[inline(never)]
fn build_index(text: &Str) {
    let (bytes, units) = (text.bytes(), length(text));
    let index = heap::allocate_bytes(block_size(units)).cast::<Index>();
    // SAFETY: the block has room for the header, and for the offsets and units of this length.
    unsafe {
        let offsets = index.add(1).cast::<usize>();
        let target = offsets.add(offset_count(units)).cast::<u16>();
        let (mut offset, mut position) = (0, 0);
        while position <= units {
            if position % STRIDE == 0 {
                offsets.add(position / STRIDE).write(offset);
            }
            // Most text that is not ASCII still has long runs that are.
            if position % RUN == 0
                && position + RUN <= units
                && widen(bytes, offset, target.add(position))
            {
                (offset, position) = (offset + RUN, position + RUN);
                continue;
            }
            if let Some(&first) = bytes.get(offset) {
                target.add(position).write(unit_at_offset(bytes, offset));
                offset += unit_size(first);
            }
            position += 1;
        }
        let place = place_of_index(text);
        place.set(index);
        if heap::is_permanent(place.as_ptr()) {
            heap::clear_at_reset(place.as_ptr().cast());
        }
    }
    ANY_INDEX.set(true);
}
