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
    let first = *bytes.first()?;
    let (character, rest) = bytes.split_at_checked(point_size(first))?;
    let start = u32::from(first) & 0x7f >> first.leading_ones();
    let step = |point: u32, &byte: &u8| point << 6 | u32::from(byte & 0x3f);
    Some((character.iter().skip(1).fold(start, step), rest))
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

#[inline]
pub fn from_point(point: u32) -> Str {
    with_encoded(point, from_bytes)
}

#[inline(never)]
pub fn push_point(target: &mut List<u8>, point: u32) {
    with_encoded(point, |bytes| {
        bytes.iter().for_each(|&byte| target.push(byte));
    });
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

/// The text up to its first lone surrogate, and the rest from there.
#[inline(never)]
fn split_well_formed(bytes: &[u8]) -> (&str, &[u8]) {
    let is_surrogate = |pair: &[u8]| matches!(pair, [0xed, 0xa0..=0xbf]);
    let end = bytes.windows(2).position(is_surrogate);
    let (valid, rest) = bytes.split_at(end.unwrap_or(usize::MAX).min(bytes.len()));
    // SAFETY: WTF-8 without surrogates is UTF-8.
    (unsafe { core::str::from_utf8_unchecked(valid) }, rest)
}

/// Converts each well-formed stretch of the text, and keeps the lone surrogates between them.
#[inline(always)]
pub(super) fn map_well_formed(text: &Str, convert: impl Fn(&str, &mut List<u8>)) -> Str {
    let mut converted = List::default();
    let mut rest = text.bytes();
    loop {
        let (valid, after) = split_well_formed(rest);
        convert(valid, &mut converted);
        let Some((surrogate, after)) = after.split_first_chunk::<3>() else {
            return from_bytes(&converted);
        };
        converted.extend_from_slice(surrogate);
        rest = after;
    }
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
