//! Positions in a long constant that is not ASCII. A whole index would take twice its size in the
//! module, or its length in fuel on every row, so set-up notes the offset of one unit in many.

use super::units::advance;
use super::Str;
use crate::heap;
use crate::state::Static;
use core::cell::Cell;
use core::mem::size_of;

const STRIDE: usize = 32;
/// A shorter text is indexed quickly enough. `src/codegen/literals.ts` has the same number.
const LONG: usize = 256;

/// The offsets follow it. The text's header points one byte past its start.
pub(super) struct Landmarks {
    /// For the few operations that need all the units. It lasts for one call.
    pub whole: Cell<isize>,
    /// The last position that was walked to, and its offset, so that a scan takes linear time.
    last: Cell<(usize, usize)>,
}

/// Set by the first, so that a module that has none holds no code for them.
static ANY: Static<bool> = Static::new(false);

/// During set-up, for a literal.
pub fn note_landmarks(text: &Str) {
    let units = text.size() - text.0.surplus.get();
    if units <= LONG || units == text.size() {
        return;
    }
    let count = units / STRIDE + 2;
    let block = heap::take(size_of::<Landmarks>() + count * size_of::<usize>()).cast::<Landmarks>();
    // SAFETY: the block is fresh, and has room for the header and the offsets.
    unsafe {
        block.write(Landmarks {
            whole: Cell::new(0),
            last: Cell::new((0, 0)),
        });
        let mut offset = 0;
        for number in 0..count {
            block.add(1).cast::<usize>().add(number).write(offset);
            offset = advance(text.bytes(), offset, STRIDE);
        }
    }
    text.0.tail.set(block as isize + 1);
    ANY.set(true);
}

#[inline(always)]
pub(super) fn landmarks_of(text: &Str) -> Option<*const Landmarks> {
    let tail = text.0.tail.get();
    (ANY.get() && tail > 0 && tail & 1 == 1).then(|| (tail - 1) as *const Landmarks)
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
