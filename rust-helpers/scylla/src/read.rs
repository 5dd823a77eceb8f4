//! Reading arguments where the server put them.

use crate::wire::{address, bytes, load, load32, load64, pack, size, Packed, NULL, PREFIX};
use udfc_runtime::{array, Array, Dense, Str, TypedArray};

#[inline(always)]
pub fn null() -> Packed {
    NULL
}

#[inline(always)]
pub fn is_null(value: Packed) -> bool {
    size(value) < 0
}

#[inline(always)]
pub fn is_shorter(value: Packed, least: i32) -> bool {
    size(value) < least
}

#[inline(always)]
pub fn int8(value: Packed) -> i8 {
    load(address(value))
}

#[inline(always)]
pub fn int16(value: Packed) -> i16 {
    i16::from_be_bytes(load(address(value)))
}

#[inline(always)]
pub fn int32(value: Packed) -> i32 {
    load32(address(value))
}

#[inline(always)]
pub fn int64(value: Packed) -> i64 {
    load64(address(value))
}

#[inline(always)]
pub fn float(value: Packed) -> f32 {
    f32::from_bits(int32(value) as u32)
}

#[inline(always)]
pub fn double(value: Packed) -> f64 {
    f64::from_bits(int64(value) as u64)
}

/// A 64-bit number, held within the safe integers. Its own range, checked later, is narrower.
#[inline(always)]
pub fn safe_integer(value: Packed) -> i64 {
    const LARGEST: i64 = (1 << 53) - 1;
    int64(value).clamp(-LARGEST, LARGEST)
}

#[inline(always)]
pub fn text(value: Packed) -> Str {
    // SAFETY: the server has checked that text is UTF-8, and nothing writes to it.
    unsafe { Str::borrow(bytes(value)) }
}

#[inline(always)]
pub fn blob(value: Packed) -> TypedArray<u8> {
    // SAFETY: each value is read once, so only this array uses its bytes.
    unsafe { TypedArray::borrow(address(value) as *mut u8, size(value) as usize) }
}

/// The number of elements of a list or set, or of pairs of a map.
#[inline(always)]
pub fn count(collection: Packed) -> usize {
    int32(collection) as usize
}

#[inline(always)]
pub fn first_element(collection: Packed) -> usize {
    address(collection) + PREFIX
}

#[inline(always)]
pub fn first_field(tuple: Packed) -> usize {
    address(tuple)
}

#[inline(always)]
pub fn element(cursor: usize) -> Packed {
    pack(cursor + PREFIX, load32(cursor))
}

/// A value that was stored before its type gained fields ends early, and those are NULL.
#[inline(always)]
pub fn field(tuple: Packed, cursor: usize) -> Packed {
    if cursor < after(tuple) {
        element(cursor)
    } else {
        pack(cursor, -1)
    }
}

/// The cursor past an element or field that is not NULL.
#[inline(always)]
pub fn after(value: Packed) -> usize {
    address(value) + size(value) as usize
}

#[inline(always)]
pub fn after_nullable(value: Packed) -> usize {
    address(value) + size(value).max(0) as usize
}

/// What follows the scale of a decimal.
#[inline(always)]
pub fn unscaled(decimal: Packed) -> Packed {
    pack(address(decimal) + PREFIX, size(decimal) - PREFIX as i32)
}

#[inline(always)]
pub fn is_past(collection: Packed, cursor: usize) -> bool {
    cursor >= after(collection)
}

/// Fills a new array from a `list<text>`, and says whether it holds no NULL.
#[inline]
pub fn texts(texts: &Array<Dense<Str>>, list: Packed) -> bool {
    let mut cursor = first_element(list);
    let next = || {
        let value = element(cursor);
        cursor = after(value);
        (address(value) as *const u8, size(value) as isize)
    };
    // SAFETY: as for `text`. Glue has just made the array.
    unsafe { array::borrow_texts(texts, count(list), next) }
}

/// Fills a new array from a list of elements of one size, unless some are NULL or empty.
#[inline(always)]
fn numbers<T: Copy>(
    numbers: &Array<Dense<T>>,
    list: Packed,
    width: usize,
    read: impl Fn(Packed) -> T,
) -> bool {
    let (first, stride) = (first_element(list), PREFIX + width);
    let element = |index| {
        let cursor = first + index * stride;
        let is_whole = load::<u32>(cursor) == (width as u32).to_be();
        is_whole.then(|| read(pack(cursor + PREFIX, width as i32)))
    };
    array::fill_numbers(numbers, count(list), element)
}

#[inline(never)]
pub fn doubles(doubles: &Array<Dense<f64>>, list: Packed) -> bool {
    numbers(doubles, list, size_of::<f64>(), double)
}

#[inline(never)]
pub fn integers(integers: &Array<Dense<i64>>, list: Packed) -> bool {
    numbers(integers, list, size_of::<i32>(), |each| int32(each).into())
}
