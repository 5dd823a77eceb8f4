//! Checks and text forms that all databases share, so that they accept and give the same strings.

mod address;
mod calendar;
mod decimal;
mod text;

pub use address::{parse_inet, parse_uuid, print_inet, print_uuid};
pub use calendar::{parse_date, parse_time, print_date, print_time};
pub use decimal::{decimal_digits, decimal_scale, fit_decimal, print_decimal, trim_decimal};

use crate::block::{self, BLOCK, SURROGATE_LEAD};
use crate::string::Str;

pub fn is_ascii(text: &Str) -> bool {
    text.is_known_ascii() || text.bytes().iter().all(u8::is_ascii)
}

/// Whether the text has no lone surrogate, which makes it UTF-8.
#[inline(always)]
pub fn is_well_formed(text: &Str) -> bool {
    text.is_known_well_formed() || !has_surrogate(text)
}

#[inline(never)]
fn has_surrogate(text: &Str) -> bool {
    let starts_surrogate = |rest: &[u8]| {
        let mut pairs = rest.windows(2).take(BLOCK);
        pairs.any(|pair| pair[0] == SURROGATE_LEAD && pair[1] >= 0xa0)
    };
    let holds_one = |each, rest: &[u8]| block::has_surrogate_lead(each) && starts_surrogate(rest);
    // SAFETY: the bytes are those of a string.
    unsafe { block::any(text.bytes(), holds_one) }
}
