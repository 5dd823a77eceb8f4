//! Reading characters from WTF-8, in either direction.
//!
//! A position is an offset in bytes. The place between the two surrogates of a four-byte character
//! is two bytes into it.

use super::bytes::Bytes;
use super::program::Set;

#[derive(Clone, Copy)]
pub struct Text<'text> {
    pub bytes: &'text [u8],
    /// Whether a surrogate pair is one character, of which no half can be read.
    pub unicode: bool,
}

/// A character, and the position on its far side.
type Step = (u32, usize);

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
            _ => self.wide_ahead(position),
        }
    }

    #[inline(never)]
    fn wide_ahead(self, position: usize) -> Option<Step> {
        let halfway = self.splits_pair(position);
        let start = if halfway { position - 2 } else { position };
        let first = *self.bytes.get(start)?;
        let end = start + first.leading_ones() as usize;
        let mut point = u32::from(first) & 0x7f >> first.leading_ones();
        for &byte in self.bytes.get(start + 1..end)? {
            point = point << 6 | u32::from(byte & 0x3f);
        }
        if halfway {
            (!self.unicode).then_some((0xdc00 | point & 0x3ff, end))
        } else if point > 0xffff && !self.unicode {
            Some((0xd7c0 + (point >> 10), start + 2))
        } else {
            Some((point, end))
        }
    }

    #[inline(always)]
    pub fn behind(self, position: usize) -> Option<Step> {
        match *self.bytes.get(position.wrapping_sub(1))? {
            byte @ 0..0x80 => Some((byte.into(), position - 1)),
            _ => self.wide_behind(position),
        }
    }

    #[inline(never)]
    fn wide_behind(self, position: usize) -> Option<Step> {
        if self.unicode && self.splits_pair(position) {
            return None;
        }
        let mut start = position - 1;
        while self.splits_pair(start) {
            start -= 1;
        }
        if position - start == 4 && !self.unicode {
            start += 2;
        }
        Some((self.wide_ahead(start)?.0, start))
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

    #[inline(never)]
    fn take_wide(self, set: Set, position: usize) -> Option<usize> {
        let (character, next) = self.wide_ahead(position)?;
        set.has(character).then_some(next)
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
            if !set.may_have_wide() || !self.splits_pair(position) {
                position = stops.find(self.bytes, position).min(self.bytes.len());
            }
            let is_wide = matches!(self.bytes.get(position), Some(0x80..));
            match (is_wide && set.may_have_wide()).then(|| self.take_wide(set, position)) {
                Some(Some(next)) => position = next,
                _ => return position,
            }
        }
    }
}
