//! Upper and lower case. Rust's own mapping is twice the size, and changes with its version.

use super::case_tables::{
    CASED, CASE_IGNORABLE, EXPANDING, EXPANSIONS, LOWER_RUNS, LOWER_SHIFTS, UPPER_RUNS,
    UPPER_SHIFTS,
};
use super::character::{decode_wide, encode, from_point};
use super::points::{push_point, split_point};
use super::storage::copy_with_room;
use super::units::is_continuation;
use super::{from_byte, from_bytes, Str};
use crate::chunk::{self, Chunk, CHUNK};
use crate::list::List;
use core::ops::Range;

const SIGMA: u32 = 'Σ' as u32;
const DOTTED_I: u32 = 'İ' as u32;
const DOT_ABOVE: u32 = 0x307;
/// The first bytes of U+3000 to U+9FFF, where Chinese and Japanese lie.
const CASELESS_LEADS: Range<u8> = 0xe3..0xea;
/// Cyrillic.
const NEVER_EXPANDING: Range<u32> = 0x400..0x530;
/// The bytes of the small and the capital letters of Latin-1 and of basic Cyrillic.
const COMMON_LOWER: [Range<u16>; 2] = [0xc39f..0xc3c0, 0xd0b0..0xd1a0];
const COMMON_UPPER: [Range<u16>; 2] = [0xc380..0xc39f, 0xd080..0xd0b0];

/// The shifts of one direction. A run packs its first code point, then in eight bits the distance to
/// its last, then in one bit whether it holds only every second one.
struct Shifts {
    runs: &'static [u32],
    shifts: &'static [u16],
    /// The code points from the last run found up to the next. Most texts keep to one script.
    near: Range<u32>,
    run: u32,
    shift: u16,
}

impl Shifts {
    #[inline(always)]
    fn new(runs: &'static [u32], shifts: &'static [u16]) -> Self {
        Self {
            runs,
            shifts,
            near: 0..0,
            run: 0,
            shift: 0,
        }
    }

    #[inline(never)]
    fn seek(&mut self, point: u32) {
        let next = self.runs.partition_point(|run| run >> 9 <= point);
        let found = next.wrapping_sub(1);
        self.run = *self.runs.get(found).unwrap_or(&0);
        self.shift = *self.shifts.get(found).unwrap_or(&0);
        self.near = self.run >> 9..self.runs.get(next).unwrap_or(&u32::MAX) >> 9;
    }

    /// A shift wraps within the character's plane.
    #[inline(always)]
    fn apply(&mut self, point: u32) -> u32 {
        if !self.near.contains(&point) {
            self.seek(point);
        }
        let distance = point - self.near.start;
        if distance > self.run >> 1 & 0xff || distance & self.run & 1 == 1 {
            return point;
        }
        point & !0xffff | u32::from((point as u16).wrapping_add(self.shift))
    }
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

/// A copy with the case of the 26 letters from `first` changed, or the text if it has none of them.
/// It also gives the offset of the first byte beyond ASCII, if that is below the size.
#[inline(always)]
fn flip_letters(text: &Str, first: u8) -> (Str, usize) {
    let bytes = text.bytes();
    let letters = |chunk: Chunk| chunk.within(first, first + 25);
    // SAFETY: the bytes are those of a string. The copy is new, and has room for a chunk more.
    unsafe {
        let mut offset = chunk::find(bytes, 0, |chunk| letters(chunk).or(chunk.wide()));
        if offset >= bytes.len() {
            text.0.surplus.set(0);
            return (text.clone(), offset);
        }
        let wide = chunk::find(bytes, offset, Chunk::wide);
        let surplus = if wide >= bytes.len() {
            0
        } else {
            text.0.surplus.get()
        };
        let copy = copy_with_room(bytes, CHUNK, surplus);
        while offset < bytes.len() {
            let chunk = Chunk::at(bytes, offset);
            chunk
                .flip(letters(chunk), 0x20)
                .store(copy.0.data.get().add(offset).cast_mut());
            offset += CHUNK;
        }
        (copy, wide)
    }
}

/// Changes a new text's characters from `offset` on where they lie. It gives up at one that would
/// change its size, or that `is_special`. Those whose two bytes are `settled` need no look-up.
#[inline(always)]
fn shift_in_place(
    text: &Str,
    mut offset: usize,
    mut shifts: Shifts,
    settled: [Range<u16>; 2],
    is_special: impl Fn(u32) -> bool,
) -> bool {
    while offset < text.size() {
        let word = text.word_at(offset) as u32;
        let pair = (word as u16).swap_bytes();
        if settled.iter().any(|range| range.contains(&pair)) {
            offset += 2;
            continue;
        }
        if !(0xc0..).contains(&(word as u8)) || CASELESS_LEADS.contains(&(word as u8)) {
            let leads = |chunk: Chunk| {
                chunk
                    .within_wide(0xc0, 0xe2)
                    .or(chunk.within_wide(0xea, 0xff))
            };
            // SAFETY: the bytes are those of a string.
            offset = unsafe { chunk::find(text.bytes(), offset, leads) };
            continue;
        }
        let (point, size) = (decode_wide(word), (word << 24).leading_ones() as usize);
        let shifted = shifts.apply(point);
        if is_special(point) {
            return false;
        }
        if shifted != point {
            let (bytes, new_size) = encode(shifted);
            if new_size != size {
                return false;
            }
            let mixed = word & (u64::MAX << (8 * size)) as u32 | bytes;
            // SAFETY: the text is new, and has room after its end.
            unsafe {
                text.0
                    .data
                    .get()
                    .add(offset)
                    .cast::<u32>()
                    .cast_mut()
                    .write_unaligned(mixed)
            };
        }
        offset += size;
    }
    true
}

/// `convert` is given each code point with its offset.
#[inline(always)]
fn map_points(text: &Str, mut convert: impl FnMut(u32, usize, &mut List<u8>)) -> Str {
    let mut converted = List::default();
    let mut rest = text.bytes();
    while let Some((point, after)) = split_point(rest) {
        convert(point, text.size() - rest.len(), &mut converted);
        rest = after;
    }
    from_bytes(&converted)
}

#[inline(never)]
pub fn to_lower_case(text: &Str) -> Str {
    match flip_letters(text, b'A') {
        (lower, wide) if wide >= text.size() => lower,
        (lower, wide) => lower_beyond_ascii(lower, wide),
    }
}

#[inline(never)]
pub fn to_upper_case(text: &Str) -> Str {
    if let [byte] = *text.bytes() {
        return from_byte(byte.to_ascii_uppercase());
    }
    match flip_letters(text, b'a') {
        (upper, wide) if wide >= text.size() => upper,
        (upper, wide) => upper_beyond_ascii(upper, wide),
    }
}

#[inline(never)]
pub fn lower_point(point: u32) -> Str {
    match point {
        0..0x80 => from_byte((point as u8).to_ascii_lowercase()),
        _ => to_lower_case(&from_point(point)),
    }
}

#[inline(never)]
pub fn upper_point(point: u32) -> Str {
    match point {
        0..0x80 => from_byte((point as u8).to_ascii_uppercase()),
        _ => to_upper_case(&from_point(point)),
    }
}

/// What has its new case already keeps it, so the general way can take over a text half changed.
#[inline(never)]
fn lower_beyond_ascii(text: Str, offset: usize) -> Str {
    let shifts = || Shifts::new(&LOWER_RUNS, &LOWER_SHIFTS);
    let is_special = |point| matches!(point, SIGMA | DOTTED_I);
    if shift_in_place(&text, offset, shifts(), COMMON_LOWER, is_special) {
        return text;
    }
    let mut shifts = shifts();
    map_points(&text, |point, offset, target| {
        let is_cased = |direction| is_beside_cased(text.bytes(), offset, direction);
        let lower = match point {
            0..0x80 => point,
            SIGMA if is_cased(-1) && !is_cased(1) => 'ς'.into(),
            DOTTED_I => {
                push_point(target, 'i'.into());
                DOT_ABOVE
            }
            _ => shifts.apply(point),
        };
        push_point(target, lower);
    })
}

#[inline(never)]
fn expansion_of(point: u32) -> Option<usize> {
    EXPANDING
        .binary_search_by_key(&point, |&each| each.into())
        .ok()
}

#[inline(never)]
fn upper_beyond_ascii(text: Str, offset: usize) -> Str {
    let shifts = || Shifts::new(&UPPER_RUNS, &UPPER_SHIFTS);
    let expands = |point| !NEVER_EXPANDING.contains(&point) && expansion_of(point).is_some();
    if shift_in_place(&text, offset, shifts(), COMMON_UPPER, expands) {
        return text;
    }
    let mut shifts = shifts();
    map_points(&text, |point, _, target| {
        if point < 0x80 {
            return push_point(target, point);
        }
        let Some(index) = expansion_of(point) else {
            return push_point(target, shifts.apply(point));
        };
        // Each expansion has three places, of which the last may be empty.
        for &part in EXPANSIONS.iter().skip(3 * index).take(3) {
            if part != 0 {
                push_point(target, part.into());
            }
        }
    })
}
