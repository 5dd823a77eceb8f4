//! Dates as text.

use super::{calendar_date, clock_field, weekday};
use crate::list::List;
use crate::string::{self, Str};

const WEEKDAYS: &[u8] = b"SunMonTueWedThuFriSat";
const MONTHS: &[u8] = b"JanFebMarAprMayJunJulAugSepOctNovDec";

struct Text(List<u8>);

impl Text {
    #[inline(never)]
    fn push(&mut self, byte: u8) {
        self.0.push(byte);
    }

    /// With at least `width` digits.
    #[inline(never)]
    fn number(&mut self, value: u32, width: i32) {
        if value >= 10 || width > 1 {
            self.number(value / 10, width - 1);
        }
        self.push(b'0' + (value % 10) as u8);
    }

    fn name(&mut self, names: &[u8], index: u8) {
        for &letter in names.iter().skip(3 * usize::from(index)).take(3) {
            self.push(letter);
        }
    }

    /// ISO gives a year outside 0 to 9999 a sign and six digits.
    fn year(&mut self, year: i32, is_iso: bool) {
        let expanded = is_iso && !(0..=9999).contains(&year);
        if expanded || year < 0 {
            self.push(if year < 0 { b'-' } else { b'+' });
        }
        self.number(year.unsigned_abs(), if expanded { 6 } else { 4 });
    }
}

/// The pattern's fields are those of `strftime`, with `%L` for milliseconds and `%I` for ISO's year.
pub fn format(time: i64, pattern: &Str) -> Str {
    let (year, month, day) = calendar_date(time);
    let clock = |unit, count| u32::from(clock_field(time, unit, count));
    let mut text = Text(List::default());
    let mut rest = pattern.bytes().iter();
    while let Some(&byte) = rest.next() {
        match if byte == b'%' { rest.next() } else { None } {
            Some(&field @ (b'Y' | b'I')) => text.year(year, field == b'I'),
            Some(b'm') => text.number(u32::from(month) + 1, 2),
            Some(b'b') => text.name(MONTHS, month),
            Some(b'd') => text.number(day.into(), 2),
            Some(b'a') => text.name(WEEKDAYS, weekday(time)),
            Some(b'H') => text.number(clock(3_600_000, 24), 2),
            Some(b'M') => text.number(clock(60_000, 60), 2),
            Some(b'S') => text.number(clock(1000, 60), 2),
            Some(b'L') => text.number(clock(1, 1000), 3),
            _ => text.push(byte),
        }
    }
    string::from_bytes(&text.0)
}
