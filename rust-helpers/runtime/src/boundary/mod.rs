//! Checks and text forms that all databases share, so that they accept and give the same strings.

mod address;
mod calendar;
mod decimal;
mod text;

pub use address::{parse_inet, parse_uuid, print_inet, print_uuid};
pub use calendar::{parse_date, parse_time, print_date, print_time};
pub use decimal::{decimal_digits, decimal_scale, fit_decimal, print_decimal, trim_decimal};

use crate::string::Str;

const EACH_BYTE: u64 = u64::MAX / 0xff;
const HIGH_BITS: u64 = 0x80 * EACH_BYTE;
/// The first byte of every surrogate in WTF-8, and of some Hangul.
const SURROGATE_LEAD: u8 = 0xed;

pub fn is_ascii(text: &Str) -> bool {
    text.bytes().iter().all(u8::is_ascii)
}

/// Whether the text has no lone surrogate, which makes it UTF-8.
#[inline(never)]
pub fn is_well_formed(text: &Str) -> bool {
    let mut rest = text.bytes();
    loop {
        rest = match (rest.split_first_chunk(), rest) {
            (Some((word, after)), _) if !has_surrogate_lead(*word) => after,
            (_, [SURROGATE_LEAD, 0xa0..=0xbf, ..]) => return false,
            (_, [_, after @ ..]) => after,
            (_, []) => return true,
        };
    }
}

#[inline(always)]
fn has_surrogate_lead(bytes: [u8; 8]) -> bool {
    let zeroed = u64::from_le_bytes(bytes) ^ (u64::from(SURROGATE_LEAD) * EACH_BYTE);
    zeroed.wrapping_sub(EACH_BYTE) & !zeroed & HIGH_BITS != 0
}
