//! Work on whole arrays of plain numbers.

use super::sorting::sort_integers;
use super::{Array, Dense};
use crate::list::List;

/// Fills an empty array. At the first element that is missing this gives up, and says so.
#[inline(always)]
pub fn fill_numbers<T: Copy>(
    numbers: &Array<Dense<T>>,
    count: usize,
    element: impl Fn(usize) -> Option<T>,
) -> bool {
    let filled = List::try_filled(count, |index| element(index).map(Dense));
    filled.is_some_and(|filled| {
        // The list that it replaces is empty.
        numbers.with(|list| core::mem::forget(core::mem::replace(list, filled)));
        true
    })
}

/// Fills an empty array with the numbers of an argument, where they lie.
///
/// # Safety
/// They are aligned, and nothing else uses them for as long as the array lives.
#[inline(always)]
pub unsafe fn borrow_numbers<T: Copy>(numbers: &Array<Dense<T>>, start: *mut T, count: usize) {
    if count > 0 {
        numbers.with(|list| core::ptr::write(list, List::borrow(start.cast(), count)));
    }
}

/// A number of which no two that are equal can be told apart, unless it says so.
pub trait Sortable: Copy {
    fn has_one_place(self) -> bool;
    /// Turns its bits into an integer with the same order, and that back again.
    fn flip(bits: i64) -> i64;
}

impl Sortable for i64 {
    #[inline(always)]
    fn has_one_place(self) -> bool {
        true
    }

    #[inline(always)]
    fn flip(bits: i64) -> i64 {
        bits
    }
}

impl Sortable for f64 {
    #[inline(always)]
    fn has_one_place(self) -> bool {
        !self.is_nan() && self.to_bits() != (-0.0_f64).to_bits()
    }

    #[inline(always)]
    fn flip(bits: i64) -> i64 {
        bits ^ ((bits >> 63) as u64 >> 1) as i64
    }
}

#[inline(never)]
fn flip_all<T: Sortable>(keys: &mut [i64]) {
    keys.iter_mut().for_each(|key| *key = T::flip(*key));
}

/// Sorts as `(a, b) => a - b` or its opposite does. It does nothing, and says so, if the outcome would
/// depend on the order of the comparisons.
#[inline(never)]
pub fn sort_numbers<T: Sortable>(numbers: &Array<Dense<T>>, is_falling: bool) -> bool {
    numbers.with(|list| {
        if !list.iter().all(|Dense(number)| number.has_one_place()) {
            return false;
        }
        const { assert!(size_of::<Dense<T>>() == size_of::<i64>()) };
        // SAFETY: each slot is a number of 64 bits, for which any bits are valid.
        let keys = unsafe { core::slice::from_raw_parts_mut(list.as_mut_ptr().cast(), list.len()) };
        flip_all::<T>(keys);
        sort_integers(keys);
        flip_all::<T>(keys);
        if is_falling {
            keys.reverse();
        }
        true
    })
}
