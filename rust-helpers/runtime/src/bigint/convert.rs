//! Bigints to and from numbers, text and bytes.

use super::{words, BigInt};
use crate::list::List;
use crate::number::natural::Natural;
use crate::number::parse::{split_digits, split_radix, split_sign};
use crate::number::{decompose, integer_to_text};
use crate::string::{self, Str};

impl BigInt {
    /// From a sign and the words of the magnitude, the least significant first.
    #[inline(always)]
    pub fn from_words(negative: bool, words: &[u32]) -> Self {
        if words.len() > 4 {
            return Self::from_magnitude(negative, words);
        }
        let step = |bits: u128, &word: &u32| bits << 32 | u128::from(word);
        match words.iter().rfold(0, step) {
            bits @ 1.. if negative => Self::inline(bits.wrapping_neg(), true),
            bits => Self::inline(bits, false),
        }
    }

    /// From two's complement, the most significant byte first. No bytes are zero.
    pub fn from_signed_bytes(bytes: &[u8]) -> Self {
        let sign = bytes.first().map_or(0, |&first| (first as i8 >> 7) as u8);
        let mut rising = bytes.iter().rev();
        Self::build(bytes.len().div_ceil(4), &mut |_| {
            u32::from_le_bytes(core::array::from_fn(|_| *rising.next().unwrap_or(&sign)))
        })
    }

    /// As two's complement in the fewest bytes, at least one, the most significant first.
    pub fn to_signed_bytes(&self) -> List<u8> {
        let mut bytes = List::default();
        for index in 0..4 * self.word_count() {
            bytes.push((self.word(index / 4) >> (8 * (index % 4))) as u8);
        }
        while matches!(*bytes, [.., below, last] if last == (below as i8 >> 7) as u8) {
            bytes.pop();
        }
        bytes.reverse();
        bytes
    }
}

/// For a whole number.
#[inline]
pub fn from_float(value: f64) -> BigInt {
    if value.abs() < i64::MAX as f64 {
        return BigInt::from_i64(value as i64);
    }
    let (mantissa, exponent) = decompose(value);
    let signed = mantissa as i64 * if value < 0.0 { -1 } else { 1 };
    words::shift(&BigInt::from_i64(signed), exponent.into())
}

#[inline(always)]
pub fn to_float(value: &BigInt) -> f64 {
    match (value.to_i64(), value.to_u64()) {
        (Some(signed), _) => signed as f64,
        (_, Some(unsigned)) => unsigned as f64,
        _ => wide_to_float(&value.alias()),
    }
}

#[inline(never)]
fn wide_to_float(value: &BigInt) -> f64 {
    let sign = if value.is_negative() { -1.0 } else { 1.0 };
    sign * value.magnitude().into_float(0, false)
}

/// `BigInt(text)`, unless that is no integer.
pub fn from_text(text: &Str) -> Option<BigInt> {
    let text = string::trimmed(text.bytes());
    let (negative, unsigned) = split_sign(text);
    let (radix, unprefixed) = split_radix(text).unwrap_or((10, unsigned));
    let (digits, rest) = split_digits(unprefixed, radix);
    let valid = rest.is_empty() && digits.is_empty() == text.is_empty();
    valid.then(|| BigInt::from_magnitude(negative, &Natural::from_digits(digits, radix).0))
}

#[inline]
pub fn to_text(value: &BigInt) -> Str {
    match value.to_i64() {
        Some(narrow) => integer_to_text(narrow),
        None => to_radix(&value.alias(), 10),
    }
}

/// For a radix from 2 to 36.
#[inline(never)]
pub fn to_radix(value: &BigInt, radix: u32) -> Str {
    let mut digits = value.magnitude().into_digits(radix);
    if value.is_negative() {
        digits.insert(0, b'-');
    }
    string::from_bytes(&digits)
}
