//! Parts of a string by UTF-16 position. They share its bytes, unless they cut a pair in two.

use super::character::encode;
use super::storage::copy_with_room;
use super::units::{is_inside_pair, unit_at_offset};
use super::{length, offset_of, part, Str, UNCOUNTED, WORD};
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
    let sliced = between_offsets(text, offset_of(text, start), offset_of(text, end));
    sliced.0.surplus.set(sliced.size() - (end - start));
    sliced
}

/// As `slice_bytes`, for offsets that may lie between the halves of a pair, which have no bytes of their own.
#[inline(never)]
pub(crate) fn between_offsets(text: &Str, start: usize, end: usize) -> Str {
    let bytes = text.bytes();
    let [cuts_first, cuts_last] = [start, end].map(|offset| is_inside_pair(bytes, offset));
    if start == end || !cuts_first && !cuts_last {
        return text.slice_bytes(start, end);
    }
    // Each half takes one byte more than its share of the pair's four.
    let wider = part(
        bytes,
        start - usize::from(cuts_first),
        end + usize::from(cuts_last),
    );
    let copy = copy_with_room(wider, 0, UNCOUNTED);
    let write_half = |place: usize, offset| {
        let [first, second, third, _] =
            encode(unit_at_offset(bytes, offset).into()).0.to_le_bytes();
        // SAFETY: the copy is new, and has three bytes there.
        unsafe { *copy.0.data.get().add(place).cast_mut().cast() = [first, second, third] };
    };
    if cuts_first {
        write_half(0, start);
    }
    if cuts_last {
        write_half(wider.len() - 3, end - 2);
    }
    copy
}
