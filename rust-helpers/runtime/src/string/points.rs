//! Code points, lone surrogates among them.

use super::character::encode;
use crate::list::List;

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
    target.push_some(bytes.to_le_bytes(), size);
}
