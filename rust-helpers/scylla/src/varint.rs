//! Varints and decimals: two's complement in the fewest bytes.

use crate::wire::{bytes, store_bits, Packed};
use crate::write::{close, open, reserve};
use core::ptr::copy_nonoverlapping;
use udfc_runtime::BigInt;

#[inline(never)]
pub fn read(value: Packed) -> BigInt {
    BigInt::from_signed_bytes(bytes(value))
}

#[inline(never)]
fn append(value: &BigInt) {
    let bytes = value.to_signed_bytes();
    // SAFETY: the room is reserved for these bytes.
    unsafe { copy_nonoverlapping(bytes.as_ptr(), reserve(bytes.len()) as *mut u8, bytes.len()) };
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
