//! Positions in a long constant that is not ASCII. A whole index would take twice its size in the
//! module, or its length in fuel on every row, so set-up notes the offset of one unit in many.

use super::units::advance;
use super::{Index, Str};
use crate::heap;
use crate::state::Static;
use core::cell::Cell;
use core::mem::size_of;
use core::ptr::null_mut;

const STRIDE: usize = 32;
/// A shorter text is indexed quickly enough. `src/codegen/literals.ts` has the same number.
const LONG: usize = 256;

/// The offsets follow it. The text's header points one byte past its start.
pub(super) struct Landmarks {
    /// For the few operations that need all the units. It lasts for one call.
    pub whole: Cell<*mut Index>,
    /// The last position that was walked to, and its offset, so that a scan takes linear time.
    last: Cell<(usize, usize)>,
}

/// Set by the first, so that a module that has none holds no code for them.
static ANY: Static<bool> = Static::new(false);

/// During set-up, for a literal.
pub fn note_landmarks(text: &Str) {
    let units = text.0.units.get();
    if units <= LONG || units == text.size() {
        return;
    }
    let count = units / STRIDE + 2;
    let block = heap::take(size_of::<Landmarks>() + count * size_of::<usize>()).cast::<Landmarks>();
    // SAFETY: the block is fresh, and has room for the header and the offsets.
    unsafe {
        block.write(Landmarks {
            whole: Cell::new(null_mut()),
            last: Cell::new((0, 0)),
        });
        let mut offset = 0;
        for number in 0..count {
            block.add(1).cast::<usize>().add(number).write(offset);
            offset = advance(text.bytes(), offset, STRIDE);
        }
    }
    text.0.index.set(block.wrapping_byte_add(1).cast());
    ANY.set(true);
}

#[inline(always)]
pub(super) fn landmarks_of(text: &Str) -> Option<*const Landmarks> {
    let index = text.0.index.get();
    (ANY.get() && index as usize % 2 == 1).then(|| index.wrapping_byte_sub(1).cast_const().cast())
}

/// # Safety
/// The landmarks are those of the text, and the position is at most its length.
#[inline(never)]
pub(super) unsafe fn offset_by(landmarks: *const Landmarks, text: &Str, position: usize) -> usize {
    let noted = landmarks.add(1).cast::<usize>().add(position / STRIDE);
    let mut start = (position - position % STRIDE, *noted);
    if *noted.add(1) - *noted == STRIDE {
        return start.1 + position % STRIDE;
    }
    let last = (*landmarks).last.get();
    if (start.0..=position).contains(&last.0) {
        start = last;
    }
    let offset = advance(text.bytes(), start.1, position - start.0);
    (*landmarks).last.set((position, offset));
    offset
}
