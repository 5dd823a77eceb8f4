//! Dates in UTC. A time is whole milliseconds since 1970, within 100 million days of then.

mod fields;
mod format;
mod iso;
mod parse;
mod tokens;

pub use format::format;
pub use iso::to_iso;
pub use parse::parse;

use crate::math::trunc;

const DAY: i64 = 86_400_000;
const LARGEST_TIME: f64 = 8.64e15;
/// The days in 400 years, after which the calendar repeats.
const ERA: i64 = 146_097;
/// The days from 1 March of the year 0 to 1970. From March on, a leap day ends its year.
const EPOCH: i64 = 719_468;
/// Counting from this many eras before the year 0 makes every time positive, and its division simple.
const ERAS_BEFORE: i64 = 700;

/// The year, the month from 0, and the day of the month.
#[inline(never)]
fn calendar_date(time: i64) -> (i32, u8, u8) {
    let days = ((time + (EPOCH + ERAS_BEFORE * ERA) * DAY) as u64 / DAY as u64) as u32;
    let (era, day) = (
        (days / ERA as u32) as i32 - ERAS_BEFORE as i32,
        days % ERA as u32,
    );
    let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
    let day_of_year = day - (365 * year + year / 4 - year / 100);
    let from_march = (5 * day_of_year + 2) / 153;
    (
        400 * era + year as i32 + i32::from(from_march >= 10),
        ((from_march + 2) % 12) as u8,
        (day_of_year - (153 * from_march + 2) / 5 + 1) as u8,
    )
}

/// The days from 1970 to the first of a month, which counts from 0 and may overflow.
#[inline(never)]
fn days_before(year: i64, month: i64) -> i64 {
    let months = 12 * year + month - 2;
    let (era, month) = (months.div_euclid(4800), months.rem_euclid(4800));
    let (year, from_march) = (month / 12, month % 12);
    era * ERA + 365 * year + year / 4 - year / 100 + (153 * from_march + 2) / 5 - EPOCH
}

#[inline]
pub fn year(time: i64) -> i32 {
    calendar_date(time).0
}

#[inline]
pub fn month(time: i64) -> u8 {
    calendar_date(time).1
}

#[inline]
pub fn day(time: i64) -> u8 {
    calendar_date(time).2
}

#[inline]
pub fn weekday(time: i64) -> u8 {
    (time.div_euclid(DAY) + 4).rem_euclid(7) as u8
}

#[inline]
pub fn since_midnight(time: i64) -> u32 {
    time.rem_euclid(DAY) as u32
}

/// A field of the time of day, which counts in `unit` milliseconds up to `count`.
#[inline]
pub fn clock_field(time: i64, unit: u32, count: u32) -> u16 {
    (since_midnight(time) / unit.max(1) % count.max(1)) as u16
}

/// The start of a day, whose fields may overflow. The limits on them are V8's.
pub fn start_of_day(year: f64, month: f64, day: f64) -> f64 {
    if year.abs() <= 1e6 && month.abs() <= 1e7 {
        ((days_before(year as i64, month as i64) - 1) as f64 + trunc(day)) * DAY as f64
    } else {
        f64::NAN
    }
}

#[inline]
pub fn time_of_day(hours: f64, minutes: f64, seconds: f64, milliseconds: f64) -> f64 {
    trunc(hours) * 3.6e6 + trunc(minutes) * 6e4 + trunc(seconds) * 1e3 + trunc(milliseconds)
}

/// The value as a time, or NaN.
#[inline]
pub fn clip(value: f64) -> f64 {
    if value.abs() <= LARGEST_TIME {
        trunc(value) + 0.0
    } else {
        f64::NAN
    }
}
