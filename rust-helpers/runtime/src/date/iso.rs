//! The forms of ISO 8601 that databases write, which nearly every date has.

use super::{calendar_date, days_before, since_midnight, DAY};
use crate::string::{self, Str};

/// Above every field's limit.
const MALFORMED: u32 = 1 << 16;

#[inline(never)]
fn two_digits(text: &Str, offset: usize) -> u32 {
    let digit = |offset| u32::from(text.byte_at(offset).wrapping_sub(b'0'));
    match (digit(offset), digit(offset + 1)) {
        (tens @ 0..10, ones @ 0..10) => tens * 10 + ones,
        _ => MALFORMED,
    }
}

#[inline(never)]
fn field_after(text: &Str, offset: usize, separator: u8) -> u32 {
    if text.byte_at(offset) == separator {
        two_digits(text, offset + 1)
    } else {
        MALFORMED
    }
}

/// The time of `YYYY-MM-DD`, or of that and `THH:MM:SS`, with or without `.sss` and `Z`.
/// All other text is left to the general parser, and so is a field out of its usual range.
#[inline(always)]
pub(super) fn parse_plain(text: &Str) -> Option<i64> {
    let year = two_digits(text, 0) * 100 + two_digits(text, 2);
    let month = field_after(text, 4, b'-').wrapping_sub(1);
    let day = field_after(text, 7, b'-').wrapping_sub(1);
    if !(100..MALFORMED).contains(&year) || month >= 12 || day >= 31 {
        return None;
    }
    let midnight = (days_before(year.into(), month.into()) + i64::from(day)) * DAY;
    if text.size() == 10 {
        return Some(midnight);
    }
    let hours = field_after(text, 10, b'T').min(field_after(text, 10, b' '));
    let (minutes, seconds) = (field_after(text, 13, b':'), field_after(text, 16, b':'));
    let (first, last) = match text.size() - usize::from(text.bytes().ends_with(b"Z")) {
        19 => (0, 0),
        23 => (field_after(text, 19, b'.'), two_digits(text, 21)),
        _ => return None,
    };
    let fits = hours < 24 && minutes < 60 && seconds < 60 && first + last < MALFORMED;
    let clock = ((hours * 60 + minutes) * 60 + seconds).wrapping_mul(1000);
    fits.then(|| midnight + i64::from(clock + first * 10 + last % 10))
}

/// Adds the value's digits to the zeros that end at `end`.
#[inline(never)]
fn write_digits(text: &mut [u8; 48], mut end: usize, mut value: u32) {
    while value != 0 {
        end -= 1;
        text[end % 32] = b'0' + (value % 10) as u8;
        value /= 10;
    }
}

/// `toISOString`. A year outside 0 to 9999 has a sign and six digits.
pub fn to_iso(time: i64) -> Str {
    const SIZE: usize = 27;
    // The spaces let a block be read from any of its bytes.
    let mut text = *b"+000000-00-00T00:00:00.000Z                     ";
    let (year, month, day) = calendar_date(time);
    let clock = since_midnight(time);
    write_digits(&mut text, 7, year.unsigned_abs());
    write_digits(&mut text, 10, u32::from(month) + 1);
    write_digits(&mut text, 13, day.into());
    write_digits(&mut text, 16, clock / 3_600_000);
    write_digits(&mut text, 19, clock / 60_000 % 60);
    write_digits(&mut text, 22, clock / 1000 % 60);
    write_digits(&mut text, 26, clock % 1000);
    if year < 0 {
        text[0] = b'-';
    }
    let start = if (0..10_000).contains(&year) { 3 } else { 0 };
    string::from_ascii(&text[start..SIZE])
}
