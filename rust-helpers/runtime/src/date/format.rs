//! Dates as text.

use super::{calendar_date, clock_field, weekday};
use crate::block::BLOCK;
use crate::failure::trap;
use crate::string::{self, Str};

/// More than any pattern of the prelude gives.
const LONGEST: usize = 80;
const WEEKDAYS: &[u8] = b"SunMonTueWedThuFriSat";
const MONTHS: &[u8] = b"JanFebMarAprMayJunJulAugSepOctNovDec";

struct Text {
    bytes: [u8; LONGEST + BLOCK],
    size: usize,
}

impl Text {
    #[inline(always)]
    fn push(&mut self, byte: u8) {
        *self.bytes.get_mut(self.size).unwrap_or_else(|| trap()) = byte;
        self.size += 1;
    }

    /// With exactly `width` digits.
    #[inline(never)]
    fn number(&mut self, mut value: u32, width: usize) {
        let start = self.size;
        self.size += width;
        for digit in self
            .bytes
            .get_mut(start..self.size)
            .unwrap_or_default()
            .iter_mut()
            .rev()
        {
            *digit = b'0' + (value % 10) as u8;
            value /= 10;
        }
    }

    fn name(&mut self, names: &[u8], index: u8) {
        for &letter in names.iter().skip(3 * usize::from(index)).take(3) {
            self.push(letter);
        }
    }

    fn year(&mut self, year: i32) {
        if year < 0 {
            self.push(b'-');
        }
        let width = match year.unsigned_abs() {
            0..10_000 => 4,
            10_000..100_000 => 5,
            _ => 6,
        };
        self.number(year.unsigned_abs(), width);
    }
}

/// The pattern's fields are those of `strftime`.
pub fn format(time: i64, pattern: &Str) -> Str {
    let (year, month, day) = calendar_date(time);
    let clock = |unit, count| u32::from(clock_field(time, unit, count));
    let mut text = Text {
        bytes: [0; LONGEST + BLOCK],
        size: 0,
    };
    let mut rest = pattern.bytes().iter();
    while let Some(&byte) = rest.next() {
        match if byte == b'%' { rest.next() } else { None } {
            Some(b'Y') => text.year(year),
            Some(b'b') => text.name(MONTHS, month),
            Some(b'd') => text.number(day.into(), 2),
            Some(b'a') => text.name(WEEKDAYS, weekday(time)),
            Some(b'H') => text.number(clock(3_600_000, 24), 2),
            Some(b'M') => text.number(clock(60_000, 60), 2),
            Some(b'S') => text.number(clock(1000, 60), 2),
            _ => text.push(byte),
        }
    }
    string::from_ascii(text.bytes.get(..text.size).unwrap_or_default())
}
