//! The operators. Each does the work for 64-bit operands inline, and leaves the rest to `words`.

use super::{from_float, words, BigInt};
use crate::math::floor;
use core::mem::ManuallyDrop;

/// Runs a slow path on copies, so that neither operands nor result need a place in memory.
#[inline(always)]
fn slowly(left: &BigInt, right: &BigInt, run: impl FnOnce(&BigInt, &BigInt) -> BigInt) -> BigInt {
    let result = ManuallyDrop::new(run(&left.alias(), &right.alias()));
    ManuallyDrop::into_inner(result.alias())
}

#[inline(always)]
pub fn add(left: &BigInt, right: &BigInt) -> BigInt {
    match (left.narrow(), right.narrow()) {
        (Some(left), Some(right)) => BigInt::from_i128(left + right),
        _ => slowly(left, right, add_wide),
    }
}

/// A hash often adds to a product before it masks it.
#[inline(never)]
fn add_wide(left: &BigInt, right: &BigInt) -> BigInt {
    let (bits, carry) = left.bits().overflowing_add(right.bits());
    match left.top.wrapping_add(right.top).wrapping_add(carry.into()) {
        top @ (0 | -1) if left.is_inline() && right.is_inline() => BigInt::inline(bits, top < 0),
        _ => words::add(left, right, false),
    }
}

#[inline(always)]
pub fn subtract(left: &BigInt, right: &BigInt) -> BigInt {
    match (left.narrow(), right.narrow()) {
        (Some(left), Some(right)) => BigInt::from_i128(left - right),
        _ => slowly(left, right, |left, right| words::add(left, right, true)),
    }
}

/// The high half of a product. Rust's own 128-bit product is a call.
#[inline(always)]
fn high_product(left: u64, right: u64) -> u64 {
    let halves = |value: u64| (value & 0xffff_ffff, value >> 32);
    let ((left_low, left_high), (right_low, right_high)) = (halves(left), halves(right));
    let middle = left_high * right_low + ((left_low * right_low) >> 32);
    let other_middle = left_low * right_high + (middle & 0xffff_ffff);
    left_high * right_high + (middle >> 32) + (other_middle >> 32)
}

#[inline(always)]
pub fn multiply(left: &BigInt, right: &BigInt) -> BigInt {
    if left.narrow().is_none() || right.narrow().is_none() {
        return slowly(left, right, words::multiply);
    }
    // The `high` of a narrow value is all ones if it is negative.
    let high = high_product(left.low, right.low)
        .wrapping_sub(left.high & right.low)
        .wrapping_sub(right.high & left.low);
    let negative = left.top != right.top && high != 0;
    BigInt {
        low: left.low.wrapping_mul(right.low),
        high,
        top: -isize::from(negative),
    }
}

#[inline(always)]
fn divide_either(left: &BigInt, right: &BigInt, wants_remainder: bool) -> BigInt {
    let magnitude = |value: &BigInt| (value.low ^ value.high).wrapping_sub(value.high);
    if left.narrow().is_none() || right.narrow().is_none() {
        return slowly(left, right, |left, right| {
            words::divide(left, right, wants_remainder)
        });
    }
    let (dividend, divisor) = (magnitude(left), magnitude(right).max(1));
    let (result, negative) = if wants_remainder {
        (i128::from(dividend % divisor), left.top != 0)
    } else {
        (i128::from(dividend / divisor), left.top != right.top)
    };
    BigInt::from_i128(if negative { -result } else { result })
}

/// For a divisor that is not zero.
#[inline(always)]
pub fn divide(left: &BigInt, right: &BigInt) -> BigInt {
    divide_either(left, right, false)
}

/// For a divisor that is not zero.
#[inline(always)]
pub fn remainder(left: &BigInt, right: &BigInt) -> BigInt {
    divide_either(left, right, true)
}

macro_rules! bitwise {
    ($name:ident, $operator:tt) => {
        #[inline(always)]
        pub fn $name(left: &BigInt, right: &BigInt) -> BigInt {
            if !left.is_inline() || !right.is_inline() {
                return slowly(left, right, |left, right| {
                    words::combine(left, right, |first, second| first $operator second)
                });
            }
            BigInt::inline(left.bits() $operator right.bits(), left.top $operator right.top != 0)
        }
    };
}

bitwise!(or, |);
bitwise!(xor, ^);
bitwise!(and_wide, &);

#[inline(always)]
pub fn and(left: &BigInt, right: &BigInt) -> BigInt {
    if right.to_u64().is_some() || left.to_u64().is_some() {
        return BigInt::from_u64(left.low & right.low);
    }
    and_wide(left, right)
}

/// A count of bits, held where no value has that many.
#[inline(always)]
fn as_count(count: &BigInt) -> i64 {
    const LIMIT: i64 = 1 << 40;
    match count.to_i64() {
        Some(count) => count.clamp(-LIMIT, LIMIT),
        None if count.is_negative() => -LIMIT,
        None => LIMIT,
    }
}

#[inline(always)]
fn shift(value: &BigInt, count: i64) -> BigInt {
    match (value.narrow(), count) {
        (Some(narrow), 0..=64) => BigInt::inline((narrow as u128) << count, narrow < 0),
        (Some(narrow), -127..0) => BigInt::from_i128(narrow >> -count),
        _ => slowly(value, value, |value, _| words::shift(value, count)),
    }
}

#[inline(always)]
pub fn shift_left(value: &BigInt, count: &BigInt) -> BigInt {
    shift(value, as_count(count))
}

#[inline(always)]
pub fn shift_right(value: &BigInt, count: &BigInt) -> BigInt {
    shift(value, -as_count(count))
}

/// For an exponent that is not negative.
#[inline(never)]
pub fn power(base: &BigInt, exponent: &BigInt) -> BigInt {
    let mut remaining = as_count(exponent);
    if remaining > 1 << 30 {
        if !matches!(base.to_i64(), Some(-1..=1)) {
            crate::heap::out_of_memory();
        }
        remaining = 2 + (exponent.low & 1) as i64;
    }
    let (mut result, mut square) = (BigInt::from_i64(1), base.clone());
    loop {
        if remaining & 1 == 1 {
            result = multiply(&result, &square);
        }
        remaining >>= 1;
        if remaining <= 0 {
            return result;
        }
        square = multiply(&square, &square);
    }
}

/// `BigInt.asUintN`.
#[inline(always)]
pub fn as_uint(value: &BigInt, bits: i64) -> BigInt {
    match bits {
        1..=64 => BigInt::from_u64(value.low & u64::MAX >> (64 - bits)),
        _ => slowly(value, value, |value, _| words::truncate(value, bits, false)),
    }
}

/// `BigInt.asIntN`.
#[inline(always)]
pub fn as_int(value: &BigInt, bits: i64) -> BigInt {
    match bits {
        1..=64 => BigInt::from_i64((value.low << (64 - bits)) as i64 >> (64 - bits)),
        _ => slowly(value, value, |value, _| words::truncate(value, bits, true)),
    }
}

/// Below, at or above zero.
#[inline(always)]
pub fn compare(left: &BigInt, right: &BigInt) -> i32 {
    match (left.narrow(), right.narrow()) {
        (Some(left), Some(right)) => left.cmp(&right) as i32,
        _ => words::compare(&left.alias(), &right.alias()),
    }
}

/// As `compare`, for a number that is not NaN.
pub fn compare_float(left: &BigInt, right: f64) -> i32 {
    if right.is_infinite() {
        return if right < 0.0 { 1 } else { -1 };
    }
    match compare(left, &from_float(floor(right))) {
        0 if floor(right) < right => -1,
        order => order,
    }
}
