//! Values in the canonical layout.
//!
//! Only generated glue calls these. Each address that it passes came from the host or from `take`,
//! and each offset from the layout of the type that lies there.

use core::mem::forget;
use udfc_runtime::typed_array::Element;
use udfc_runtime::{array, heap, Array, Dense, Str, TypedArray};

/// Fresh bytes, aligned for any type.
#[inline(never)]
pub fn take(size: usize) -> usize {
    heap::take(size) as usize
}

#[inline(always)]
pub fn take_list(count: usize, stride: usize) -> usize {
    take(count.saturating_mul(stride))
}

/// Copies the start of a block that the host asked to resize.
#[inline(always)]
pub fn moved(old: usize, size: usize, new: usize) -> usize {
    if size != 0 {
        // SAFETY: both blocks hold at least `size` bytes.
        unsafe { core::ptr::copy(old as *const u8, new as *mut u8, size) };
    }
    new
}

#[inline(always)]
pub fn advance(address: usize, size: usize) -> usize {
    address + size
}

#[inline(always)]
pub fn load<T: Copy>(address: usize, offset: usize) -> T {
    // SAFETY: the host wrote a `T` there.
    unsafe { (address as *const u8).add(offset).cast::<T>().read() }
}

#[inline(always)]
pub fn store<T: Copy>(address: usize, offset: usize, value: T) {
    // SAFETY: the place lies in a block from `take`, and is aligned for `T`.
    unsafe { (address as *mut u8).add(offset).cast::<T>().write(value) }
}

/// The host may pass any address with an empty value, but Rust allows no null one.
#[inline(always)]
fn non_null(address: usize) -> *mut u8 {
    (address + usize::from(address == 0)) as *mut u8
}

#[inline]
pub fn borrow_text(address: usize, size: usize) -> Str {
    // SAFETY: the host wrote this much UTF-8, which stays until the heap is reset.
    unsafe { Str::borrow(core::slice::from_raw_parts(non_null(address), size)) }
}

#[inline]
pub fn borrow_array<T: Element>(address: usize, size: usize) -> TypedArray<T> {
    // SAFETY: the host gave up these bytes, which stay until the heap is reset.
    unsafe { TypedArray::borrow(non_null(address), size) }
}

/// The address and count of a list, as one value.
#[inline(always)]
pub fn list(address: usize, count: usize) -> u64 {
    (count as u64) << 32 | address as u64
}

#[inline(always)]
fn parts_of(list: u64) -> (usize, usize) {
    (list as u32 as usize, (list >> 32) as usize)
}

/// Makes a new array of a `list` of doubles, where that lies.
#[inline(always)]
pub fn doubles(doubles: &Array<Dense<f64>>, list: u64) -> bool {
    let (address, count) = parts_of(list);
    // SAFETY: the host gave up these aligned numbers, which stay until the heap is reset.
    unsafe { array::borrow_numbers(doubles, address as *mut f64, count) };
    true
}

/// Fills a new array from a `list` of `s32`.
#[inline(always)]
pub fn integers(integers: &Array<Dense<i64>>, list: u64) -> bool {
    let (address, count) = parts_of(list);
    let element = |index| Some(load::<i32>(address, index * size_of::<i32>()).into());
    array::fill_numbers(integers, count, element)
}

#[inline(always)]
pub fn text_size(text: &Str) -> usize {
    text.bytes().len()
}

#[inline(always)]
fn store_bytes(address: usize, offset: usize, bytes: &[u8]) {
    store(address, offset, [bytes.as_ptr() as usize, bytes.len()]);
}

/// The text is never freed, so that no later allocation of this call overwrites it.
#[inline(always)]
pub fn store_text(address: usize, offset: usize, text: &Str) {
    forget(text.clone());
    store_bytes(address, offset, text.bytes());
}

#[inline(always)]
pub fn store_array<T: Element>(address: usize, offset: usize, array: &TypedArray<T>) {
    forget(array.clone());
    // SAFETY: only the address and size of the bytes are kept.
    store_bytes(address, offset, unsafe { array.bytes() });
}
