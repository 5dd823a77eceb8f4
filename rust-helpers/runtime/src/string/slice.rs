//! Parts of a string by UTF-16 position. They share its bytes, unless they cut a pair in two.

use super::from_point;
use super::units::{is_inside_pair, unit_at_offset};
use super::{concat, length, offset_of, Str, WORD};
use crate::block::HIGH_BITS;

/// Both positions are held within the text. An end before the start gives nothing.
#[inline(never)]
pub fn slice(text: &Str, start: i64, end: i64) -> Str {
    let units = length(text);
    let end = end.clamp(0, units as i64);
    let (start, end) = (start.clamp(0, end) as usize, end as usize);
    if units == text.size() {
        return text.slice_bytes(start, end);
    }
    wide_slice(text, start, end)
}

/// All from a position on. A few ASCII characters are dropped without counting the others.
#[inline(always)]
pub fn rest(text: &Str, start: usize) -> Str {
    let is_short = start < WORD && start <= text.size();
    if is_short && text.word_at(0) & HIGH_BITS & !(u64::MAX << (8 * start)) == 0 {
        return text.slice_bytes(start, text.size());
    }
    slice(text, start as i64, i64::MAX)
}

#[inline(never)]
fn wide_slice(text: &Str, start: usize, end: usize) -> Str {
    let sliced = if start == end {
        text.slice_bytes(0, 0)
    } else {
        between_offsets(text, offset_of(text, start), offset_of(text, end))
    };
    sliced.0.surplus.set(sliced.size() - (end - start));
    sliced
}

/// The half of a pair that lies at an offset.
#[cold]
#[inline(never)]
fn half_at(text: &Str, offset: usize) -> Str {
    from_point(unit_at_offset(text.bytes(), offset).into())
}

fn between_offsets(text: &Str, start: usize, end: usize) -> Str {
    let cuts_first = is_inside_pair(text.bytes(), start);
    let cuts_last = is_inside_pair(text.bytes(), end);
    let mut sliced = text.slice_bytes(
        start + 2 * usize::from(cuts_first),
        end - 2 * usize::from(cuts_last),
    );
    if cuts_first {
        sliced = concat(half_at(text, start), &sliced);
    }
    if cuts_last {
        sliced = concat(sliced, &half_at(text, end - 2));
    }
    sliced
}
