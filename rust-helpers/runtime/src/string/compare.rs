//! Equality, order and hashing.

use super::index::wide_units;
use super::{Str, WORD};
use crate::key::{mix, Key};

#[inline]
pub fn equals(left: &Str, right: &Str) -> bool {
    // SAFETY: the bytes are those of a string, and the sizes have been compared.
    left.size() == right.size() && unsafe { starts_as(left, right.bytes()) }
}

/// # Safety
/// The text has as many bytes as these, from any of which a block can be read.
#[inline(always)]
pub unsafe fn starts_as(text: &Str, bytes: &[u8]) -> bool {
    same_bytes(text.bytes().as_ptr(), bytes)
}

/// # Safety
/// As many bytes lie at `start`, and a block can be read from any on either side.
#[inline(never)]
pub(super) unsafe fn same_bytes(start: *const u8, bytes: &[u8]) -> bool {
    let word_at =
        |start: *const u8, offset| ((start as usize + offset) as *const u64).read_unaligned();
    let difference = |offset: usize| word_at(start, offset) ^ word_at(bytes.as_ptr(), offset);
    let (size, mut offset) = (bytes.len(), 0);
    while offset + WORD < size {
        if difference(offset) != 0 {
            return false;
        }
        offset += WORD;
    }
    size == 0 || without_junk(difference(offset), size) == 0
}

/// Shifts out of a string's last word the bytes that lie past its end.
#[inline(always)]
fn without_junk(word: u64, size: usize) -> u64 {
    word.wrapping_shl((size as u32).wrapping_neg().wrapping_mul(8))
}

/// The order of UTF-16 units: below, at or above zero.
pub fn compare(left: &Str, right: &Str) -> i32 {
    let (first, second) = (left.bytes(), right.bytes());
    let (shorter, mut place) = (first.len().min(second.len()), 0);
    while place < shorter {
        let differences = left.word_at(place) ^ right.word_at(place);
        place += differences.trailing_zeros() as usize / 8;
        if differences != 0 {
            break;
        }
    }
    let (Some(&ours), Some(&theirs)) = (first.get(place), second.get(place)) else {
        return first.len() as i32 - second.len() as i32;
    };
    // Bytes and units disagree only among surrogates and the characters above them.
    if ours.min(theirs) >= 0xed {
        return wide_units(left).cmp(wide_units(right)) as i32;
    }
    i32::from(ours) - i32::from(theirs)
}

impl Key for Str {
    fn hash(&self) -> u32 {
        let (size, mut offset) = (self.size(), 0);
        if size == 0 {
            return 0;
        }
        let mut hash = size as u64;
        while offset + WORD < size {
            hash = (hash ^ self.word_at(offset)).wrapping_mul(0xff51_afd7_ed55_8ccd);
            hash ^= hash >> 32;
            offset += WORD;
        }
        mix(hash ^ without_junk(self.word_at(offset), size))
    }

    #[inline]
    fn same(&self, other: &Self) -> bool {
        equals(self, other)
    }
}
