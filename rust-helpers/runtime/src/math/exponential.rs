//! `exp`, the hyperbolic functions and their inverses.

use super::logarithm::{log, log1p};
use super::parts::{sqrt, upper};
use core::f64::consts::{E, LN_2};
use libm::expm1;

/// Below this, the odd functions here equal their argument.
const TINY: f64 = 1.0 / (1 << 28) as f64;
/// From here on, `exp(-value)` is lost beside `exp(value)`.
const LARGE: f64 = 22.0;
const TWO: u32 = 0x4000_0000;
const TWO_TO_28: u32 = 0x41b0_0000;

#[inline]
pub fn exp(value: f64) -> f64 {
    if value == 1.0 {
        E
    } else {
        libm::exp(value)
    }
}

/// It is finite a little longer than `exp` is.
fn half_of_exp(size: f64) -> f64 {
    if upper(size) < 0x4086_2e42 {
        return 0.5 * exp(size);
    }
    let root = exp(0.5 * size);
    0.5 * root * root
}

pub fn cosh(value: f64) -> f64 {
    let size = value.abs();
    if upper(size) < 0x3fd6_2e43 {
        let growth = expm1(size);
        1.0 + growth * growth / (2.0 * (1.0 + growth))
    } else if size < LARGE {
        let power = exp(size);
        0.5 * power + 0.5 / power
    } else {
        half_of_exp(size)
    }
}

/// An odd function, from what it gives for a magnitude that is not tiny.
#[inline(always)]
fn odd(value: f64, of_size: impl FnOnce(f64) -> f64) -> f64 {
    if value.abs() < TINY {
        return value;
    }
    of_size(value.abs()).copysign(value)
}

pub fn sinh(value: f64) -> f64 {
    odd(value, |size| {
        let growth = expm1(size);
        match size {
            ..1.0 => 0.5 * (2.0 * growth - growth * growth / (growth + 1.0)),
            1.0..LARGE => 0.5 * (growth + growth / (growth + 1.0)),
            _ => half_of_exp(size),
        }
    })
}

pub fn tanh(value: f64) -> f64 {
    odd(value, |size| match size {
        ..1.0 => {
            let decay = expm1(-2.0 * size);
            -decay / (decay + 2.0)
        }
        LARGE.. => 1.0,
        _ => 1.0 - 2.0 / (expm1(2.0 * size) + 2.0),
    })
}

pub fn acosh(value: f64) -> f64 {
    let excess = value - 1.0;
    match upper(value) {
        _ if value < 1.0 => f64::NAN,
        ..=TWO => log1p(excess + sqrt(2.0 * excess + excess * excess)),
        TWO_TO_28.. => log(value) + LN_2,
        _ => log(2.0 * value - 1.0 / (value + sqrt(value * value - 1.0))),
    }
}

pub fn asinh(value: f64) -> f64 {
    odd(value, |size| {
        let square = size * size;
        match upper(size) {
            ..=TWO => log1p(size + square / (1.0 + sqrt(1.0 + square))),
            bits if bits > TWO_TO_28 => log(size) + LN_2,
            _ => log(2.0 * size + 1.0 / (sqrt(square + 1.0) + size)),
        }
    })
}

pub fn atanh(value: f64) -> f64 {
    odd(value, |size| {
        let twice = size + size;
        match size {
            ..0.5 => 0.5 * log1p(twice + twice * size / (1.0 - size)),
            0.5..=1.0 => 0.5 * log1p(twice / (1.0 - size)),
            _ => f64::NAN,
        }
    })
}
