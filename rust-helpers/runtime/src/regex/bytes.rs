//! A set of characters as a few ranges of bytes, which a whole chunk of text is tested against at once.
//! They are worked out while Rust compiles a pattern.

use crate::chunk::{self, Chunk, Marks};

const MOST_RANGES: usize = 6;
const SURROGATES: [u32; 2] = [0xd800, 0xe000];
const ASTRAL: [u32; 2] = [0x1_0000, 0x11_0000];

#[derive(Clone, Copy)]
pub struct Bytes {
    /// Each lies on one side of the end of ASCII.
    ranges: [[u8; 2]; MOST_RANGES],
    count: usize,
    inverted: bool,
    /// Whether any byte beyond ASCII is among them.
    pub(super) has_wide: bool,
    /// Whether a scan from between the halves of a pair could pass a half at which it should stop.
    pub(super) misses_halves: bool,
}

/// How many of the bounds are at most `point`. An odd count makes it a member.
const fn rank(bounds: &[u32], point: u32) -> usize {
    let (mut low, mut high) = (0, bounds.len());
    while low < high {
        let middle = (low + high) / 2;
        if bounds[middle] <= point {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

/// Whether all of a range lies in the set, or all of it outside.
const fn is_all(bounds: &[u32], [start, end]: [u32; 2], inside: bool) -> bool {
    let first = rank(bounds, start);
    first == rank(bounds, end - 1) && (first % 2 == 1) == inside
}

/// The same, for all characters that start with this byte.
const fn starts_only(bounds: &[u32], byte: u8, inside: bool) -> bool {
    let lead = byte as u32;
    match byte {
        0..0x80 => is_all(bounds, [lead, lead + 1], inside),
        0x80..0xc3 => is_all(bounds, [0x80, 0xc0], inside),
        0xc3..0xe0 => is_all(bounds, [(lead - 0xc0) << 6, (lead - 0xbf) << 6], inside),
        0xe0 => is_all(bounds, [0x800, 0x1000], inside),
        0xe1..0xf0 => is_all(bounds, [(lead - 0xe0) << 12, (lead - 0xdf) << 12], inside),
        _ => is_all(bounds, SURROGATES, inside) && is_all(bounds, ASTRAL, inside),
    }
}

const fn ranges_of(marked: &[bool; 256], inverted: bool) -> Option<Bytes> {
    let (mut ranges, mut count) = ([[0; 2]; MOST_RANGES], 0);
    let mut byte = 0;
    while byte < marked.len() {
        if marked[byte] != inverted {
            if byte % 0x80 == 0 || marked[byte - 1] == inverted {
                if count == MOST_RANGES {
                    return None;
                }
                ranges[count][0] = byte as u8;
                count += 1;
            }
            ranges[count - 1][1] = byte as u8;
        }
        byte += 1;
    }
    Some(Bytes {
        ranges,
        count,
        inverted,
        has_wide: false,
        misses_halves: false,
    })
}

impl Bytes {
    /// The bytes at which a scan must stop and look closer, if it passes over the characters that
    /// are `inside` the set, or over those outside.
    pub(super) const fn stops(bounds: &[u32], inside: bool) -> Option<Self> {
        let mut marked = [false; 256];
        let (mut passes_wide, mut has_wide) = (false, false);
        let mut byte = marked.len();
        while byte > 0 {
            byte -= 1;
            marked[byte] = match byte {
                // Such a byte is reached only after the first of its character was passed.
                0x80..0xc0 => !passes_wide,
                _ => !starts_only(bounds, byte as u8, inside),
            };
            passes_wide |= !marked[byte];
            has_wide |= byte >= 0x80 && marked[byte];
        }
        let ranges = match (ranges_of(&marked, false), ranges_of(&marked, true)) {
            (Some(plain), Some(inverted)) if inverted.count < plain.count => inverted,
            (Some(only), _) | (None, Some(only)) => only,
            (None, None) => return None,
        };
        Some(Self {
            has_wide,
            misses_halves: !marked[0x80] && !is_all(bounds, SURROGATES, inside),
            ..ranges
        })
    }

    #[inline(always)]
    fn test(&self, chunk: Chunk) -> Marks {
        let within = |[low, high]: [u8; 2]| match (low, high) {
            (0x80, 0xff) => chunk.wide(),
            _ if low == high => chunk.equal(low),
            (0x80.., _) => chunk.within_wide(low, high),
            _ => chunk.within(low, high),
        };
        let mut marks = Marks::NONE;
        for &range in &self.ranges[..self.count] {
            marks = marks.or(within(range));
        }
        if self.inverted {
            marks.others()
        } else {
            marks
        }
    }

    /// The position of the first of them from `position` on, or else one at or past the end.
    #[inline(always)]
    pub(super) fn find(&self, bytes: &[u8], position: usize) -> usize {
        // SAFETY: a matcher's bytes are those of a string.
        unsafe {
            chunk::find(
                bytes,
                position,
                #[inline(always)]
                |chunk| self.test(chunk),
            )
        }
    }
}
