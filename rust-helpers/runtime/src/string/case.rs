//! Upper and lower case.

use super::append::changed_copy;
use super::points::map_well_formed;
use super::{length, Str};

pub fn to_lower_case(text: &Str) -> Str {
    if length(text) == text.size() {
        return changed_copy(text, <[u8]>::make_ascii_lowercase);
    }
    map_well_formed(text, |valid, target| {
        target.extend_from_slice(valid.to_lowercase().as_bytes());
    })
}

pub fn to_upper_case(text: &Str) -> Str {
    if length(text) == text.size() {
        return changed_copy(text, <[u8]>::make_ascii_uppercase);
    }
    map_well_formed(text, |valid, target| {
        target.extend_from_slice(valid.to_uppercase().as_bytes());
    })
}
