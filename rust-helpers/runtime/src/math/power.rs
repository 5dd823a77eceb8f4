//! Powers and cube roots.

use super::parts::{normalised, of_upper, polynomial, shortened, sqrt, trunc, two_to, upper};
use core::f64::consts::{LN_2, LOG2_E};

const ONE: u32 = 0x3ff0_0000;
const TWO_TO_31: u32 = 0x41e0_0000;

/// A number in a part of 21 bits, and the rest.
type Pair = (f64, f64);

#[inline(always)]
fn paired(first: f64, second: f64) -> Pair {
    let head = shortened(first + second);
    (head, second - (head - first))
}

/// For a base within 2^-20 of one.
fn log2_near_one(base: f64) -> Pair {
    let excess = base - 1.0;
    let shortfall = excess * excess * (0.5 - excess * (1.0 / 3.0 - excess * 0.25));
    paired(
        1.4426950216293335 * excess,
        excess * 1.9259629911266175e-8 - shortfall * LOG2_E,
    )
}

/// `3/2 ln(factor / centre)`, from the series of `atanh`.
#[inline(always)]
fn scaled_logarithm(factor: f64, centre: f64) -> Pair {
    let (difference, inverse) = (factor - centre, 1.0 / (factor + centre));
    let ratio = difference * inverse;
    let head = shortened(ratio);
    let lift = if centre > 1.0 { 0xc_0000 } else { 0x8_0000 };
    let sum = of_upper((upper(factor) >> 1 | 1 << 29) + lift);
    let tail = inverse * ((difference - head * sum) - head * (factor - (sum - centre)));
    let square = ratio * ratio;
    let series = square
        * square
        * (polynomial!(square; 0.5999999999999946, 0.4285714285785502, 0.33333332981837743, 0.272728123808534, 0.23066074577556175, 0.20697501780033842))
        + tail * (head + ratio);
    let multiplier = shortened(3.0 + head * head + series);
    let rest = series - ((multiplier - 3.0) - head * head);
    paired(head * multiplier, tail * multiplier + rest * ratio)
}

#[inline(always)]
fn log2(base: f64) -> Pair {
    const LOG2_OF_1_5: Pair = (0.5849624872207642, 1.350039202129749e-8);
    // 2 / (3 ln 2), whole and in parts.
    const SCALE: (f64, Pair) = (
        0.9617966939259756,
        (0.9617967009544373, -7.028461650952758e-9),
    );
    let (factor, exponent) = normalised(base);
    let (factor, exponent, centre, offset) = match upper(factor) - ONE {
        ..=0x3_988e => (factor, exponent, 1.0, (0.0, 0.0)),
        0xb_b67a.. => (factor * 0.5, exponent + 1, 1.0, (0.0, 0.0)),
        _ => (factor, exponent, 1.5, LOG2_OF_1_5),
    };
    let (head, tail) = scaled_logarithm(factor, centre);
    let (whole, (high, low)) = SCALE;
    let (major, minor) = (high * head, low * head + tail * whole + offset.1);
    let exponent = f64::from(exponent);
    let sum = shortened(major + minor + offset.0 + exponent);
    (sum, minor - (sum - exponent - offset.0 - major))
}

#[inline(always)]
fn exp2<const LEGACY: bool>(major: f64, minor: f64) -> f64 {
    let total = major + minor;
    let whole = match total {
        1025.0.. => return f64::INFINITY,
        ..-1075.0 => return 0.0,
        _ if upper(total) <= 0x3fe0_0000 => 0,
        _ => (total + 0.5f64.copysign(total)) as i32,
    };
    let (head, tail) = paired(major - f64::from(whole), minor);
    let first = head * 0.6931471824645996;
    let second = tail * LN_2 + head * -1.904654299957768e-9;
    let natural = first + second;
    let lost = second - (natural - first);
    let square = natural * natural;
    let series = natural
        - square
            * (polynomial!(square; 0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6, 4.1381367970572385e-8));
    let correction = lost + natural * lost;
    let shortfall = match LEGACY {
        true => natural * series / ((series - 2.0) - correction),
        false => natural * series / (series - 2.0) - correction,
    };
    (1.0 - (shortfall - natural)) * two_to(whole / 2) * two_to(whole - whole / 2)
}

#[inline(always)]
fn power_of_size<const LEGACY: bool>(base: f64, exponent: f64) -> f64 {
    let is_huge = upper(exponent) > TWO_TO_31;
    let is_near_one = matches!(upper(base), 0x3fef_ffff | ONE) && exponent.is_finite();
    if base == 0.0 || base == f64::INFINITY || (is_huge && !is_near_one) {
        let grows = (base > 1.0) == (exponent > 0.0);
        return if grows { f64::INFINITY } else { 0.0 };
    }
    let (head, tail) = if is_huge {
        log2_near_one(base)
    } else {
        log2(base)
    };
    let short = shortened(exponent);
    exp2::<LEGACY>(short * head, (exponent - short) * head + exponent * tail)
}

/// With `LEGACY`, one correction is applied as Node 20 and 22 do, for which `10 ** -4` is not `1e-4`.
pub fn pow<const LEGACY: bool>(base: f64, exponent: f64) -> f64 {
    match exponent {
        0.0 => return 1.0,
        1.0 => return base,
        -1.0 => return 1.0 / base,
        2.0 => return base * base,
        0.5 if base.is_sign_positive() => return sqrt(base),
        _ => (),
    }
    let is_whole = trunc(exponent) == exponent;
    let has_no_root = base < 0.0 && base.is_finite() && !is_whole;
    let is_undecided = base.abs() == 1.0 && exponent.is_infinite();
    if base.is_nan() || exponent.is_nan() || has_no_root || is_undecided {
        return f64::NAN;
    }
    let size = power_of_size::<LEGACY>(base.abs(), exponent);
    let is_odd = is_whole && trunc(exponent * 0.5) != exponent * 0.5;
    if is_odd {
        size.copysign(base)
    } else {
        size
    }
}

/// A third of the exponent gives five bits, a polynomial 23, and one step of Halley's method the rest.
pub fn cbrt(value: f64) -> f64 {
    let size = value.abs();
    if size == 0.0 || !size.is_finite() {
        return value;
    }
    let guess = match size < f64::MIN_POSITIVE {
        true => of_upper(upper(size * two_to(54)) / 3 + 696_219_795),
        false => of_upper(upper(size) / 3 + 715_094_163),
    };
    let error = guess * guess * (guess / size);
    let low = polynomial!(error; 1.87595182427177, -1.8849797954337717, 1.6214297201053545);
    let high = polynomial!(error; -0.758397934778766, 0.14599619288661245);
    let better = guess * (low + error * error * error * high);
    // Cut to 23 bits, its square is exact.
    let root = f64::from_bits((better.to_bits() + (1 << 31)) & !((1 << 30) - 1));
    let quotient = size / (root * root);
    (root + root * ((quotient - root) / (root + root + quotient))).copysign(value)
}
