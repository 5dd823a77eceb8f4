//! Vectors. Elements are big-endian, and those of one or two bytes each follow a length byte.

use crate::wire::{address, load, store, swap32, swap64, Packed};
use crate::write::reserve_value;
use core::mem::size_of;
use udfc_runtime::typed_array::{Element, TypedArray};

/// Copies `size` bytes, reversing each `WIDTH` of them. The target may be the source.
#[inline(always)]
fn reverse_each<const WIDTH: usize>(source: usize, target: usize, size: usize) {
    let whole = reverse_blocks::<WIDTH>(source, target, size);
    for offset in (whole..size).step_by(WIDTH) {
        if WIDTH == 4 {
            store(target + offset, swap32(load(source + offset)));
        } else {
            store(target + offset, swap64(load(source + offset)));
        }
    }
}

/// Does as much as it can 16 bytes at a time, and gives how much that is.
#[cfg(target_feature = "simd128")]
#[inline(always)]
fn reverse_blocks<const WIDTH: usize>(source: usize, target: usize, size: usize) -> usize {
    use core::arch::wasm32::{u64x2, u8x16_swizzle};
    let order = if WIDTH == 4 {
        u64x2(0x0405_0607_0001_0203, 0x0c0d_0e0f_0809_0a0b)
    } else {
        u64x2(0x0001_0203_0405_0607, 0x0809_0a0b_0c0d_0e0f)
    };
    let whole = size & !15;
    for offset in (0..whole).step_by(16) {
        store(target + offset, u8x16_swizzle(load(source + offset), order));
    }
    whole
}

#[cfg(not(target_feature = "simd128"))]
#[inline(always)]
fn reverse_blocks<const WIDTH: usize>(_: usize, _: usize, _: usize) -> usize {
    0
}

/// Turns the argument's own bytes into the array.
#[inline]
pub fn read<T: Element>(value: Packed, length: usize) -> TypedArray<T> {
    let (start, width) = (address(value), size_of::<T>());
    match width {
        4 => reverse_each::<4>(start, start, length * width),
        8 => reverse_each::<8>(start, start, length * width),
        1 => (0..length).for_each(|index| store(start + index, load::<u8>(start + 2 * index + 1))),
        _ => (0..length).for_each(|index| {
            let element = u16::from_be_bytes(load(start + 3 * index + 1));
            store(start + 2 * index, element);
        }),
    }
    // SAFETY: each value is read once, so only this array uses its bytes.
    unsafe { TypedArray::borrow(start as *mut u8, length * width) }
}

#[inline]
pub fn write<T: Element>(vector: &TypedArray<T>) {
    // SAFETY: the bytes are copied at once.
    let source = unsafe { vector.bytes() }.as_ptr() as usize;
    let (length, width) = (vector.length(), size_of::<T>());
    let stride = if width < 4 { width + 1 } else { width };
    let target = reserve_value(length * stride);
    match width {
        4 => reverse_each::<4>(source, target, length * width),
        8 => reverse_each::<8>(source, target, length * width),
        1 => {
            (0..length).for_each(|index| store(target + 2 * index, [1, load::<u8>(source + index)]))
        }
        _ => (0..length).for_each(|index| {
            let [low, high] = load::<[u8; 2]>(source + 2 * index);
            store(target + 3 * index, [2, high, low]);
        }),
    }
}
