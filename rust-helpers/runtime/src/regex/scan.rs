//! Passing quickly over the places where no match can start.

use super::program::{Header, Place};

const ONES: u64 = u64::MAX / 0xff;
pub(super) const HIGH_BITS: u64 = ONES << 7;

/// Eight bytes as one number, if the text has so many from there on.
#[inline(always)]
pub(super) fn eight_at(bytes: &[u8], position: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(position..)?.first_chunk()?))
}

/// The next place that has the landmark's first and last bytes.
#[inline(always)]
fn find_landmark(bytes: &[u8], mut position: usize, landmark: usize) -> Option<usize> {
    let (first, last, distance) = (landmark as u8, (landmark >> 8) as u8, (landmark >> 16) - 1);
    let (firsts, lasts) = (ONES * u64::from(first), ONES * u64::from(last));
    let ends = bytes.get(distance..)?;
    let starts = &bytes[..ends.len()];
    while position + 8 <= ends.len() {
        let differences = eight_at(starts, position)? ^ firsts | eight_at(ends, position)? ^ lasts;
        // The lowest of these bits is exactly that of the first byte that is zero.
        let zeros = differences.wrapping_sub(ONES) & !differences & HIGH_BITS;
        if zeros != 0 {
            return Some(position + zeros.trailing_zeros() as usize / 8);
        }
        position += 8;
    }
    (position..ends.len()).find(|&index| starts[index] == first && ends[index] == last)
}

/// The first place from `position` on where a match could start. `known_end` lies just after the
/// last landmark found, so that each is looked for once.
#[inline(always)]
pub(super) fn next_start(
    program: Place,
    bytes: &[u8],
    mut position: usize,
    known_end: &mut usize,
) -> Option<usize> {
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
