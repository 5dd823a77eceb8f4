//! `btoa` and `atob`, whose binary strings hold one byte in each unit.

use crate::list::List;
use crate::string::points::{push_point, split_point};
use crate::string::{self, Str};

const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// Fails on a unit above 255.
pub fn encode(binary: &Str) -> Option<Str> {
    let mut text = List::default();
    let mut rest = binary.bytes();
    let (mut bits, mut count) = (0_u32, 0);
    while let Some((point, after)) = split_point(rest) {
        bits = bits << 8 | u32::from(u8::try_from(point).ok()?);
        count += 8;
        while count >= 6 {
            count -= 6;
            text.push(ALPHABET[(bits >> count & 63) as usize]);
        }
        rest = after;
    }
    if count > 0 {
        text.push(ALPHABET[(bits << (6 - count) & 63) as usize]);
    }
    while text.len() % 4 != 0 {
        text.push(b'=');
    }
    Some(string::from_bytes(&text))
}

fn value_of(character: u8) -> Option<u8> {
    match character {
        b'A'..=b'Z' => Some(character - b'A'),
        b'a'..=b'z' => Some(character - b'a' + 26),
        b'0'..=b'9' => Some(character - b'0' + 52),
        b'+' => Some(62),
        b'/' => Some(63),
        _ => None,
    }
}

enum Flaw {
    Character,
    /// One digit is left over, which is less than a byte.
    Length,
}

#[inline(never)]
fn try_decode(text: &Str) -> Result<Str, Flaw> {
    let mut binary = List::default();
    let (mut bits, mut count, mut padding) = (0_u32, 0, 0);
    for &character in text.bytes() {
        if character == b'=' && padding < 2 {
            padding += 1;
        } else if !character.is_ascii_whitespace() {
            let value = value_of(character).filter(|_| padding == 0);
            bits = bits << 6 | u32::from(value.ok_or(Flaw::Character)?);
            count += 6;
            if count >= 8 {
                count -= 8;
                push_point(&mut binary, bits >> count & 0xff);
            }
        }
    }
    match count {
        6 => Err(Flaw::Length),
        _ if padding != 0 && count != 2 * padding => Err(Flaw::Character),
        _ => Ok(string::from_bytes(&binary)),
    }
}

pub fn decode(text: &Str) -> Option<Str> {
    try_decode(text).ok()
}

pub fn has_wrong_length(text: &Str) -> bool {
    matches!(try_decode(text), Err(Flaw::Length))
}
