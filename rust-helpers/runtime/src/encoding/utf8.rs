//! `TextEncoder` and `TextDecoder`.

use crate::list::List;
use crate::string::points::point_size;
use crate::string::{self, to_well_formed, Str, REPLACEMENT};
use crate::typed_array::TypedArray;

/// Writes as many whole characters as fit, and gives the number of their bytes.
pub fn encode_into(target: &TypedArray<u8>, text: &Str) -> usize {
    let mut size = text.size().min(target.length());
    while text.byte_at(size) & 0xc0 == 0x80 {
        size -= 1;
    }
    let valid = to_well_formed(&text.slice_bytes(0, size));
    // SAFETY: the array is only read, and is dropped before the string.
    let source = unsafe { TypedArray::borrow(valid.bytes().as_ptr().cast_mut(), size) };
    target.copy_from(0, &source);
    size
}

pub fn encode(text: &Str) -> TypedArray<u8> {
    TypedArray::from_bytes(to_well_formed(text).bytes())
}

/// Each malformed stretch becomes U+FFFD, or fails the whole if `fatal`.
pub fn decode(source: &TypedArray<u8>, fatal: bool) -> Option<Str> {
    // SAFETY: nothing writes to the array during this function.
    let bytes = unsafe { source.bytes() };
    let mut repaired = List::default();
    for chunk in bytes.utf8_chunks() {
        if chunk.valid().len() == bytes.len() {
            return Some(string::from_bytes(bytes));
        }
        repaired.extend_from_slice(chunk.valid().as_bytes());
        if !chunk.invalid().is_empty() {
            (!fatal).then_some(())?;
            repaired.extend_from_slice(&REPLACEMENT);
        }
    }
    Some(string::from_bytes(&repaired))
}

/// How many bytes at the end are the start of a character that more bytes could finish.
pub fn unfinished_size(source: &TypedArray<u8>) -> usize {
    // SAFETY: nothing writes to the array during this function.
    let last = unsafe { source.bytes() }.utf8_chunks().last();
    match last.map_or(&[][..], |chunk| chunk.invalid()) {
        start @ [first @ 0xc2..=0xf4, ..] if start.len() < point_size(*first) => start.len(),
        _ => 0,
    }
}
