//! Packed values and big-endian numbers.

/// `size << 32 | address`. A negative size is NULL.
pub type Packed = i64;

pub const NULL: Packed = -1 << 32;
/// The size of the length before an element or field, and of the count before a collection.
pub const PREFIX: usize = 4;

#[inline(always)]
pub fn pack(address: usize, size: i32) -> Packed {
    i64::from(size) << 32 | i64::from(address as u32)
}

#[inline(always)]
pub fn address(value: Packed) -> usize {
    value as u32 as usize
}

#[inline(always)]
pub fn size(value: Packed) -> i32 {
    (value >> 32) as i32
}

/// The bytes of a value that is not NULL. They stay in place until the call ends.
#[inline(always)]
pub(crate) fn bytes(value: Packed) -> &'static [u8] {
    // SAFETY: the value is an argument, a part of one, or a part of the output.
    unsafe { core::slice::from_raw_parts(address(value) as *const u8, size(value) as usize) }
}

#[inline(always)]
pub(crate) fn load<T>(address: usize) -> T {
    // SAFETY: as for `bytes`. Callers read only within a value.
    unsafe { (address as *const T).read_unaligned() }
}

#[inline(always)]
pub(crate) fn store<T>(address: usize, value: T) {
    // SAFETY: callers write only to an argument, or to room that they reserved in the output.
    unsafe { (address as *mut T).write_unaligned(value) }
}

/// Wasm has no instruction for this. One swizzle takes the place of a score of shifts and masks.
#[cfg(target_feature = "simd128")]
#[inline(always)]
pub(crate) fn swap32(value: u32) -> u32 {
    use core::arch::wasm32::{u32x4, u32x4_extract_lane, u32x4_splat, u8x16_swizzle};
    let order = u32x4(0x0001_0203, 0, 0, 0);
    u32x4_extract_lane::<0>(u8x16_swizzle(u32x4_splat(value), order))
}

#[cfg(target_feature = "simd128")]
#[inline(always)]
pub(crate) fn swap64(value: u64) -> u64 {
    use core::arch::wasm32::{u64x2, u64x2_extract_lane, u64x2_splat, u8x16_swizzle};
    let order = u64x2(0x0001_0203_0405_0607, 0);
    u64x2_extract_lane::<0>(u8x16_swizzle(u64x2_splat(value), order))
}

#[cfg(not(target_feature = "simd128"))]
#[inline(always)]
pub(crate) fn swap32(value: u32) -> u32 {
    value.swap_bytes()
}

#[cfg(not(target_feature = "simd128"))]
#[inline(always)]
pub(crate) fn swap64(value: u64) -> u64 {
    value.swap_bytes()
}

#[inline(always)]
pub(crate) fn load32(address: usize) -> i32 {
    swap32(load(address)) as i32
}

#[inline(always)]
pub(crate) fn load64(address: usize) -> i64 {
    swap64(load(address)) as i64
}

/// Stores the low `size` bytes of `bits`. It may overwrite up to eight bytes.
#[inline(always)]
pub(crate) fn store_bits(address: usize, bits: i64, size: usize) {
    match size {
        1 => store(address, bits as u8),
        2..=4 => store(address, swap32((bits as u32) << (32 - 8 * size))),
        _ => store(address, swap64((bits as u64) << (64 - 8 * size))),
    }
}
