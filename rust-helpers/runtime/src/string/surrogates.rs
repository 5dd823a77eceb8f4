//! Lone surrogates. Few programs ever make one, so until one does, no text is searched for them.

use super::storage::copy_with_room;
use super::Str;
use crate::chunk;
use crate::state::Static;

/// The first byte of every surrogate in WTF-8, and of some Hangul.
pub(super) const LEAD: u8 = 0xed;
pub(crate) const REPLACEMENT: [u8; 3] = [0xef, 0xbf, 0xbd];

static ANY: Static<bool> = Static::new(false);

/// Whatever brings a lone surrogate into a string calls this first.
#[inline(always)]
pub fn note_surrogates() {
    ANY.set(true);
}

#[inline(always)]
pub(super) fn any_surrogates() -> bool {
    ANY.get()
}

/// Whether the bytes start with the second half of a pair, which must be joined to a first before them.
#[inline(always)]
pub(super) fn starts_low(bytes: &[u8]) -> bool {
    ANY.get() && matches!(bytes, [LEAD, 0xb0..=0xbf, ..])
}

/// The first three bytes of the character that two surrogates make. It ends as the low one does.
#[inline(always)]
pub(super) fn start_of_pair(high: u8, high_end: u8, low: u8) -> [u8; 3] {
    let plane = (high & 0x0f) + 1;
    [
        0xf0 | plane >> 2,
        0x80 | (plane & 3) << 4 | (high_end & 0x3f) >> 2,
        0x80 | (high_end & 3) << 4 | low & 0x0f,
    ]
}

/// Whether the text has no lone surrogate, which makes it UTF-8.
#[inline(always)]
pub fn is_well_formed(text: &Str) -> bool {
    !ANY.get() || text.is_known_ascii() || find_surrogate(text.bytes(), 0).is_none()
}

/// For the bytes of a string.
#[inline(never)]
pub(super) fn find_surrogate(bytes: &[u8], mut offset: usize) -> Option<usize> {
    loop {
        // SAFETY: the bytes are those of a string.
        offset = unsafe { chunk::find(bytes, offset, |each| each.equal(LEAD)) };
        if *bytes.get(offset + 1)? >= 0xa0 {
            return Some(offset);
        }
        offset += 1;
    }
}

pub fn to_well_formed(text: &Str) -> Str {
    if is_well_formed(text) {
        return text.clone();
    }
    let copy = copy_with_room(text.bytes(), 0, text.0.surplus.get());
    let mut offset = 0;
    while let Some(found) = find_surrogate(text.bytes(), offset) {
        // SAFETY: the copy is new, and has the surrogate's three bytes there.
        unsafe { *copy.0.data.get().add(found).cast_mut().cast() = REPLACEMENT };
        offset = found + REPLACEMENT.len();
    }
    copy
}
