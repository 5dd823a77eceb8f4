//! Checks and text forms that all databases share, so that they accept and give the same strings.

mod address;
mod calendar;
mod decimal;
mod text;

pub use address::{parse_inet, parse_uuid, print_inet, print_uuid};
pub use calendar::{parse_date, parse_time, print_date, print_time};
pub use decimal::{decimal_digits, decimal_scale, fit_decimal, print_decimal, trim_decimal};

pub use crate::string::is_well_formed;

use crate::string::{self, Str};

pub fn is_ascii(text: &Str) -> bool {
    string::length(text) == text.size()
}
