//! Finding one string in another.

use super::compare::same_bytes;
use super::units::is_inside_pair;
use super::{count_units, length, offset_of, part, wide_units, Str};
use crate::chunk;

/// Whether the text could match half of a pair, which a search of the bytes would miss.
#[inline]
pub fn may_split_pair(needle: &Str) -> bool {
    matches!(
        needle.bytes(),
        [0xed, 0xb0..=0xbf, ..] | [.., 0xed, 0xa0..=0xaf, _]
    )
}

#[inline]
pub fn starts_with(text: &Str, needle: &Str) -> bool {
    is_at(text, 0, needle.bytes())
}

#[inline]
pub fn ends_with(text: &Str, needle: &Str) -> bool {
    needle.size() <= text.size() && is_at(text, text.size() - needle.size(), needle.bytes())
}

/// Whether the bytes, which are those of a string, lie in the text at an offset.
#[inline(always)]
pub(super) fn is_at(text: &Str, offset: usize, bytes: &[u8]) -> bool {
    // SAFETY: the text has as many bytes from there on.
    offset + bytes.len() <= text.size()
        && unsafe { same_bytes(text.bytes().as_ptr().add(offset), bytes) }
}

/// The offset of the first such byte at or after `offset`, or -1.
#[inline(always)]
pub fn find_byte(text: &Str, wanted: u8, offset: usize) -> i64 {
    // SAFETY: the bytes are those of a string.
    match unsafe { chunk::find(text.bytes(), offset, |chunk| chunk.equal(wanted)) } {
        found if found < text.size() => found as i64,
        _ => -1,
    }
}

/// The offset of the first match of the bytes at or after `offset`, or -1.
#[inline(never)]
pub fn find(text: &Str, needle: &Str, offset: usize) -> i64 {
    match *needle.bytes() {
        [byte] => find_byte(text, byte, offset),
        _ => find_several(text, needle.bytes(), offset),
    }
}

#[inline(never)]
fn find_several(text: &Str, needle: &[u8], mut offset: usize) -> i64 {
    let &[first, second, ..] = needle else {
        return offset as i64;
    };
    while let Ok(found) = usize::try_from(find_byte(text, first, offset)) {
        offset = found + 1;
        if text.byte_at(offset) == second && is_at(text, found, needle) {
            return found as i64;
        }
    }
    -1
}

/// The position of the first match at or after `start`, which is within the length, or -1.
#[inline]
pub fn index_of(text: &Str, needle: &Str, start: usize) -> i64 {
    if needle.is_empty() {
        return start as i64;
    }
    let offset = offset_of(text, start);
    let found = find(text, needle, offset);
    if found < 0 || text.is_known_ascii() {
        return found;
    }
    let skipped = count_units(part(text.bytes(), offset, found as usize));
    (start + usize::from(is_inside_pair(text.bytes(), offset)) + skipped) as i64
}

/// As `index_of`, for a needle that may split a pair.
#[cold]
pub fn index_of_units(text: &Str, needle: &Str, start: usize) -> i64 {
    let (units, wanted) = (wide_units(text), wide_units(needle));
    let found = (start..units.len()).find(|&position| units[position..].starts_with(wanted));
    found.map_or(-1, |position| position as i64)
}

/// The position of the last match at or before `start`, or -1.
pub fn last_index_of(text: &Str, needle: &Str, start: usize) -> i64 {
    fn search<T: PartialEq>(items: &[T], wanted: &[T], start: usize) -> i64 {
        let matches = |&position: &usize| {
            let rest = items.get(position..).unwrap_or(&[]);
            rest.len() >= wanted.len() && rest.iter().zip(wanted).all(|(a, b)| a == b)
        };
        let found = (0..start.min(items.len()) + 1).rfind(matches);
        found.map_or(-1, |position| position as i64)
    }
    if length(text) == text.size() {
        search(text.bytes(), needle.bytes(), start)
    } else {
        search(wide_units(text), wide_units(needle), start)
    }
}
