//! Unicode's normal forms. Each has its own function, so that a module holds only its tables.

use super::points::push_point;
use super::{from_bytes, length, Str};
use crate::list::List;
use unicode_normalization::UnicodeNormalization;

/// The text up to its first lone surrogate, and the rest from there.
#[inline(never)]
fn split_well_formed(bytes: &[u8]) -> (&str, &[u8]) {
    let is_surrogate = |pair: &[u8]| matches!(pair, [0xed, 0xa0..=0xbf]);
    let end = bytes.windows(2).position(is_surrogate);
    let (valid, rest) = bytes.split_at(end.unwrap_or(usize::MAX).min(bytes.len()));
    // SAFETY: WTF-8 without surrogates is UTF-8.
    (unsafe { core::str::from_utf8_unchecked(valid) }, rest)
}

/// Converts each well-formed stretch of the text, and keeps the lone surrogates between them.
#[inline(always)]
fn map_well_formed(text: &Str, convert: impl Fn(&str, &mut List<u8>)) -> Str {
    let mut converted = List::default();
    let mut rest = text.bytes();
    loop {
        let (valid, after) = split_well_formed(rest);
        convert(valid, &mut converted);
        let Some((surrogate, after)) = after.split_first_chunk::<3>() else {
            return from_bytes(&converted);
        };
        converted.extend_from_slice(surrogate);
        rest = after;
    }
}

macro_rules! normal_form {
    ($name:ident, $form:ident) => {
        pub fn $name(text: &Str) -> Str {
            if length(text) == text.size() {
                return text.clone();
            }
            map_well_formed(text, |valid, target| {
                for character in valid.$form() {
                    push_point(target, character.into());
                }
            })
        }
    };
}

normal_form!(to_nfc, nfc);
normal_form!(to_nfd, nfd);
normal_form!(to_nfkc, nfkc);
normal_form!(to_nfkd, nfkd);
