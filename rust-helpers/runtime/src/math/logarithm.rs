//! Logarithms.

use super::parts::{normalised, polynomial, upper};
use core::f64::consts::LOG10_E;

/// The logarithm of two, in a part that any exponent multiplies exactly, and the rest.
const LN_2: (f64, f64) = (0.6931471803691238, 1.9082149292705877e-10);
const LOG10_2: (f64, f64) = (0.30102999566361177, 3.694239077158931e-13);
/// Near 2/3, 2/5, 2/7 and so on: the series of `2 atanh`, tuned for its range.
const SERIES: [f64; 7] = [
    0.6666666666666735,
    0.3999999999940942,
    0.2857142874366239,
    0.22222198432149784,
    0.1818357216161805,
    0.15313837699209373,
    0.14798198605116586,
];

/// The logarithm in any base, of what is not positive and finite.
#[inline(always)]
fn at_the_ends(value: f64) -> Option<f64> {
    match value {
        f64::INFINITY => Some(value),
        0.0 => Some(f64::NEG_INFINITY),
        _ if value > 0.0 => None,
        _ => Some(f64::NAN),
    }
}

#[inline(always)]
fn fraction_of(factor: f64) -> u32 {
    upper(factor) & 0xf_ffff
}

pub fn log(value: f64) -> f64 {
    if let Some(outcome) = at_the_ends(value) {
        return outcome;
    }
    let (mut factor, mut exponent) = normalised(value);
    let fraction = fraction_of(factor);
    if fraction >= 0x6_a09c {
        (factor, exponent) = (factor * 0.5, exponent + 1);
    }
    let excess = factor - 1.0;
    let low = f64::from(exponent) * LN_2.1;
    let ratio = excess / (2.0 + excess);
    let square = ratio * ratio;
    let fourth = square * square;
    let series = square * (polynomial!(fourth; SERIES[0], SERIES[2], SERIES[4], SERIES[6]))
        + fourth * (polynomial!(fourth; SERIES[1], SERIES[3], SERIES[5]));
    // How far the logarithm of the factor falls short of its excess over one.
    let shortfall = match fraction {
        0 | 0xf_fffe.. => excess * excess * (0.5 - 1.0 / 3.0 * excess) - low,
        0x6_147a..=0x6_b851 => {
            let half_square = 0.5 * excess * excess;
            half_square - (ratio * (half_square + series) + low)
        }
        _ => ratio * (excess - series) - low,
    };
    f64::from(exponent) * LN_2.0 - (shortfall - excess)
}

pub fn log10(value: f64) -> f64 {
    if let Some(outcome) = at_the_ends(value) {
        return outcome;
    }
    // Both terms keep one sign, so that nothing cancels.
    let (factor, exponent) = match normalised(value) {
        (factor, exponent @ ..0) => (factor * 0.5, exponent + 1),
        parts => parts,
    };
    let exponent = f64::from(exponent);
    (exponent * LOG10_2.1 + LOG10_E * log(factor)) + exponent * LOG10_2.0
}

/// `1 + value` as an excess over one, a power of two, and the share of the sum that rounding lost.
/// The last part tells whether the excess is tiny.
#[inline(always)]
fn plus_one(value: f64) -> (f64, f64, f64, bool) {
    let limit = if value > 0.0 {
        0x3fda_8279
    } else {
        0x3fd2_bec4
    };
    if upper(value) <= limit {
        return (value, 0.0, 0.0, false);
    }
    let is_huge = upper(value) >= 0x4340_0000;
    let sum = if is_huge { value } else { 1.0 + value };
    let (factor, exponent) = normalised(sum);
    let lost = match exponent {
        _ if is_huge => 0.0,
        1.. => 1.0 - (sum - value),
        _ => value - (sum - 1.0),
    };
    let fraction = fraction_of(factor);
    let (factor, exponent) = match fraction {
        ..0x6_a09e => (factor, exponent),
        _ => (factor * 0.5, exponent + 1),
    };
    let is_tiny = matches!(fraction, 0 | 0xf_fffd..);
    (factor - 1.0, exponent.into(), lost / sum, is_tiny)
}

pub fn log1p(value: f64) -> f64 {
    if let Some(outcome) = at_the_ends(1.0 + value) {
        return outcome;
    }
    if upper(value) < 0x3e20_0000 {
        return value - value * value * 0.5;
    }
    let (excess, exponent, lost, is_tiny) = plus_one(value);
    let low = exponent * LN_2.1 + lost;
    let half_square = 0.5 * excess * excess;
    let shortfall = if is_tiny {
        half_square * (1.0 - 2.0 / 3.0 * excess) - low
    } else {
        let ratio = excess / (2.0 + excess);
        let square = ratio * ratio;
        let [first, second, third, fourth, fifth, sixth, seventh] = SERIES;
        let series =
            square * (polynomial!(square; first, second, third, fourth, fifth, sixth, seventh));
        half_square - (ratio * (half_square + series) + low)
    };
    exponent * LN_2.0 - (shortfall - excess)
}
