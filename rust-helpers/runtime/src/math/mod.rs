//! `Math`, to the last bit as in Node.
//!
//! V8 has the methods and coefficients of Sun's fdlibm. `libm` has since changed the order of some
//! operations, and so rounds otherwise. Those functions are written here, in fdlibm's order.

mod angles;
mod exponential;
mod logarithm;
mod parts;
mod power;

pub use angles::{atan2, cos, sin, tan};
pub use exponential::{acosh, asinh, atanh, cosh, exp, sinh, tanh};
pub use libm::{acos, asin, atan, expm1, log2};
pub use logarithm::{log, log10, log1p};
pub use parts::{ceil, floor, sqrt, trunc};
pub use power::{cbrt, pow};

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
        tied_min(left, right)
    }
}

#[inline]
pub fn max(left: f64, right: f64) -> f64 {
    if left > right {
        left
    } else if right > left {
        right
    } else {
        -tied_min(-left, -right)
    }
}

/// For two that are equal, or of which one is NaN. A sum of zeros is -0 only if both are.
#[inline(always)]
fn tied_min(left: f64, right: f64) -> f64 {
    if left != right {
        f64::NAN
    } else if left == 0.0 {
        -(-left - right)
    } else {
        left
    }
}
