//! `DATETIME(6)` as the server's text, and as milliseconds since 1970 in UTC.

use udfc_runtime::boundary::{parse_date, parse_time, print_date, print_time};
use udfc_runtime::string::{concat, from_bytes};
use udfc_runtime::Str;

const DAY: i64 = 86_400_000;
const NANOSECONDS: i64 = 1_000_000;

/// A `Date` has no microseconds, so they are dropped.
pub fn parse(text: &Str) -> Option<i64> {
    let bytes = text.bytes();
    let space = bytes.iter().position(|&byte| byte == b' ')?;
    let days = parse_date(&text.slice_bytes(0, space))?;
    let time = parse_time(&text.slice_bytes(space + 1, bytes.len()))?;
    Some(days * DAY + time / NANOSECONDS)
}

pub fn print(milliseconds: i64) -> Str {
    let date = concat(print_date(milliseconds.div_euclid(DAY)), &from_bytes(b" "));
    concat(
        date,
        &print_time(milliseconds.rem_euclid(DAY) * NANOSECONDS),
    )
}
