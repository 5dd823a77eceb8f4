//! Joining many strings in one pass and with one allocation.

use super::storage::{draft, from_draft};
use super::surrogates::{any_surrogates, find_surrogate, start_of_pair};
use super::{Str, UNCOUNTED};
use crate::block::{self, BLOCK};
use crate::heap;

/// Makes one character of each two surrogates that have met, and gives the new size.
#[cold]
fn mend_pairs(bytes: &mut [u8]) -> usize {
    let (start, size) = (bytes.as_mut_ptr(), bytes.len());
    let (mut read, mut written) = (0, 0);
    // SAFETY: both positions stay within the bytes, and writing never gets ahead of reading.
    unsafe {
        while read < size {
            let rest = core::slice::from_raw_parts(start.add(read), size - read);
            if let [0xed, high @ 0xa0..=0xaf, last, 0xed, low @ 0xb0..=0xbf, _, ..] = *rest {
                start
                    .add(written)
                    .cast::<[u8; 3]>()
                    .write(start_of_pair(high, last, low));
                (read, written) = (read + 5, written + 3);
            }
            start.add(written).write(start.add(read).read());
            (read, written) = (read + 1, written + 1);
        }
    }
    written
}

/// # Safety
/// The bytes lie in the heap, and two blocks after them are free.
#[inline(always)]
unsafe fn is_ascii(mut cursor: *const u8, end: *mut u8) -> bool {
    end.cast::<[block::Block; 2]>()
        .write_unaligned([block::ZERO; 2]);
    loop {
        if block::has_high_bit(block::either(
            block::load(cursor),
            block::load(cursor.add(BLOCK)),
        )) {
            return false;
        }
        cursor = cursor.add(2 * BLOCK);
        if cursor >= end {
            return true;
        }
    }
}

#[inline]
pub fn join<Item>(items: &[Item], text_of: impl Fn(&Item) -> &Str, separator: &Str) -> Str {
    let (start, between) = (draft(), separator.bytes());
    // SAFETY: `reach` makes sure of the room, and nothing is allocated meanwhile. Each part is WTF-8,
    // and so is the whole once its pairs are mended.
    unsafe {
        // A separator follows the last text too, and is then left out.
        let mut end = start;
        let mut cursor = start;
        for item in items {
            let text = text_of(item).bytes();
            end = cursor.wrapping_add(text.len());
            let next = end.wrapping_add(between.len());
            heap::reach(next);
            block::copy(text, cursor);
            block::copy(between, end);
            cursor = next;
        }
        heap::reach(end.wrapping_add(BLOCK));
        let bytes = core::slice::from_raw_parts_mut(start, end as usize - start as usize);
        let (size, surplus) = if is_ascii(start, end) {
            (bytes.len(), 0)
        } else if any_surrogates() && find_surrogate(bytes, 0).is_some() {
            (mend_pairs(bytes), UNCOUNTED)
        } else {
            (bytes.len(), UNCOUNTED)
        };
        from_draft(start, size, surplus)
    }
}
