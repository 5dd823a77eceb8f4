//! `LocalDate` as days since 1970, and `LocalTime` as nanoseconds since midnight.

use super::text::{value_of, Printer, Scanner};
use crate::string::Str;

/// The calendar repeats every 400 years.
const ERA_DAYS: i64 = 146_097;
/// From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last.
const EPOCH: i64 = 719_468;
const SECOND: i64 = 1_000_000_000;

fn days_of(year: i64, month: i64, day: i64) -> i64 {
    let year = year - i64::from(month < 3);
    let within = year.rem_euclid(400);
    let day_of_year = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;
    year.div_euclid(400) * ERA_DAYS + within * 365 + within / 4 - within / 100 + day_of_year - EPOCH
}

#[inline(never)]
fn civil_of(days: i64) -> (i64, i64, i64) {
    let day = (days + EPOCH).rem_euclid(ERA_DAYS);
    let year = (day - day / 1460 + day / 36_524 - day / (ERA_DAYS - 1)) / 365;
    let day_of_year = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day_of_year + 2) / 153;
    (
        (days + EPOCH).div_euclid(ERA_DAYS) * 400 + year + i64::from(month >= 10),
        (month + 2) % 12 + 1,
        day_of_year - (153 * month + 2) / 5 + 1,
    )
}

/// `YYYY-MM-DD`, or with a signed year of up to seven digits.
pub fn parse_date(text: &Str) -> Option<i64> {
    let mut scanner = Scanner::new(text);
    let sign = scanner.sign();
    let year = scanner.number(4, if sign.is_some() { 7 } else { 4 })? * sign.unwrap_or(1);
    scanner.expect(b'-')?;
    let month = scanner.number(2, 2)?;
    scanner.expect(b'-')?;
    let day = scanner.number(2, 2)?;
    scanner.end()?;
    let days = days_of(year, month, day);
    (civil_of(days) == (year, month, day)).then_some(days)
}

/// Years are written as `Date.prototype.toISOString` writes them.
pub fn print_date(days: i64) -> Str {
    let (year, month, day) = civil_of(days);
    let mut printer = Printer::default();
    let extended = !(0..=9999).contains(&year);
    if extended {
        printer.byte(if year < 0 { b'-' } else { b'+' });
    }
    printer.number(year.unsigned_abs() as u32, 10, if extended { 6 } else { 4 });
    for part in [month, day] {
        printer.byte(b'-');
        printer.number(part as u32, 10, 2);
    }
    printer.finish()
}

/// `HH:MM`, `HH:MM:SS`, or that with up to nine decimals.
pub fn parse_time(text: &Str) -> Option<i64> {
    let mut scanner = Scanner::new(text);
    let hour = scanner.number(2, 2)?;
    scanner.expect(b':')?;
    let minute = scanner.number(2, 2)?;
    let (mut second, mut fraction) = (0, 0);
    if scanner.skip(b':') {
        second = scanner.number(2, 2)?;
        if scanner.skip(b'.') {
            let digits = scanner.digits();
            let missing = 9usize
                .checked_sub(digits.len())
                .filter(|&count| count < 9)?;
            fraction = value_of(digits) * 10i64.pow(missing as u32);
        }
    }
    scanner.end()?;
    let valid = hour < 24 && minute < 60 && second < 60;
    valid.then_some(((hour * 60 + minute) * 60 + second) * SECOND + fraction)
}

/// `HH:MM:SS`, with as many decimals as it needs.
pub fn print_time(nanoseconds: i64) -> Str {
    let seconds = (nanoseconds / SECOND) as u32;
    let mut printer = Printer::default();
    printer.number(seconds / 3600, 10, 2);
    for part in [seconds / 60 % 60, seconds % 60] {
        printer.byte(b':');
        printer.number(part, 10, 2);
    }
    let (mut fraction, mut width) = ((nanoseconds % SECOND) as u32, 9);
    if fraction != 0 {
        while fraction % 10 == 0 {
            (fraction, width) = (fraction / 10, width - 1);
        }
        printer.byte(b'.');
        printer.number(fraction, 10, width);
    }
    printer.finish()
}
