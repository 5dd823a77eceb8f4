//! `Math`, where it is not a function of `libm` as it stands.

pub use libm::{
    acos, asin, asinh, atan, atan2, atanh, cbrt, cos, cosh, exp, expm1, log, log10, log1p, log2,
    sin, sinh, tan, tanh,
};

/// `core` has no stable way to ask for these instructions, but LLVM knows them by their C names.
mod instruction {
    unsafe extern "C" {
        pub safe fn floor(value: f64) -> f64;
        pub safe fn ceil(value: f64) -> f64;
        pub safe fn trunc(value: f64) -> f64;
        pub safe fn sqrt(value: f64) -> f64;
    }
}

pub use instruction::{ceil, floor, trunc};

#[inline(always)]
pub fn sqrt(value: f64) -> f64 {
    // LLVM uses the instruction only where C's function could not set `errno`.
    if value < 0.0 {
        f64::NAN
    } else {
        instruction::sqrt(value.abs()).copysign(value)
    }
}

/// `libm` gives a number for some negative values.
#[inline]
pub fn acosh(value: f64) -> f64 {
    if value < 1.0 {
        f64::NAN
    } else {
        libm::acosh(value)
    }
}

#[inline(always)]
pub fn abs(value: f64) -> f64 {
    value.abs()
}

/// A half goes up, and -0.5 to -0.
#[inline]
pub fn round(value: f64) -> f64 {
    let above = ceil(value);
    if above - 0.5 > value {
        above - 1.0
    } else {
        above
    }
}

#[inline(always)]
pub fn fround(value: f32) -> f32 {
    value
}

#[inline(always)]
pub fn leading_zeros(value: u32) -> u8 {
    value.leading_zeros() as u8
}

#[inline]
pub fn min(left: f64, right: f64) -> f64 {
    if left < right {
        left
    } else if right < left {
        right
    } else {
        // The bits of a NaN survive this, and so does the sign of -0.
        f64::from_bits(left.to_bits() | right.to_bits())
    }
}

#[inline]
pub fn max(left: f64, right: f64) -> f64 {
    -min(-left, -right)
}
