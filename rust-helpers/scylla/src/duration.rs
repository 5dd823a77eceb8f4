//! Durations: months, days and nanoseconds, each zigzagged into a variable-length integer.
//!
//! The leading one bits of the first byte count the bytes that follow it. It is not LEB128.

use crate::wire::{address, load, store, Packed};
use crate::write::{close, open, reserve};

#[inline(never)]
fn part(duration: Packed, index: usize) -> i64 {
    let extra_at = |cursor: usize| load::<u8>(cursor).leading_ones() as usize;
    let cursor = (0..index).fold(address(duration), |cursor, _| cursor + 1 + extra_at(cursor));
    let extra = extra_at(cursor);
    let first = u64::from(load::<u8>(cursor)) & 0xff >> extra;
    let zigzag = (1..extra + 1).fold(first, |value, offset| {
        value << 8 | u64::from(load::<u8>(cursor + offset))
    });
    (zigzag >> 1) as i64 ^ -((zigzag & 1) as i64)
}

#[inline(always)]
pub fn months(duration: Packed) -> i32 {
    part(duration, 0) as i32
}

#[inline(always)]
pub fn days(duration: Packed) -> i32 {
    part(duration, 1) as i32
}

#[inline(always)]
pub fn nanoseconds(duration: Packed) -> i64 {
    part(duration, 2)
}

#[inline(never)]
fn write_part(value: i64) {
    let mut zigzag = (value << 1 ^ value >> 63) as u64;
    let extra = ((zigzag | 1).ilog2() as usize / 7).min(8);
    let start = reserve(1 + extra);
    for offset in (1..extra + 1).rev() {
        store(start + offset, zigzag as u8);
        zigzag >>= 8;
    }
    store(start, zigzag as u8 | (0xff00_u32 >> extra) as u8);
}

pub fn write(months: i32, days: i32, nanoseconds: i64) {
    let opened = open();
    write_part(months.into());
    write_part(days.into());
    write_part(nanoseconds);
    close(opened);
}
