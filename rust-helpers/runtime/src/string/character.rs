//! One character, held as its code point. A lone surrogate counts as one.

use super::storage::{from_word, Owner};
use super::{from_byte, note_surrogates, Header, Str};
use crate::shared::Counted;
use core::cell::Cell;
use core::mem::ManuallyDrop;
use core::ptr::NonNull;

const FIRST_ASTRAL: u32 = 0x1_0000;

/// Its bytes as a little-endian word, and how many they are.
#[inline(always)]
pub(super) fn encode(point: u32) -> (u32, usize) {
    if point < 0x80 {
        return (point, 1);
    }
    let bytes = encode_wide(point);
    (bytes, 4 - bytes.leading_zeros() as usize / 8)
}

#[inline(never)]
fn encode_wide(point: u32) -> u32 {
    let tail = |shift: u32| point >> shift & 0x3f;
    match point {
        0..0x800 => 0x80c0 | point >> 6 | tail(0) << 8,
        0x800..FIRST_ASTRAL => {
            if (0xd800..0xe000).contains(&point) {
                note_surrogates();
            }
            0x80_80e0 | point >> 12 | tail(6) << 8 | tail(0) << 16
        }
        _ => 0x8080_80f0 | point >> 18 | tail(12) << 8 | tail(6) << 16 | tail(0) << 24,
    }
}

/// The first character of a little-endian word, which is not ASCII.
#[inline(always)]
pub(crate) fn decode_wide(word: u32) -> u32 {
    let tail = |index: u32| word >> (8 * index) & 0x3f;
    match word as u8 {
        0..0xe0 => (word & 0x1f) << 6 | tail(1),
        0xe0..0xf0 => (word & 0x0f) << 12 | tail(1) << 6 | tail(2),
        _ => (word & 0x07) << 18 | tail(1) << 12 | tail(2) << 6 | tail(3),
    }
}

#[inline(never)]
fn decode_wide_apart(word: u32) -> u32 {
    decode_wide(word)
}

/// The character that starts at an offset within the text.
#[inline(always)]
pub fn point_at(text: &Str, offset: usize) -> u32 {
    match text.byte_within(offset) {
        byte @ 0..0x80 => byte.into(),
        _ => decode_wide_apart(text.word_at(offset) as u32),
    }
}

/// The offset after that character.
#[inline(always)]
pub fn after_point(text: &Str, offset: usize) -> usize {
    match text.byte_within(offset) {
        0..0x80 => offset + 1,
        byte => offset + wide_size(byte),
    }
}

/// Inlined, it would be worked out for every character.
#[inline(never)]
fn wide_size(first: u8) -> usize {
    first.leading_ones() as usize
}

#[inline(always)]
pub fn point_length(point: u32) -> usize {
    1 + usize::from(point >= FIRST_ASTRAL)
}

#[inline(always)]
pub fn unit_of_point(point: u32, position: i64) -> Option<u16> {
    match (position, point) {
        (0, ..FIRST_ASTRAL) => Some(point as u16),
        (0, _) => Some(high_surrogate(point)),
        (1, FIRST_ASTRAL..) => Some(0xdc00 | (point & 0x3ff) as u16),
        _ => None,
    }
}

/// Inlined, it would be worked out for every character.
#[cold]
#[inline(never)]
fn high_surrogate(point: u32) -> u16 {
    0xd7c0 + (point >> 10) as u16
}

/// A unit that is known to be there.
#[inline(always)]
pub fn unit_inside_point(point: u32, position: i64) -> u16 {
    unit_of_point(point, position).unwrap_or(0)
}

/// A number that orders characters as their UTF-16 units do. Those below the surrogates keep theirs.
#[inline(always)]
pub fn point_rank(point: u32) -> u32 {
    const FIRST_SURROGATE: u32 = 0xd800;
    match point {
        0..FIRST_SURROGATE => point,
        FIRST_SURROGATE..FIRST_ASTRAL => point << 11,
        _ => (0xd7c0 + (point >> 10)) << 11 | 0x400 | point & 0x3ff,
    }
}

#[inline(always)]
pub fn equals_point(text: &Str, point: u32) -> bool {
    let (bytes, size) = encode(point);
    text.size() == size && (text.word_at(0) as u32 ^ bytes) << (32 - 8 * size) == 0
}

#[inline(never)]
pub fn from_point(point: u32) -> Str {
    match point {
        0..0x80 => from_byte(point as u8),
        _ => from_wide_point(point),
    }
}

#[inline(never)]
pub(super) fn from_wide_point(point: u32) -> Str {
    let (bytes, size) = encode(point);
    from_word(bytes, size, size - point_length(point))
}

#[inline(always)]
pub fn from_unit(unit: u16) -> Str {
    from_point(unit.into())
}

/// A string of one character on the stack, for a function that keeps no hold on its argument.
pub struct Character {
    header: ManuallyDrop<Counted<Header>>,
    /// With room for a block to be read from any of them.
    bytes: [u32; 5],
}

impl Character {
    #[inline(always)]
    pub fn new(point: u32) -> Self {
        let (bytes, size) = encode(point);
        let value = Header::new(&[], size - point_length(point), Owner::NONE);
        value.size.set(size);
        // A second count keeps any function from changing it.
        let count = Cell::new(2);
        let header = ManuallyDrop::new(Counted { count, value });
        let bytes = [bytes, 0, 0, 0, 0];
        Self { header, bytes }
    }

    #[inline(always)]
    pub fn view(&self) -> ManuallyDrop<Str> {
        self.header.value.data.set((&raw const self.bytes).cast());
        ManuallyDrop::new(Str::at(NonNull::from(&*self.header)))
    }
}
