//! Numbers as text.

use super::natural::digit_character;
use super::SAFE_LIMIT;
use crate::block::BLOCK;
use crate::list::List;
use crate::math::floor;
use crate::string::{self, Str};
use core::mem::MaybeUninit;

/// Room for the digits of any integer in any radix, and for a block to be read from the last.
type Digits = MaybeUninit<[u8; 65 + BLOCK]>;

/// Writes them so that they end at `end`, and gives their start.
///
/// # Safety
/// There is room for the digits and a sign.
#[inline(always)]
unsafe fn write_digits(end: *mut u8, value: i64, radix: u64) -> *mut u8 {
    let (mut start, mut rest) = (end, value.unsigned_abs());
    loop {
        start = start.sub(1);
        start.write(digit_character((rest % radix) as u32));
        rest /= radix;
        if rest == 0 {
            break;
        }
    }
    if value < 0 {
        start = start.sub(1);
        start.write(b'-');
    }
    start
}

/// `digits / 10^decimals` with that many decimals, of which there are at most 22.
#[inline(never)]
pub(super) fn scaled_to_text(is_negative: bool, mut digits: u64, mut decimals: i32) -> Str {
    let write = |mut start: *mut u8| {
        let mut put = |byte| {
            start = start.wrapping_sub(1);
            // SAFETY: the digits, a point and a sign fit.
            unsafe { start.write(byte) };
        };
        while digits != 0 || decimals >= 0 {
            put(b'0' + (digits % 10) as u8);
            (digits, decimals) = (digits / 10, decimals - 1);
            if decimals == 0 {
                put(b'.');
            }
        }
        if is_negative {
            put(b'-');
        }
        start
    };
    // SAFETY: it writes at most 25 bytes of ASCII.
    unsafe { string::written_backwards(25, write) }
}

#[inline(never)]
pub fn integer_to_text(value: i64) -> Str {
    integer_to_radix(value, 10)
}

#[inline(never)]
pub fn to_text(value: f64) -> Str {
    let whole = value as i64;
    if whole as f64 == value && whole.unsigned_abs() <= SAFE_LIMIT as u64 {
        return integer_to_text(whole);
    }
    // No two numbers of up to 15 digits are one double, so one that gives this value is its shortest form.
    let (size, mut decimals) = (value.abs(), 8);
    let scaled = floor(size * 1e8 + 0.5);
    if !(1e-6..1e7).contains(&size) || scaled / 1e8 != size {
        return shortest_text(value);
    }
    let mut digits = scaled as u64;
    while digits.is_multiple_of(10) {
        (digits, decimals) = (digits / 10, decimals - 1);
    }
    scaled_to_text(value < 0.0, digits, decimals)
}

/// Its buffers would make every frame of a recursive caller large.
#[inline(never)]
fn shortest_text(value: f64) -> Str {
    string::from_ascii(ryu_js::Buffer::new().format(value).as_bytes())
}

/// For a radix from 2 to 36.
#[inline(always)]
pub fn integer_to_radix(value: i64, radix: u32) -> Str {
    let radix = radix.clamp(2, 36);
    if (value as u64) < u64::from(radix) {
        return string::from_byte(digit_character(value as u32));
    }
    if radix < 10 {
        return long_integer_to_radix(value, radix);
    }
    // SAFETY: in such a radix, any value takes at most 19 digits and a sign.
    unsafe { string::written_backwards(20, |end| write_digits(end, value, radix.into())) }
}

#[inline(never)]
fn long_integer_to_radix(value: i64, radix: u32) -> Str {
    let mut room = Digits::uninit();
    let end = room.as_mut_ptr().cast::<u8>().wrapping_add(65);
    // SAFETY: there are at most 64 digits and a sign, and only what was written is read.
    unsafe {
        let start = write_digits(end, value, radix.max(2).into());
        string::from_ascii(core::slice::from_raw_parts(
            start,
            end as usize - start as usize,
        ))
    }
}

/// A finite value in a radix other than ten. The standard leaves the digits open; these are V8's.
pub fn to_radix(value: f64, radix: u32) -> Str {
    if value as i32 as f64 == value {
        return integer_to_radix(value as i64, radix);
    }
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
