//! Text as numbers. `core`'s parser would add a table of 10 KB.

use super::natural::{digit_value, Natural};
use crate::string::{self, Str};

/// More digits than these cannot move a value across the midpoint of two doubles.
const SIGNIFICANT_DIGITS: i32 = 780;
pub(super) const LARGEST_EXACT_POWER: u32 = 22;
const POINT: u8 = b'.'.wrapping_sub(b'0');

/// Whether the text starts with a minus, and what follows a sign.
pub fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

/// The radix that a prefix such as `0x` names, and what follows it.
pub fn split_radix(text: &[u8]) -> Option<(u32, &[u8])> {
    match text {
        [b'0', b'x' | b'X', rest @ ..] => Some((16, rest)),
        [b'0', b'o' | b'O', rest @ ..] => Some((8, rest)),
        [b'0', b'b' | b'B', rest @ ..] => Some((2, rest)),
        _ => None,
    }
}

/// The digits at the start, and the rest.
#[inline(never)]
pub fn split_digits(text: &[u8], radix: u32) -> (&[u8], &[u8]) {
    let digits = text.iter().take_while(|&&byte| digit_value(byte) < radix);
    text.split_at(digits.count().min(text.len()))
}

fn with_sign(negative: bool, magnitude: f64) -> f64 {
    if negative {
        -magnitude
    } else {
        magnitude
    }
}

pub(super) fn split_exponent(text: &[u8]) -> (i32, &[u8]) {
    let [b'e' | b'E', signed @ ..] = text else {
        return (0, text);
    };
    let (negative, unsigned) = split_sign(signed);
    let (digits, rest) = split_digits(unsigned, 10);
    if digits.is_empty() {
        return (0, text);
    }
    let step = |value: i32, &digit: &u8| value.min(1 << 26) * 10 + i32::from(digit - b'0');
    let magnitude = digits.iter().fold(0, step);
    (if negative { -magnitude } else { magnitude }, rest)
}

/// The decimal number at the start, or NaN, and the rest of the text.
#[inline(never)]
pub fn split_decimal(text: &[u8]) -> (f64, &[u8]) {
    let (negative, unsigned) = split_sign(text);
    if let Some((b"Infinity", rest)) = unsigned.split_first_chunk() {
        return (with_sign(negative, f64::INFINITY), rest);
    }
    let (whole, rest) = split_digits(unsigned, 10);
    let (fraction, rest) = match rest {
        [b'.', after @ ..] => split_digits(after, 10),
        _ => (&[][..], rest),
    };
    if whole.is_empty() && fraction.is_empty() {
        return (f64::NAN, text);
    }
    let (exponent, rest) = split_exponent(rest);
    let magnitude = decimal_value([whole, fraction], exponent - fraction.len() as i32);
    (with_sign(negative, magnitude), rest)
}

#[inline(always)]
pub(super) fn power_of_ten(exponent: u32) -> f64 {
    (0..exponent).fold(1.0, |power, _| power * 10.0)
}

/// The digits of both parts as one whole number, times `10^exponent`.
fn decimal_value(parts: [&[u8]; 2], exponent: i32) -> f64 {
    let mut small = 0_u64;
    for part in parts {
        for &digit in part {
            small = small.min(1 << 54) * 10 + u64::from(digit - b'0');
        }
    }
    if small > 1 << 53 || exponent.unsigned_abs() > LARGEST_EXACT_POWER {
        return exact_decimal_value(parts, exponent);
    }
    // Both operands are exact, so the one rounding is right.
    let power = power_of_ten(exponent.unsigned_abs());
    if exponent < 0 {
        small as f64 / power
    } else {
        small as f64 * power
    }
}

#[cold]
fn exact_decimal_value(parts: [&[u8]; 2], mut exponent: i32) -> f64 {
    let mut natural = Natural::default();
    let (mut count, mut inexact) = (0, false);
    for part in parts {
        for &digit in part {
            if count < SIGNIFICANT_DIGITS {
                natural.multiply_add(10, u32::from(digit - b'0'));
                count += i32::from(!natural.0.is_empty());
            } else {
                inexact |= digit != b'0';
                exponent += 1;
            }
        }
    }
    // Past these bounds the value is zero or infinite anyway.
    let exponent = exponent.clamp(-330 - count, 310);
    let tenths = exponent.min(0).unsigned_abs();
    // Dividing by five loses less than three bits, so the quotient keeps at least 64.
    let extra_bits = 64 + 3 * tenths;
    natural.multiply_by_power(5, exponent.max(0) as u32);
    natural.multiply_by_power(2, extra_bits);
    inexact |= natural.divide_by_power(5, tenths);
    natural.into_float(exponent - extra_bits as i32, inexact)
}

#[inline(never)]
fn integer_value(digits: &[u8], radix: u32) -> f64 {
    if digits.is_empty() {
        return f64::NAN;
    }
    let step = |value: u64, &digit: &u8| {
        value.min(1 << 54) * u64::from(radix) + u64::from(digit_value(digit))
    };
    let small = digits.iter().fold(0, step);
    if small <= 1 << 53 {
        return small as f64;
    }
    if radix != 10 && !radix.is_power_of_two() {
        return approximate_integer_value(digits, radix);
    }
    let mut natural = Natural::default();
    for &digit in digits {
        // With this many words it is infinite already.
        if natural.0.len() <= 33 {
            natural.multiply_add(radix, digit_value(digit));
        }
    }
    natural.into_float(0, false)
}

/// The standard lets an odd radix be rounded on the way. These are the steps at which V8 does.
fn approximate_integer_value(digits: &[u8], radix: u32) -> f64 {
    let (mut value, mut part, mut scale) = (0.0, 0, 1);
    for &digit in digits.iter().skip_while(|&&digit| digit == b'0') {
        if scale * radix > u32::MAX / 36 {
            value = value * f64::from(scale) + f64::from(part);
            (part, scale) = (0, 1);
        }
        part = part * radix + digit_value(digit);
        scale *= radix;
    }
    value * f64::from(scale) + f64::from(part)
}

/// The value of a few decimal digits, with or without a point, if that is all there is. Most
/// numbers are such.
#[inline(always)]
fn plain_value(text: &[u8]) -> Option<f64> {
    if !(1..=15).contains(&text.len()) {
        return None;
    }
    let (mut digits, mut scale) = (0_u64, 1.0);
    let mut rest = text.iter();
    loop {
        match rest.next().map(|byte| byte.wrapping_sub(b'0')) {
            Some(digit @ 0..10) => digits = digits * 10 + u64::from(digit),
            Some(POINT) if text.len() > 1 => break,
            Some(_) => return None,
            None => return Some(digits as f64),
        }
    }
    for digit in rest.map(|byte| byte.wrapping_sub(b'0')) {
        digits = digits * 10 + u64::from((digit < 10).then_some(digit)?);
        scale *= 10.0;
    }
    // Both operands are exact, so the one rounding is right.
    Some(digits as f64 / scale)
}

/// `Number(text)`.
#[inline(never)]
pub fn from_text(text: &Str) -> f64 {
    plain_value(text.bytes()).unwrap_or_else(|| from_any_text(text))
}

#[inline(never)]
fn from_any_text(text: &Str) -> f64 {
    let text = string::trimmed(text.bytes());
    let (value, rest) = match split_radix(text) {
        _ if text.is_empty() => return 0.0,
        Some((radix, unprefixed)) => {
            let (digits, rest) = split_digits(unprefixed, radix);
            (integer_value(digits, radix), rest)
        }
        None => split_decimal(text),
    };
    if rest.is_empty() {
        value
    } else {
        f64::NAN
    }
}

pub fn parse_float(text: &Str) -> f64 {
    plain_value(text.bytes())
        .unwrap_or_else(|| split_decimal(string::trimmed_start(text.bytes())).0)
}

#[inline(never)]
pub fn parse_int(text: &Str, radix: i32) -> f64 {
    plain_integer(text.bytes(), radix).unwrap_or_else(|| parse_any_int(text, radix))
}

/// The radix for text that has no prefix, if it is a valid one.
#[inline(always)]
fn plain_radix(radix: i32) -> Option<u32> {
    match radix {
        0 => Some(10),
        2..=36 => Some(radix as u32),
        _ => None,
    }
}

/// The value of a few digits, if that is all there is.
#[inline(always)]
fn plain_integer(text: &[u8], radix: i32) -> Option<f64> {
    let radix = plain_radix(radix)?;
    let most = if radix <= 10 { 15 } else { 10 };
    if !(1..=most).contains(&text.len()) {
        return None;
    }
    let mut value = 0_u64;
    for &byte in text {
        let digit = match radix {
            ..=10 => byte.wrapping_sub(b'0').into(),
            _ => digit_value(byte),
        };
        value = value * u64::from(radix) + u64::from((digit < radix).then_some(digit)?);
    }
    Some(value as f64)
}

/// `parseInt` of one character, given its first unit.
#[inline(always)]
pub fn parse_digit(unit: u16, radix: i32) -> Option<u8> {
    let digit = digit_value(unit.min(0x80) as u8);
    (digit < plain_radix(radix)?).then_some(digit as u8)
}

#[inline(never)]
fn parse_any_int(text: &Str, radix: i32) -> f64 {
    let (negative, unsigned) = split_sign(string::trimmed_start(text.bytes()));
    let (radix, unprefixed) = match (radix, unsigned) {
        (0 | 16, [b'0', b'x' | b'X', rest @ ..]) => (16, rest),
        (0, _) => (10, unsigned),
        (2..=36, _) => (radix as u32, unsigned),
        _ => return f64::NAN,
    };
    let (digits, _) = split_digits(unprefixed, radix);
    with_sign(negative, integer_value(digits, radix))
}
