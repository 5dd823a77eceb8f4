//! Sine, cosine, tangent and `atan2`.

use super::parts::{of_upper, polynomial, shortened, two_to, upper};
use core::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4};

/// The upper bits of π/4, and of the angle up to which three steps of subtraction are enough.
const EIGHTH_TURN: u32 = 0x3fe9_21fb;
const MODERATE: u32 = 0x4139_21fb;

/// π/2 in parts of 33 bits, each with all that is left after it.
const QUARTER_TURN: [(f64, f64); 3] = [
    (1.5707963267341256, 6.077100506506192e-11),
    (6.077100506303966e-11, 2.0222662487959506e-21),
    (2.0222662487111665e-21, 8.4784276603689e-32),
];

/// π/2 in digits of 24 bits, each at its place.
static QUARTER_TURN_DIGITS: [f64; 5] = [
    1.570796251296997,
    7.549789415861596e-8,
    5.390302529957765e-15,
    3.282003415807913e-22,
    1.270655753080676e-29,
];
/// The fraction of 2/π, in digits of 24 bits.
static QUARTERS_IN_A_RADIAN: [u32; 49] = [
    0xa2f983, 0x6e4e44, 0x1529fc, 0x2757d1, 0xf534dd, 0xc0db62, 0x95993c, 0x439041, 0xfe5163,
    0xabdebb, 0xc561b7, 0x246e3a, 0x424dd2, 0xe00649, 0x2eea09, 0xd1921c, 0xfe1deb, 0x1cb129,
    0xa73ee8, 0x8235f5, 0x2ebb44, 0x84e99c, 0x7026b4, 0x5f7e41, 0x3991d6, 0x398353, 0x39f49c,
    0x845f8b, 0xbdf928, 0x3b1ff8, 0x97ffde, 0x05980f, 0xef2f11, 0x8b5a0a, 0x6d1f6d, 0x367ecf,
    0x27cb09, 0xb74f46, 0x3f669e, 0x5fea2d, 0x7527ba, 0xc7ebe5, 0xf17b3d, 0x0739f7, 0x8a5292,
    0xea6bfb, 0x5fb11f, 0x8d5d08, 0x560330,
];

/// An angle as quarter turns, and what is left in two parts.
struct Reduced {
    quarters: u32,
    head: f64,
    tail: f64,
}

/// Cody and Waite's way: each step is taken only if the last has cancelled many bits.
#[inline(always)]
fn reduce_moderate(angle: f64) -> Reduced {
    let quarters = (angle * FRAC_2_PI + 0.5) as u32;
    let count = f64::from(quarters);
    let mut left = angle - count * QUARTER_TURN[0].0;
    let mut owed = count * QUARTER_TURN[0].1;
    if quarters >= 32 || upper(angle) == upper(count * FRAC_PI_2) {
        for (&(part, rest), enough) in QUARTER_TURN[1..].iter().zip([16, 49]) {
            if upper(angle) >> 20 <= (upper(left - owed) >> 20) + enough {
                break;
            }
            let (before, taken) = (left, count * part);
            left -= taken;
            owed = count * rest - ((before - left) - taken);
        }
    }
    let head = left - owed;
    let tail = (left - head) - owed;
    Reduced {
        quarters,
        head,
        tail,
    }
}

#[inline(never)]
fn shifted(bits: u128, leftwards: i32) -> u128 {
    match leftwards {
        0..128 => bits << leftwards,
        -127..0 => bits >> -leftwards,
        _ => 0,
    }
}

/// Payne and Hanek's way: it multiplies by only those digits of 2/π that do not give whole turns.
/// The result has two bits of quarter turns and then their fraction, and comes with the exponent of
/// its last digit. Its error shows in a sine, so it takes just as many digits as fdlibm does.
#[inline(always)]
fn quarter_turns(angle: f64) -> (u128, i32) {
    let bits = angle.to_bits() & ((1 << 52) - 1) | 1 << 52;
    let digits = [bits >> 29, bits >> 5 & 0xff_ffff, bits << 19 & 0xff_ffff];
    let exponent = (angle.to_bits() >> 52) as i32 - 1046;
    let skipped = (exponent - 3).max(0) / 24;
    let (mut turns, mut lowest) = (0u128, 0);
    for column in 0..8 {
        let weight = exponent - 24 * (skipped + 1 + column);
        let zeros = ((turns << 2) as i128).unsigned_abs().leading_zeros() as i32;
        if column > 4 && zeros + weight + 120 < 0 {
            break;
        }
        let term = |(place, digit): (usize, &u64)| {
            let index = ((skipped + column) as usize).wrapping_sub(place);
            digit * u64::from(*QUARTERS_IN_A_RADIAN.get(index).unwrap_or(&0))
        };
        let sum = u128::from(digits.iter().enumerate().map(term).sum::<u64>());
        turns = turns.wrapping_add(shifted(sum, 126 + weight));
        lowest = weight;
    }
    (turns, lowest)
}

#[cold]
#[inline(never)]
fn reduce_large(angle: f64) -> Reduced {
    let (turns, lowest) = quarter_turns(angle);
    let quarters = (turns.wrapping_add(1 << 125) >> 126) as u32;
    let fraction = (turns << 2) as i128;
    let sign = if fraction < 0 { -1.0 } else { 1.0 };
    // The long multiplication of the fraction by π/2, from its first digit that is not zero.
    let (mut columns, mut count) = ([0.0; 16], 0);
    let mut recent = [0.0; 5];
    for place in (0..9).rev() {
        let weight = lowest + 24 * place;
        let digit = shifted(fraction.unsigned_abs(), -128 - weight) as u32 & 0xff_ffff;
        if digit != 0 || count > 0 {
            recent.copy_within(..4, 1);
            recent[0] = sign * f64::from(digit) * two_to(weight);
            let products = recent.iter().zip(&QUARTER_TURN_DIGITS);
            columns[count % 16] = products.map(|(left, right)| left * right).sum();
            count += 1;
        }
    }
    let head = columns.iter().rev().sum();
    let tail = columns[1..]
        .iter()
        .fold(columns[0] - head, |sum, column| sum + column);
    Reduced {
        quarters,
        head,
        tail,
    }
}

/// For a finite angle that is not negative.
#[inline]
fn reduce(angle: f64) -> Reduced {
    match upper(angle) {
        ..=MODERATE => reduce_moderate(angle),
        _ => reduce_large(angle),
    }
}

/// The series of the sine from its third term on, over the fifth power.
#[inline(always)]
fn sine_series(square: f64) -> f64 {
    polynomial!(square; 0.00833333333332249, -0.0001984126982985795, 2.7557313707070068e-6, -2.5050760253406863e-8, 1.58969099521155e-10)
}

const SINE_CUBIC: f64 = -0.16666666666666632;

#[inline(never)]
fn small_cosine(head: f64, tail: f64) -> f64 {
    let square = head * head;
    let series = square
        * (polynomial!(square; 0.0416666666666666, -0.001388888888887411, 2.480158728947673e-5, -2.7557314351390663e-7, 2.087572321298175e-9, -1.1359647557788195e-11));
    // Both terms give up this much exactly, so that less is lost when they are subtracted.
    let shared = match upper(head) {
        ..0x3fd3_3333 => 0.0,
        0x3fe9_0001.. => 0.28125,
        bits => of_upper(bits - (2 << 20)),
    };
    (1.0 - shared) - ((0.5 * square - shared) - (square * series - head * tail))
}

/// The sine of a magnitude and so many more quarter turns.
#[inline(never)]
fn turned_sine(angle: f64, more: u32) -> f64 {
    if !angle.is_finite() {
        return f64::NAN;
    }
    let Reduced {
        quarters,
        head,
        tail,
    } = reduce(angle);
    let quarters = quarters + more;
    let size = if quarters % 2 == 1 {
        small_cosine(head, tail)
    } else {
        let square = head * head;
        let cube = square * head;
        head - ((square * (0.5 * tail - cube * sine_series(square)) - tail) - cube * SINE_CUBIC)
    };
    if quarters & 2 == 0 {
        size
    } else {
        -size
    }
}

pub fn sin(angle: f64) -> f64 {
    match upper(angle) {
        ..0x3e40_0000 => angle,
        bits if bits <= EIGHTH_TURN => {
            let square = angle * angle;
            angle + square * angle * (SINE_CUBIC + square * sine_series(square))
        }
        _ => turned_sine(angle.abs(), if angle < 0.0 { 2 } else { 0 }),
    }
}

#[inline]
pub fn cos(angle: f64) -> f64 {
    match upper(angle) {
        ..=EIGHTH_TURN => small_cosine(angle, 0.0),
        _ => turned_sine(angle.abs(), 1),
    }
}

/// The tangent of up to an eighth of a turn, or with `is_turned` that of a quarter more.
#[inline(always)]
fn small_tangent(mut head: f64, mut tail: f64, is_turned: bool) -> f64 {
    // The series is too slow near π/4, so it is given the distance from there.
    let (is_wide, sign) = (upper(head) >= 0x3fe5_9428, 1f64.copysign(head));
    if is_wide {
        head = (FRAC_PI_4 - sign * head) + (3.061616997868383e-17 - sign * tail);
        tail = 0.0;
    }
    let square = head * head;
    let (cube, fourth) = (square * head, square * square);
    let odd = polynomial!(fourth; 0.13333333333320124, 0.021869488294859542, 0.0035920791075913124, 0.0005880412408202641, 7.817944429395571e-5, -1.8558637485527546e-5);
    let even = polynomial!(fourth; 0.05396825397622605, 0.0088632398235993, 0.0014562094543252903, 0.0002464631348184699, 7.140724913826082e-5, 2.590730518636337e-5);
    let rest = tail + square * (cube * (odd + square * even) + tail) + 0.3333333333333341 * cube;
    let tangent = head + rest;
    if is_wide {
        let way = if is_turned { -1.0 } else { 1.0 };
        return sign * (way - 2.0 * (head - (tangent * tangent / (tangent + way) - rest)));
    }
    if !is_turned {
        return tangent;
    }
    // A plain division would be off by up to two places.
    let (short, inverse) = (shortened(tangent), -1.0 / tangent);
    let guess = shortened(inverse);
    guess + inverse * (1.0 + guess * short + guess * (rest - (short - head)))
}

#[inline(never)]
pub fn tan(angle: f64) -> f64 {
    let reduced = match upper(angle) {
        ..0x3e40_0000 => return angle,
        0x7ff0_0000.. => return f64::NAN,
        bits if bits <= EIGHTH_TURN => None,
        _ => Some(reduce(angle.abs())),
    };
    let (head, tail, quarters) = reduced.map_or((angle.abs(), 0.0, 0), |each| {
        (each.head, each.tail, each.quarters)
    });
    1f64.copysign(angle) * small_tangent(head, tail, quarters % 2 == 1)
}

pub fn atan2(rise: f64, run: f64) -> f64 {
    let is_steep = (upper(rise) as i32 - upper(run) as i32) >> 20 > 60;
    if is_steep && !rise.is_nan() {
        return FRAC_PI_2.copysign(rise);
    }
    libm::atan2(rise, run)
}
