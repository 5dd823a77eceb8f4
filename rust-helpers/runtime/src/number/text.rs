//! Numbers as text.

use super::natural::digit_character;
use crate::list::List;
use crate::math::floor;
use crate::string::{self, Str};

pub fn integer_to_text(value: i64) -> Str {
    let mut digits = [b'-'; 20];
    let mut start = digits.len();
    let mut rest = value.unsigned_abs();
    for digit in digits.iter_mut().rev() {
        *digit = b'0' + (rest % 10) as u8;
        rest /= 10;
        start -= 1;
        if rest == 0 {
            break;
        }
    }
    string::from_bytes(&digits[start - usize::from(value < 0)..])
}

/// Its buffers would make every frame of a recursive caller large.
#[inline(never)]
pub fn to_text(value: f64) -> Str {
    let whole = value as i32;
    if f64::from(whole) == value {
        return integer_to_text(whole.into());
    }
    string::from_bytes(ryu_js::Buffer::new().format(value).as_bytes())
}

/// For a radix from 2 to 36.
pub fn integer_to_radix(value: i64, radix: u32) -> Str {
    let radix = u64::from(radix.max(2));
    let mut digits = [b'-'; 64];
    let mut start = digits.len();
    let mut rest = value.unsigned_abs();
    for digit in digits.iter_mut().rev() {
        *digit = digit_character((rest % radix) as u32);
        rest /= radix;
        start -= 1;
        if rest == 0 {
            break;
        }
    }
    string::from_bytes(digits.get(start - usize::from(value < 0)..).unwrap_or(&[]))
}

/// A finite value in a radix other than ten. The standard leaves the digits open; these are V8's.
pub fn to_radix(value: f64, radix: u32) -> Str {
    let (fraction, carries) = fraction_digits(value.abs(), radix);
    let base = f64::from(radix);
    let mut whole = floor(value.abs()) + f64::from(u8::from(carries));
    let mut text = List::default();
    loop {
        // Digits past the precision of a double are zeros.
        let unknown = whole / base >= (1_u64 << 53) as f64;
        let digit = if unknown {
            0.0
        } else {
            (whole as u64 % u64::from(radix.max(2))) as f64 + (whole - floor(whole))
        };
        text.push(digit_character(digit as u32));
        whole = (whole - digit) / base;
        if whole <= 0.0 {
            break;
        }
    }
    if value < 0.0 {
        text.push(b'-');
    }
    text.reverse();
    if !fraction.is_empty() {
        text.push(b'.');
    }
    for &digit in fraction.iter() {
        text.push(digit_character(digit.into()));
    }
    string::from_bytes(&text)
}

/// As many digits as tell the value from its neighbours, and whether they rounded up to one.
fn fraction_digits(value: f64, radix: u32) -> (List<u8>, bool) {
    let mut digits = List::default();
    let mut rest = value - floor(value);
    let gap = f64::from_bits(value.to_bits() + 1) - value;
    let mut margin = f64::from_bits((gap / 2.0).to_bits().max(1));
    while rest >= margin {
        rest *= f64::from(radix);
        margin *= f64::from(radix);
        let digit = rest as u8;
        digits.push(digit);
        rest -= f64::from(digit);
        let nearer_above = rest > 0.5 || (rest == 0.5 && digit % 2 == 1);
        if nearer_above && rest + margin > 1.0 {
            while let Some(last) = digits.pop() {
                if u32::from(last) + 1 < radix {
                    digits.push(last + 1);
                    return (digits, false);
                }
            }
            return (digits, true);
        }
    }
    (digits, false)
}
