//! Varints and decimals: two's complement in the fewest bytes.

use crate::wire::{bytes, store_bits, Packed};
use crate::write::{close, open, reserve};
use udfc_runtime::failure::trap;
use udfc_runtime::BigInt;

pub fn read(value: Packed) -> BigInt {
    let [first, rest @ ..] = bytes(value) else {
        trap()
    };
    if rest.len() >= 8 {
        trap();
    }
    BigInt::from_i64(rest.iter().fold(i64::from(*first as i8), |high, byte| {
        high << 8 | i64::from(*byte)
    }))
}

fn append(value: &BigInt) {
    let Some(small) = value.to_i64() else { trap() };
    let size = (72 - (small ^ small >> 63).leading_zeros() as usize) / 8;
    store_bits(reserve(size), small, size);
}

pub fn write(value: &BigInt) {
    let opened = open();
    append(value);
    close(opened);
}

pub fn write_decimal(digits: &BigInt, scale: i32) {
    let opened = open();
    store_bits(reserve(4), scale.into(), 4);
    append(digits);
    close(opened);
}
