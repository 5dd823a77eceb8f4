//! Reading characters from WTF-8, in either direction.
//!
//! A position is an offset in bytes. The place between the two surrogates of a four-byte character
//! is two bytes into it.

use super::bytes::Bytes;
use super::program::Set;
use crate::string::decode_wide;
use core::num::{NonZeroU64, NonZeroUsize};

#[derive(Clone, Copy)]
pub struct Text<'text> {
    pub bytes: &'text [u8],
    /// Whether a surrogate pair is one character, of which no half can be read.
    pub unicode: bool,
}

/// A character, and the position on its far side.
type Step = (u32, usize);

/// The step of a character beyond ASCII. As one word it is returned in a register, so that a search
/// needs no frame in memory. For the same reason the functions that give one take a `Text` in parts.
#[derive(Clone, Copy)]
struct WideStep(NonZeroU64);

impl WideStep {
    #[inline(always)]
    fn new(character: u32, position: usize) -> Option<Self> {
        NonZeroU64::new(u64::from(character) << 32 | position as u64).map(Self)
    }

    #[inline(always)]
    fn parts(self) -> Step {
        ((self.0.get() >> 32) as u32, self.0.get() as u32 as usize)
    }
}

#[inline(never)]
fn wide_ahead(bytes: &[u8], unicode: bool, position: usize) -> Option<WideStep> {
    let halfway = Text { bytes, unicode }.splits_pair(position);
    let start = if halfway { position - 2 } else { position };
    let end = start + bytes.get(start)?.leading_ones() as usize;
    // SAFETY: a matcher's bytes are those of a string, so a block can be read from any of them.
    let word = unsafe { ((bytes.as_ptr() as usize + start) as *const u32).read_unaligned() };
    let point = decode_wide(word);
    match (halfway, unicode) {
        (true, true) => None,
        (true, false) => WideStep::new(0xdc00 | point & 0x3ff, end),
        (false, false) if point > 0xffff => WideStep::new(0xd7c0 + (point >> 10), start + 2),
        _ => WideStep::new(point, end),
    }
}

#[inline(never)]
fn wide_behind(bytes: &[u8], unicode: bool, position: usize) -> Option<WideStep> {
    let text = Text { bytes, unicode };
    if unicode && text.splits_pair(position) {
        return None;
    }
    let mut start = position - 1;
    while text.splits_pair(start) {
        start -= 1;
    }
    if position - start == 4 && !unicode {
        start += 2;
    }
    WideStep::new(wide_ahead(bytes, unicode, start)?.parts().0, start)
}

#[inline(never)]
fn take_wide(bytes: &[u8], unicode: bool, set: Set, position: usize) -> Option<NonZeroUsize> {
    let (character, next) = wide_ahead(bytes, unicode, position)?.parts();
    NonZeroUsize::new(next).filter(|_| set.has(character))
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

impl Text<'_> {
    #[inline(always)]
    pub fn splits_pair(self, position: usize) -> bool {
        self.bytes
            .get(position)
            .is_some_and(|&byte| is_continuation(byte))
    }

    #[inline(always)]
    pub fn ahead(self, position: usize) -> Option<Step> {
        match *self.bytes.get(position)? {
            byte @ 0..0x80 => Some((byte.into(), position + 1)),
            _ => wide_ahead(self.bytes, self.unicode, position).map(WideStep::parts),
        }
    }

    #[inline(always)]
    pub fn behind(self, position: usize) -> Option<Step> {
        match *self.bytes.get(position.wrapping_sub(1))? {
            byte @ 0..0x80 => Some((byte.into(), position - 1)),
            _ => wide_behind(self.bytes, self.unicode, position).map(WideStep::parts),
        }
    }

    /// The position one UTF-16 unit on. After the end comes one that is outside the text.
    #[inline(always)]
    pub fn after_unit(self, position: usize) -> usize {
        let units = Self {
            unicode: false,
            ..self
        };
        units.ahead(position).map_or(position + 1, |step| step.1)
    }

    /// The position after the next character, if that is in the set.
    #[inline(always)]
    pub(super) fn take(self, set: Set, position: usize) -> Option<usize> {
        match *self.bytes.get(position)? {
            byte @ 0..0x80 => set.has_byte(byte).then_some(position + 1),
            _ if set.may_have_wide() => self.take_wide(set, position),
            _ => None,
        }
    }

    #[inline(always)]
    fn take_wide(self, set: Set, position: usize) -> Option<usize> {
        take_wide(self.bytes, self.unicode, set, position).map(NonZeroUsize::get)
    }

    /// The position before the last character, if that is in the set.
    #[inline(always)]
    pub(super) fn take_behind(self, set: Set, position: usize) -> Option<usize> {
        let (character, previous) = self.behind(position)?;
        set.has(character).then_some(previous)
    }

    /// The end of the characters of the set that start here.
    #[inline(always)]
    pub(super) fn take_all(self, set: Set, mut position: usize, stops: &Option<Bytes>) -> usize {
        if self.unicode && self.splits_pair(position) {
            return position;
        }
        if let Some(stops) = stops {
            return self.take_to_stop(set, position, stops);
        }
        while let Some(&byte) = self.bytes.get(position) {
            if set.has_byte(byte) {
                position += 1;
            } else if byte < 0x80 {
                break;
            } else if let Some(next) = self.take(set, position) {
                position = next;
            } else {
                break;
            }
        }
        position
    }

    #[inline(always)]
    fn take_to_stop(self, set: Set, mut position: usize, stops: &Bytes) -> usize {
        loop {
            if !stops.misses_halves || !self.splits_pair(position) {
                position = stops.find(self.bytes, position);
            }
            let Some(&byte) = self.bytes.get(position) else {
                return self.bytes.len();
            };
            let may_go_on = stops.has_wide && set.may_have_wide() && byte >= 0x80;
            match may_go_on.then(|| self.take_wide(set, position)) {
                Some(Some(next)) => position = next,
                _ => return position,
            }
        }
    }
}
