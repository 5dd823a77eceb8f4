//! Finite numbers as text with a chosen number of digits, rounded from their exact values.

use super::natural::Natural;
use super::parse::{power_of_ten, split_digits, split_exponent, LARGEST_EXACT_POWER};
use super::text::scaled_to_text;
use super::{decompose, floor, integer_to_text};
use crate::list::List;
use crate::string::{self, Str};

/// The value `0.digits * 10^point`, in which the first digit is zero only for zero.
struct Decimal {
    negative: bool,
    digits: List<u8>,
    point: i32,
}

impl Decimal {
    fn exact(value: f64) -> Self {
        let (mantissa, exponent) = decompose(value);
        let zeros = mantissa.trailing_zeros() % 64;
        let exponent = if mantissa == 0 {
            0
        } else {
            exponent + zeros as i32
        };
        let mut natural = Natural::from_u64(mantissa >> zeros);
        natural.multiply_by_power(if exponent < 0 { 5 } else { 2 }, exponent.unsigned_abs());
        let digits = natural.into_digits(10);
        Self {
            negative: value < 0.0,
            point: digits.len() as i32 + exponent.min(0),
            digits,
        }
    }

    /// With the fewest digits that tell the value from its neighbours.
    fn shortest(value: f64) -> Self {
        let mut buffer = ryu_js::Buffer::new();
        let (whole, rest) = split_digits(buffer.format(value.abs()).as_bytes(), 10);
        let (fraction, rest) = split_digits(rest.strip_prefix(b".").unwrap_or(rest), 10);
        let mut digits = List::default();
        let mut point = whole.len() as i32 + split_exponent(rest).0;
        for &digit in whole.iter().chain(fraction) {
            if digit == b'0' && digits.is_empty() && value != 0.0 {
                point -= 1;
            } else {
                digits.push(digit);
            }
        }
        while let [_, .., b'0'] = *digits {
            digits.pop();
        }
        Self {
            negative: value < 0.0,
            digits,
            point,
        }
    }

    fn digit(&self, place: i32) -> u8 {
        *self.digits.get(place as usize).unwrap_or(&b'0')
    }

    /// Rounds at `count` digits, with a half going up. Later digits are left as they were.
    fn rounded(mut self, count: i32) -> Self {
        if self.digit(count) < b'5' {
            return self;
        }
        for digit in self.digits.iter_mut().take(count as usize).rev() {
            if *digit < b'9' {
                *digit += 1;
                return self;
            }
            *digit = b'0';
        }
        self.digits.insert(0, b'1');
        self.point += 1;
        self
    }

    /// With the point after `point` digits, and `decimals` digits after it.
    fn text(&self, point: i32, decimals: i32) -> Str {
        let mut text = List::default();
        if self.negative {
            text.push(b'-');
        }
        for place in (point - 1).min(0)..point + decimals {
            if place == point {
                text.push(b'.');
            }
            text.push(self.digit(place));
        }
        string::from_bytes(&text)
    }

    fn scientific(&self, decimals: i32) -> Str {
        let marker: &[u8] = if self.point > 0 { b"e+" } else { b"e" };
        let marked = string::concat(self.text(1, decimals), &string::from_bytes(marker));
        string::concat(marked, &integer_to_text(i64::from(self.point) - 1))
    }
}

#[inline]
pub fn to_fixed(value: f64, decimals: i32) -> Str {
    let scaled = value.abs() * power_of_ten(decimals as u32);
    let whole = floor(scaled);
    // The product is rounded, which can bring it to a half but never past one.
    if decimals as u32 > LARGEST_EXACT_POWER || scaled >= 1e15 || scaled - whole == 0.5 {
        return exactly_fixed(value, decimals);
    }
    let digits = whole as u64 + u64::from(scaled - whole > 0.5);
    scaled_to_text(value < 0.0, digits, decimals)
}

#[inline(never)]
fn exactly_fixed(value: f64, decimals: i32) -> Str {
    let exact = Decimal::exact(value);
    let count = exact.point + decimals;
    let rounded = exact.rounded(count);
    rounded.text(rounded.point, decimals)
}

pub fn to_exponential(value: f64, decimals: i32) -> Str {
    Decimal::exact(value)
        .rounded(decimals + 1)
        .scientific(decimals)
}

pub fn to_precision(value: f64, count: i32) -> Str {
    let rounded = Decimal::exact(value).rounded(count);
    if rounded.point < -5 || rounded.point > count {
        rounded.scientific(count - 1)
    } else {
        rounded.text(rounded.point, count - rounded.point)
    }
}

pub fn to_shortest_exponential(value: f64) -> Str {
    let shortest = Decimal::shortest(value);
    shortest.scientific(shortest.digits.len() as i32 - 1)
}
