//! JavaScript's white space and line ends.

use super::character::encode;
use super::units::is_continuation;
use super::{part, Str};

/// The size of the white space character that the bytes start with, or zero.
#[inline(always)]
pub fn space_size(bytes: &[u8]) -> usize {
    match bytes {
        [b'\t'..=b'\r' | b' ', ..] => 1,
        [0xc2..=0xef, ..] => wide_space_size(bytes),
        _ => 0,
    }
}

#[inline(never)]
pub fn is_space(unit: u16) -> bool {
    space_size(&encode(unit.into()).0.to_le_bytes()) != 0
}

#[inline(never)]
fn wide_space_size(bytes: &[u8]) -> usize {
    match bytes {
        [0xc2, 0xa0, ..] => 2,
        [0xe2, 0x80, 0x80..=0x8a | 0xa8 | 0xa9 | 0xaf, ..]
        | [0xe1, 0x9a, 0x80, ..]
        | [0xe2, 0x81, 0x9f, ..]
        | [0xe3, 0x80, 0x80, ..]
        | [0xef, 0xbb, 0xbf, ..] => 3,
        _ => 0,
    }
}

#[inline]
pub fn trimmed_start(mut bytes: &[u8]) -> &[u8] {
    loop {
        match space_size(bytes) {
            0 => return bytes,
            size => bytes = part(bytes, size, bytes.len()),
        }
    }
}

#[inline]
fn trimmed_end(mut bytes: &[u8]) -> &[u8] {
    while let Some(last) = bytes.iter().rposition(|&byte| !is_continuation(byte)) {
        if space_size(part(bytes, last, bytes.len())) == 0 {
            break;
        }
        bytes = part(bytes, 0, last);
    }
    bytes
}

#[inline]
pub fn trimmed(bytes: &[u8]) -> &[u8] {
    trimmed_end(trimmed_start(bytes))
}

#[inline(always)]
fn keep(text: &Str, kept: &[u8]) -> Str {
    if kept.len() == text.size() {
        return text.clone();
    }
    let shorter = text.share(kept);
    // Counting a long text again after each cut would make a tokenizer quadratic.
    if !matches!(text.0.surplus.get(), 0 | super::UNCOUNTED) {
        let start = kept.as_ptr() as usize - text.bytes().as_ptr() as usize;
        let removed = |start, end| end - start - super::count_units(part(text.bytes(), start, end));
        let lost = removed(0, start) + removed(start + kept.len(), text.size());
        shorter.0.surplus.set(text.0.surplus.get() - lost);
    }
    shorter
}

#[inline(never)]
pub fn trim(text: &Str) -> Str {
    keep(text, trimmed(text.bytes()))
}

#[inline(never)]
pub fn trim_start(text: &Str) -> Str {
    keep(text, trimmed_start(text.bytes()))
}

#[inline(never)]
pub fn trim_end(text: &Str) -> Str {
    keep(text, trimmed_end(text.bytes()))
}
