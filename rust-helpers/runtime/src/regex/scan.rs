//! Passing quickly over the places where no match can start.

use super::bytes::Bytes;
use super::program::{Header, Place};
use super::text::Text;
use crate::chunk::{Chunk, CHUNK};

/// Eight bytes as one number, if the text has so many from there on.
#[inline(always)]
pub(super) fn eight_at(bytes: &[u8], position: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(position..)?.first_chunk()?))
}

/// The next place that has the landmark's first and last bytes.
#[inline(always)]
fn find_landmark(bytes: &[u8], mut position: usize, landmark: usize) -> Option<usize> {
    let (first, last, distance) = (landmark as u8, (landmark >> 8) as u8, (landmark >> 16) - 1);
    while position + distance < bytes.len() {
        // SAFETY: the bytes are those of a string, and both places lie within them.
        let (starts, ends) = unsafe {
            (
                Chunk::at(bytes, position),
                Chunk::at(bytes, position + distance),
            )
        };
        if let Some(found) = starts.equal(first).and(ends.equal(last)).first() {
            return (position + found + distance < bytes.len()).then_some(position + found);
        }
        position += CHUNK;
    }
    None
}

/// The first place from `position` on where a match could start. `known_end` lies just after the
/// last landmark found, so that each is looked for once.
#[inline(always)]
pub(super) fn next_start(
    program: Place,
    text: Text,
    mut position: usize,
    known_end: &mut usize,
    starts: &Option<Bytes>,
) -> Option<usize> {
    let bytes = text.bytes;
    let landmark = program.header(Header::Landmark);
    if landmark != 0 && position >= *known_end {
        let mut start = find_landmark(bytes, position, landmark)?;
        *known_end = start + 1;
        let address = program.header(Header::Approach);
        if address == 0 {
            return Some(start);
        }
        let approach = program.set_at(address);
        while start > position && approach.has_byte(bytes[start - 1]) {
            start -= 1;
        }
        position = start;
    }
    if let Some(starts) = starts {
        if !starts.misses_halves || !text.splits_pair(position) {
            position = starts.find(bytes, position);
        }
        return (position < bytes.len()).then_some(position);
    }
    let address = program.header(Header::Leading);
    if address == 0 {
        return (position <= bytes.len()).then_some(position);
    }
    let leading = program.set_at(address);
    while !leading.has_byte(*bytes.get(position)?) {
        position += 1;
    }
    Some(position)
}
