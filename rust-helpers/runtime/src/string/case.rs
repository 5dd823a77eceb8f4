//! Upper and lower case. Rust's own mapping is twice the size, and changes with its version.

use super::append::changed_copy;
use super::case_tables::{
    CASED, CASE_IGNORABLE, EXPANDING, EXPANSIONS, LOWER_RUNS, LOWER_SHIFTS, UPPER_RUNS,
    UPPER_SHIFTS,
};
use super::points::{push_point, split_point};
use super::units::is_continuation;
use super::{from_bytes, length, Str};
use crate::list::List;

const SIGMA: u32 = 'Σ' as u32;
const DOTTED_I: u32 = 'İ' as u32;
const DOT_ABOVE: u32 = 0x307;

/// A run packs its first code point, then in eight bits the distance to its last, then in one bit
/// whether it holds only every second one. A shift wraps within the character's plane.
fn shifted(point: u32, runs: &[u32], shifts: &[u16]) -> u32 {
    let index = runs
        .partition_point(|run| run >> 9 <= point)
        .wrapping_sub(1);
    let (Some(run), Some(&shift)) = (runs.get(index), shifts.get(index)) else {
        return point;
    };
    let distance = point - (run >> 9);
    if distance > run >> 1 & 0xff || distance & run & 1 == 1 {
        return point;
    }
    point & !0xffff | u32::from((point as u16).wrapping_add(shift))
}

/// A set is the distances between the edges of its ranges, in LEB128.
#[inline(never)]
fn contains(set: &[u8], point: u32) -> bool {
    let (mut edge, mut place, mut inside) = (0, 0, false);
    for &byte in set {
        edge += u32::from(byte & 0x7f) << place;
        if edge > point {
            break;
        }
        place = if byte < 0x80 { 0 } else { place + 7 };
        inside ^= byte < 0x80;
    }
    inside
}

/// Whether the nearest character before or after an offset is cased, marks and the like aside.
#[inline(never)]
fn is_beside_cased(bytes: &[u8], mut offset: usize, direction: isize) -> bool {
    loop {
        offset = offset.wrapping_add_signed(direction);
        let Some(rest @ [first, ..]) = bytes.get(offset..) else {
            return false;
        };
        let point = split_point(rest).filter(|_| !is_continuation(*first));
        if let Some((point, _)) = point.filter(|&(point, _)| !contains(&CASE_IGNORABLE, point)) {
            return contains(&CASED, point);
        }
    }
}

/// `convert` is given each code point beyond ASCII, with its offset.
#[inline(always)]
fn map_case(
    text: &Str,
    convert_ascii: impl Fn(&u8) -> u8,
    convert: impl Fn(u32, usize, &mut List<u8>),
) -> Str {
    if length(text) == text.size() {
        return changed_copy(text, |bytes| {
            bytes
                .iter_mut()
                .for_each(|byte| *byte = convert_ascii(byte));
        });
    }
    let mut converted = List::default();
    let mut rest = text.bytes();
    while let Some((point, after)) = split_point(rest) {
        if point < 0x80 {
            converted.push(convert_ascii(&(point as u8)));
        } else {
            convert(point, text.size() - rest.len(), &mut converted);
        }
        rest = after;
    }
    from_bytes(&converted)
}

#[inline(never)]
pub fn to_lower_case(text: &Str) -> Str {
    map_case(text, u8::to_ascii_lowercase, |point, offset, target| {
        let is_cased = |direction| is_beside_cased(text.bytes(), offset, direction);
        let lower = match point {
            SIGMA if is_cased(-1) && !is_cased(1) => 'ς'.into(),
            DOTTED_I => {
                push_point(target, 'i'.into());
                DOT_ABOVE
            }
            _ => shifted(point, &LOWER_RUNS, &LOWER_SHIFTS),
        };
        push_point(target, lower);
    })
}

#[inline(never)]
pub fn to_upper_case(text: &Str) -> Str {
    map_case(text, u8::to_ascii_uppercase, |point, _, target| {
        let Ok(index) = EXPANDING.binary_search_by_key(&point, |&each| each.into()) else {
            return push_point(target, shifted(point, &UPPER_RUNS, &UPPER_SHIFTS));
        };
        // Each expansion has three places, of which the last may be empty.
        for &part in EXPANSIONS.iter().skip(3 * index).take(3) {
            if part != 0 {
                push_point(target, part.into());
            }
        }
    })
}
