//! Taking doubles apart. The functions of this folder choose their way by the upper 32 bits.

pub use instruction::{ceil, floor, trunc};

/// `core` has no stable way to ask for these instructions, but LLVM knows them by their C names.
mod instruction {
    unsafe extern "C" {
        pub safe fn floor(value: f64) -> f64;
        pub safe fn ceil(value: f64) -> f64;
        pub safe fn trunc(value: f64) -> f64;
        pub safe fn sqrt(value: f64) -> f64;
    }
}

#[inline(always)]
pub fn sqrt(value: f64) -> f64 {
    // LLVM uses the instruction only where C's function could not set `errno`.
    if value < 0.0 {
        f64::NAN
    } else {
        instruction::sqrt(value.abs()).copysign(value)
    }
}

/// The upper 32 bits of the magnitude: the exponent, and 20 bits of the fraction.
#[inline(always)]
pub fn upper(value: f64) -> u32 {
    (value.abs().to_bits() >> 32) as u32
}

#[inline(always)]
pub fn of_upper(bits: u32) -> f64 {
    f64::from_bits(u64::from(bits) << 32)
}

/// Without its lower 32 bits, so that its product with another such number is exact.
#[inline(always)]
pub fn shortened(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & !0xffff_ffff)
}

/// For an exponent of a normal number.
#[inline(always)]
pub fn two_to(exponent: i32) -> f64 {
    of_upper(((exponent + 1023) << 20) as u32)
}

/// A positive, finite number as a factor from 1 to 2, and a power of two.
#[inline(always)]
pub fn normalised(value: f64) -> (f64, i32) {
    let (value, bias) = match value < f64::MIN_POSITIVE {
        true => (value * two_to(54), 1023 + 54),
        false => (value, 1023),
    };
    let fraction = value.to_bits() & ((1 << 52) - 1);
    let factor = f64::from_bits(fraction | 1f64.to_bits());
    (factor, (value.to_bits() >> 52) as i32 - bias)
}

/// By Horner's rule, from the constant term on.
macro_rules! polynomial {
    ($at:ident; $last:expr) => { $last };
    ($at:ident; $first:expr, $($others:expr),+) => { $first + $at * polynomial!($at; $($others),+) };
}
pub(super) use polynomial;
