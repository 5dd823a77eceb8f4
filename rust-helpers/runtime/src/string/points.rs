//! Code points, lone surrogates among them.

use super::{from_bytes, part, Str};
use crate::list::List;

pub const REPLACEMENT: [u8; 3] = [0xef, 0xbf, 0xbd];

/// The size of the character that starts with this byte.
#[inline(always)]
pub fn point_size(first: u8) -> usize {
    (first.leading_ones() as usize).max(1)
}

/// The first code point, and the bytes after it.
#[inline]
pub fn split_point(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let (&first, mut rest) = bytes.split_first()?;
    let mut point = u32::from(first) & 0x7f >> first.leading_ones();
    while let [byte @ 0x80..=0xbf, after @ ..] = rest {
        point = point << 6 | u32::from(byte & 0x3f);
        rest = after;
    }
    Some((point, rest))
}

#[inline(always)]
fn with_encoded<T>(point: u32, visit: impl FnOnce(&[u8]) -> T) -> T {
    let tail = |shift: u32| 0x80 | (point >> shift) as u8 & 0x3f;
    let (bytes, start) = match point {
        0..0x80 => ([0, 0, 0, point as u8], 3),
        0x80..0x800 => ([0, 0, 0xc0 | (point >> 6) as u8, tail(0)], 2),
        0x800..0x10000 => ([0, 0xe0 | (point >> 12) as u8, tail(6), tail(0)], 1),
        _ => ([0xf0 | (point >> 18) as u8, tail(12), tail(6), tail(0)], 0),
    };
    visit(part(&bytes, start, 4))
}

#[inline(never)]
pub fn from_point(point: u32) -> Str {
    with_encoded(point, from_bytes)
}

#[inline(never)]
pub fn push_point(target: &mut List<u8>, point: u32) {
    if point < 0x80 {
        return target.push(point as u8);
    }
    with_encoded(point, |bytes| target.extend_from_slice(bytes));
}

/// The offset after the character that starts at `offset`.
#[inline]
pub fn after(text: &Str, offset: usize) -> usize {
    offset + text.bytes().get(offset).map_or(1, |&byte| point_size(byte))
}

#[inline]
pub fn character_at(text: &Str, offset: usize) -> Str {
    let character = text.slice_bytes(offset, after(text, offset));
    character.0.units.set(1 + character.size() / 4);
    character
}

pub fn is_well_formed(text: &Str) -> bool {
    text.is_known_ascii() || crate::boundary::is_well_formed(text)
}

pub fn to_well_formed(text: &Str) -> Str {
    if is_well_formed(text) {
        return text.clone();
    }
    super::append::changed_copy(text, |mut rest| {
        while let [_, _, _, ..] = rest {
            if let Some(found @ [0xed, 0xa0..=0xbf, _]) = rest.first_chunk_mut() {
                *found = REPLACEMENT;
            }
            rest = &mut rest[1..];
        }
    })
}
