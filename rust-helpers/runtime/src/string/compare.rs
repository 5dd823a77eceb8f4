//! Equality, order and hashing.

use super::index::{length, unit_at, wide_units};
use super::Str;
use crate::table::Key;

#[inline]
pub fn equals(left: &Str, right: &Str) -> bool {
    left.bytes() == right.bytes()
}

#[inline]
pub fn equals_unit(text: &Str, unit: u16) -> bool {
    match text.bytes() {
        [byte] => u16::from(*byte) == unit,
        [_, _] | [_, _, _] => unit >= 0x80 && length(text) == 1 && unit_at(text, 0) == Some(unit),
        _ => false,
    }
}

/// The order of UTF-16 units: below, at or above zero.
pub fn compare(left: &Str, right: &Str) -> i32 {
    let (first, second) = (left.bytes(), right.bytes());
    let Some(place) = first.iter().zip(second).position(|(a, b)| a != b) else {
        return first.len().cmp(&second.len()) as i32;
    };
    // Bytes and units disagree only among surrogates and the characters above them.
    if first[place].min(second[place]) >= 0xed {
        return wide_units(left).cmp(wide_units(right)) as i32;
    }
    i32::from(first[place]) - i32::from(second[place])
}

impl Key for Str {
    fn hash(&self) -> u32 {
        let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        let hash = self.bytes().iter().fold(0x811c_9dc5, step);
        hash ^ hash >> 15
    }

    #[inline]
    fn same(&self, other: &Self) -> bool {
        equals(self, other)
    }
}
