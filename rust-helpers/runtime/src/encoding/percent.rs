//! The URI functions, `escape` and `unescape`.

use crate::list::List;
use crate::number::natural::{digit_character, digit_value};
use crate::string::points::point_size;
use crate::string::{self, Str};

#[inline(never)]
fn is_among(byte: u8, set: &Str) -> bool {
    set.bytes()
        .iter()
        .fold(false, |found, &each| found | (each == byte))
}

fn is_kept(byte: u8, marks: &Str) -> bool {
    byte.is_ascii_alphanumeric() || is_among(byte, marks)
}

fn push_hexadecimal(text: &mut List<u8>, value: u16, digits: u32) {
    for place in (0..digits).rev() {
        let digit = u32::from(value) >> (4 * place) & 15;
        text.push(digit_character(digit).to_ascii_uppercase());
    }
}

fn hexadecimal(digits: &[u8]) -> Option<u16> {
    digits.iter().try_fold(0, |value, &digit| {
        (digit_value(digit) < 16).then(|| value << 4 | digit_value(digit) as u16)
    })
}

/// Escapes all but letters, digits and `marks`. It fails on a lone surrogate.
pub fn encode(text: &Str, marks: &Str) -> Option<Str> {
    let mut encoded = List::default();
    let mut previous = 0;
    for &byte in text.bytes() {
        if is_kept(byte, marks) {
            encoded.push(byte);
        } else if previous == 0xed && byte >= 0xa0 {
            return None;
        } else {
            encoded.push(b'%');
            push_hexadecimal(&mut encoded, byte.into(), 2);
        }
        previous = byte;
    }
    Some(string::from_bytes(&encoded))
}

/// The byte of the escape at the start, and what follows it.
#[inline(never)]
fn split_escape(text: &[u8]) -> Option<(u8, &[u8])> {
    let [b'%', high, low, rest @ ..] = text else {
        return None;
    };
    Some((hexadecimal(&[*high, *low])? as u8, rest))
}

/// Leaves the escapes of `reserved` characters as they are. It fails unless the rest are UTF-8.
pub fn decode(text: &Str, reserved: &Str) -> Option<Str> {
    if string::find_byte(text, b'%', 0) < 0 {
        return Some(text.clone());
    }
    let mut decoded = List::default();
    decoded.reserve(text.size());
    let mut rest = text.bytes();
    while let [byte, after @ ..] = rest {
        let escape = (*byte == b'%').then(|| split_escape(rest));
        rest = match escape {
            Some(None) => return None,
            Some(Some((first, after))) if !is_among(first, reserved) => {
                decode_character(first, after, &mut decoded)?
            }
            _ => {
                decoded.push(*byte);
                after
            }
        };
    }
    Some(string::from_bytes(&decoded))
}

/// Adds the character that starts with `first`, and gives what follows its other escapes.
fn decode_character<'a>(first: u8, mut rest: &'a [u8], target: &mut List<u8>) -> Option<&'a [u8]> {
    // The second byte rules out long forms, surrogates and what lies past Unicode.
    let mut allowed = match first {
        0x80..0xc2 | 0xf5.. => return None,
        0xe0 => 0xa0..0xc0,
        0xed => 0x80..0xa0,
        0xf0 => 0x90..0xc0,
        0xf4 => 0x80..0x90,
        _ => 0x80..0xc0,
    };
    target.push(first);
    for _ in 1..point_size(first) {
        let (byte, after) = split_escape(rest).filter(|(byte, _)| allowed.contains(byte))?;
        target.push(byte);
        (rest, allowed) = (after, 0x80..0xc0);
    }
    Some(rest)
}

pub fn escape(text: &Str, marks: &Str) -> Str {
    let mut escaped = List::default();
    for &unit in string::wide_units(text) {
        match u8::try_from(unit) {
            Ok(byte) if is_kept(byte, marks) => escaped.push(byte),
            Ok(_) => {
                escaped.push(b'%');
                push_hexadecimal(&mut escaped, unit, 2);
            }
            Err(_) => {
                escaped.extend_from_slice(b"%u");
                push_hexadecimal(&mut escaped, unit, 4);
            }
        }
    }
    string::from_bytes(&escaped)
}

fn split_unit_escape(text: &[u8]) -> Option<(u16, &[u8])> {
    let [b'%', b'u', rest @ ..] = text else {
        return split_escape(text).map(|(byte, rest)| (byte.into(), rest));
    };
    let (digits, rest) = rest.split_first_chunk::<4>()?;
    Some((hexadecimal(digits)?, rest))
}

pub fn unescape(text: &Str) -> Str {
    let mut plain = string::from_bytes(&[]);
    let (mut start, mut offset) = (0, 0);
    while let Some(rest @ [_, ..]) = text.bytes().get(offset..) {
        if let Some((unit, after)) = split_unit_escape(rest) {
            plain = string::concat(plain, &text.slice_bytes(start, offset));
            plain = string::concat_unit(plain, unit);
            start = text.size() - after.len();
        }
        offset = start.max(offset + 1);
    }
    string::concat(plain, &text.slice_bytes(start, text.size()))
}
