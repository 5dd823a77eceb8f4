//! Sorting integers in place, in a quarter of the code that `core` takes. No branch depends on a key,
//! since a processor could not predict it.

use core::mem::MaybeUninit;

/// So many are merged, with room on the stack.
const FEW: usize = 64;

/// Sorts `size` keys, at least one, into `target`. Both places hold them at first.
///
/// # Safety
/// The two do not overlap.
unsafe fn merge_sort(source: *mut i64, target: *mut i64, size: usize) {
    if size <= 4 {
        return sort_four(target, size);
    }
    let half = size / 2;
    merge_sort(target, source, half);
    merge_sort(target.add(half), source.add(half), size - half);
    // From both ends, so that each side gives half, and cannot run out.
    let (mut left, mut right, mut low) = (source, source.add(half), target);
    let (mut left_last, mut right_last) = (right.sub(1), source.add(size - 1));
    let mut high = target.add(size - 1);
    while low < high {
        let is_left = *left <= *right;
        *low = (*left).min(*right);
        (left, right) = (left.add(is_left.into()), right.add((!is_left).into()));
        let is_right = *left_last <= *right_last;
        *high = (*left_last).max(*right_last);
        right_last = right_last.wrapping_sub(is_right.into());
        left_last = left_last.wrapping_sub((!is_right).into());
        (low, high) = (low.add(1), high.sub(1));
    }
    if low == high {
        *low = *if left <= left_last { left } else { right };
    }
}

/// # Safety
/// There are `size` keys, from one to four.
#[inline(always)]
unsafe fn sort_four(keys: *mut i64, size: usize) {
    let order = |first: usize, second: usize| {
        let (left, right) = (*keys.add(first), *keys.add(second));
        (*keys.add(first), *keys.add(second)) = (left.min(right), left.max(right));
    };
    if size == 4 {
        order(0, 3);
        order(1, 3);
        order(2, 3);
    }
    if size >= 3 {
        order(0, 2);
        order(1, 2);
    }
    if size >= 2 {
        order(0, 1);
    }
}

/// Moves the keys up to `most` to the start, and counts them.
#[inline(never)]
fn partition(keys: &mut [i64], most: i64) -> usize {
    let core::ops::Range { start, end } = keys.as_mut_ptr_range();
    let (mut border, mut next) = (start, start);
    // SAFETY: both stay within the keys, the border never after the other.
    unsafe {
        while next < end {
            let key = next.replace(*border);
            *border = key;
            (border, next) = (border.add((key <= most).into()), next.add(1));
        }
        border.offset_from(start) as usize
    }
}

/// No key is below `least` or above `most`. Once the pivots have used up their patience, each step
/// halves that range instead, so no input takes more than 64 further passes.
fn quick_sort(
    mut keys: &mut [i64],
    (mut least, most): (i64, i64),
    scratch: *mut i64,
    mut patience: i32,
) {
    while keys.len() > FEW {
        if least == most {
            return;
        }
        patience -= 1;
        let pivot = if patience < 0 {
            (least & most) + ((least ^ most) >> 1)
        } else {
            let [first, middle, last] =
                [1, 2, 3].map(|quarter| *keys.get(keys.len() / 4 * quarter).unwrap_or(&0));
            // Keys that equal the greatest are set apart, and are then in place.
            first
                .min(middle)
                .max(first.max(middle).min(last))
                .min(most - 1)
        };
        let count = partition(keys, pivot);
        let (lower, upper) = keys.split_at_mut_checked(count).unwrap_or_default();
        quick_sort(lower, (least, pivot), scratch, patience);
        (keys, least) = (upper, pivot + 1);
    }
    if keys.len() > 1 {
        // SAFETY: the scratch has room for so few.
        unsafe {
            scratch.copy_from_nonoverlapping(keys.as_ptr(), keys.len());
            merge_sort(scratch, keys.as_mut_ptr(), keys.len());
        }
    }
}

#[inline]
pub(super) fn sort_integers(keys: &mut [i64]) {
    if keys.windows(2).all(|pair| pair[0] <= pair[1]) {
        return;
    }
    let mut scratch = MaybeUninit::<[i64; FEW]>::uninit();
    let patience = 2 * keys.len().max(1).ilog2() as i32;
    quick_sort(
        keys,
        (i64::MIN, i64::MAX),
        scratch.as_mut_ptr().cast(),
        patience,
    );
}
