//! Code points, lone surrogates among them.

use super::character::encode;
use super::Str;
use crate::block::SURROGATE_LEAD;
use crate::chunk;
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

#[inline(never)]
pub fn push_point(target: &mut List<u8>, point: u32) {
    let (bytes, size) = encode(point);
    for byte in bytes.to_le_bytes().into_iter().take(size) {
        target.push(byte);
    }
}

/// Whether the text has no lone surrogate, which makes it UTF-8.
#[inline(always)]
pub fn is_well_formed(text: &Str) -> bool {
    text.is_known_well_formed() || !has_surrogate(text)
}

#[inline(never)]
fn has_surrogate(text: &Str) -> bool {
    let mut offset = 0;
    loop {
        // SAFETY: the bytes are those of a string.
        offset =
            unsafe { chunk::find(text.bytes(), offset, |each| each.equal(SURROGATE_LEAD)) } + 1;
        match text.bytes().get(offset) {
            Some(0xa0..) => return true,
            Some(_) => {}
            None => return false,
        }
    }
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
