//! Putting a returned set or map in the server's order. The server assumes it, and does not check.

use crate::order::Order;
use crate::read::{after, element};
use crate::wire::PREFIX;
use crate::write::{address_of, close_collection, position, truncate};
use core::cmp::Ordering;
use core::ptr::copy_nonoverlapping;
use udfc_runtime::heap;

/// The address of an entry and of its end. A map's entry is a key and then a value.
#[derive(Clone, Copy)]
struct Entry {
    start: usize,
    end: usize,
}

#[inline(always)]
fn entry_at<const PARTS: usize>(start: usize) -> Entry {
    let end = (0..PARTS).fold(start, |cursor, _| after(element(cursor)));
    Entry { start, end }
}

#[inline(never)]
fn compare<Key: Order>(left: usize, right: usize) -> Ordering {
    Key::compare(element(left), element(right))
}

/// Closes a set, with `PARTS` 1, or a map, with 2. Of equal keys, the last one stays.
///
/// Keys that differ in JavaScript can be equal here: two `Date`s, or two numbers as `float`.
pub fn close<Key: Order, const PARTS: usize>(opened: usize, count: u32) {
    let first = opened + 2 * PREFIX;
    let mut entry = Entry {
        start: 0,
        end: address_of(first),
    };
    let in_order = (0..count).all(|index| {
        let previous = entry;
        entry = entry_at::<PARTS>(previous.end);
        index == 0 || compare::<Key>(previous.start, entry.start).is_lt()
    });
    let kept = if in_order {
        count
    } else {
        rearrange::<Key, PARTS>(first, count as usize)
    };
    close_collection(opened, kept);
}

/// Sorts a copy of the entries from `first` on, and writes them back. Gives how many are kept.
fn rearrange<Key: Order, const PARTS: usize>(first: usize, count: usize) -> u32 {
    let size = position() - first;
    let block_size = 2 * count * size_of::<usize>() + size;
    let starts = heap::allocate_bytes(block_size).cast::<usize>();
    let (mut written, mut kept) = (first, 0);
    // SAFETY: the block holds two arrays of `count` addresses, then the copy. The first array is
    // filled before it is sorted. The entries that are written back take no more room than before.
    unsafe {
        let copy = starts.add(2 * count).cast::<u8>();
        copy_nonoverlapping(address_of(first) as *const u8, copy, size);
        (0..count).fold(copy as usize, |start, index| {
            starts.add(index).write(start);
            entry_at::<PARTS>(start).end
        });
        let sorted = merge_sort::<Key>(starts, starts.add(count), count);
        for index in 0..count {
            let Entry { start, end } = entry_at::<PARTS>(*sorted.add(index));
            if index + 1 < count && compare::<Key>(start, *sorted.add(index + 1)).is_eq() {
                continue;
            }
            copy_nonoverlapping(
                start as *const u8,
                address_of(written) as *mut u8,
                end - start,
            );
            written += end - start;
            kept += 1;
        }
        heap::free_bytes(starts.cast(), block_size);
    }
    truncate(written);
    kept
}

/// A stable sort, far smaller than that of `core`. Gives whichever array ends up sorted.
///
/// # Safety
/// Both arrays have room for `count` addresses, and `source` holds those of entries.
unsafe fn merge_sort<Key: Order>(
    mut source: *mut usize,
    mut target: *mut usize,
    count: usize,
) -> *mut usize {
    let mut width = 1;
    while width < count {
        let mut next = 0;
        while next < count {
            let (middle, end) = ((next + width).min(count), (next + 2 * width).min(count));
            let (mut left, mut right) = (next, middle);
            while next < end {
                let take_left = right == end
                    || (left < middle
                        && compare::<Key>(*source.add(left), *source.add(right)).is_le());
                target
                    .add(next)
                    .write(*source.add(if take_left { left } else { right }));
                left += usize::from(take_left);
                right += usize::from(!take_left);
                next += 1;
            }
        }
        (source, target) = (target, source);
        width *= 2;
    }
    source
}
