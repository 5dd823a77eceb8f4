//! JavaScript's arithmetic on doubles, where it differs from Rust's.

pub mod natural;
pub mod parse;
mod rounded;
mod text;

pub use crate::math::floor;
pub use parse::{from_text, parse_digit, parse_float, parse_int};
pub use rounded::{to_exponential, to_fixed, to_precision, to_shortest_exponential};
pub use text::{integer_to_radix, integer_to_text, to_radix, to_text};

const SAFE_LIMIT: i64 = (1 << 53) - 1;

#[inline(always)]
pub fn is_truthy(value: f64) -> bool {
    value.abs() > 0.0
}

/// ToInt32: the integer part, modulo 2^32.
#[inline(always)]
pub fn to_int32(value: f64) -> i32 {
    if value.abs() < i64::MAX as f64 {
        // SAFETY: the value is finite and within the range of `i64`.
        unsafe { value.to_int_unchecked::<i64>() as i32 }
    } else {
        huge_to_int32(value)
    }
}

#[cold]
fn huge_to_int32(value: f64) -> i32 {
    let bits = value.to_bits();
    let shift = (bits >> 52 & 0x7ff) as u32 - 1075;
    let magnitude = (bits as i32).checked_shl(shift).unwrap_or(0);
    if value < 0.0 {
        magnitude.wrapping_neg()
    } else {
        magnitude
    }
}

/// ToIntegerOrInfinity, with the infinities held at the largest safe integer.
#[inline]
pub fn to_integer(value: f64) -> i64 {
    (value as i64).clamp(-SAFE_LIMIT, SAFE_LIMIT)
}

/// The value as an array index, or -1 if it is not a whole number.
#[inline(always)]
pub fn to_index(value: f64) -> i64 {
    let index = value as i64;
    if index as f64 == value {
        index.min(SAFE_LIMIT)
    } else {
        -1
    }
}

#[inline]
pub fn remainder(dividend: f64, divisor: f64) -> f64 {
    let (whole_dividend, whole_divisor) = (dividend as i64, divisor as i64);
    let exact = whole_dividend as f64 == dividend && whole_divisor as f64 == divisor;
    if exact && (1..=SAFE_LIMIT).contains(&whole_divisor) && whole_dividend.unsigned_abs() < 1 << 62
    {
        return ((whole_dividend % whole_divisor) as f64).copysign(dividend);
    }
    inexact_remainder(dividend, divisor)
}

/// `%` of integers, which gives -0 for some negative dividends.
#[inline(always)]
pub fn signed_remainder(dividend: i64, divisor: i64) -> f64 {
    match dividend.checked_rem(divisor) {
        Some(0) if dividend < 0 => -0.0,
        Some(remainder) => remainder as f64,
        None => f64::NAN,
    }
}

/// By long division of the mantissas. `libm` has ten times the code, to be quick on huge quotients.
#[inline(never)]
fn inexact_remainder(dividend: f64, divisor: f64) -> f64 {
    /// The bits that a mantissa leaves free in a word.
    const STEP: i32 = 11;
    if dividend.abs() < divisor.abs() {
        return dividend;
    }
    if !dividend.is_finite() || !is_truthy(divisor) {
        return f64::NAN;
    }
    // Calling itself also keeps wasm-opt from inlining this into the frame of a recursive caller.
    if dividend < 0.0 {
        return -inexact_remainder(-dividend, divisor);
    }
    let ((mut rest, above), (modulus, exponent)) = (decompose(dividend), decompose(divisor));
    let mut distance = above - exponent;
    loop {
        rest = (rest << distance.min(STEP)) % modulus.max(1);
        distance -= STEP;
        if distance <= 0 {
            break;
        }
    }
    // The result is a double, so both steps are exact. The quotient is the divisor's last place.
    rest as f64 * (divisor.abs() / modulus as f64)
}

/// The magnitude of a finite value as `mantissa * 2^exponent`.
pub fn decompose(value: f64) -> (u64, i32) {
    let fraction = value.to_bits() & ((1 << 52) - 1);
    match (value.to_bits() >> 52 & 0x7ff) as i32 {
        0 => (fraction, -1074),
        biased => (fraction | 1 << 52, biased - 1075),
    }
}
