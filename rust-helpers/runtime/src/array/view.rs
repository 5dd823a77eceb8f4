//! The extent of an array, held in locals for the length of a loop.
//!
//! Any store could change an array's header, as far as Rust can tell, so it would load the header
//! again for each element. `src/ir/passes/views.ts` uses a view only while its array is alive and
//! keeps its length.

use super::{Array, Slot};
use crate::failure::trap;
use core::mem::ManuallyDrop;

pub struct View<S> {
    slots: *mut S,
    length: u64,
}

impl<S: Slot, P: Clone + Default> Array<S, P> {
    #[inline(always)]
    pub fn view(&self) -> View<S> {
        self.with(|list| View {
            slots: list.as_mut_ptr(),
            length: list.len() as u64,
        })
    }

    /// As `get`, for an element that the array holds for as long as it is used.
    #[inline(always)]
    pub fn lend(&self, index: i64) -> ManuallyDrop<Option<S::Value>> {
        self.view().lend(index)
    }

    #[inline(always)]
    pub fn lend_at(&self, index: i64) -> ManuallyDrop<S::Value> {
        self.view().lend_at(index)
    }
}

/// For what may be no array, and then has no elements.
#[inline(always)]
pub fn view_if_any<S: Slot, P: Clone + Default>(array: &Option<Array<S, P>>) -> View<S> {
    let none = View {
        slots: core::ptr::null_mut(),
        length: 0,
    };
    array.as_ref().map_or(none, Array::view)
}

impl<S: Slot> View<S> {
    /// How many indexes it covers that have `reach` more after them.
    #[inline(always)]
    pub fn span(&self, reach: i64) -> i64 {
        (self.length as i64 - reach).max(0)
    }

    #[inline(always)]
    pub fn assume_covered(&self, index: i64) {
        // SAFETY: `src/ir/passes/bounds-tests.ts` calls this only after a test against its `span`.
        unsafe { core::hint::assert_unchecked(self.covers(index)) }
    }

    #[inline(always)]
    pub fn length(&self) -> usize {
        self.length as usize
    }

    #[inline(always)]
    pub fn covers(&self, index: i64) -> bool {
        (index as u64) < self.length
    }

    #[inline(always)]
    pub fn get(&self, index: i64) -> Option<S::Value> {
        if !self.covers(index) {
            return None;
        }
        // SAFETY: the array is alive, and still has these slots.
        unsafe { (*self.slots.add(index as usize)).value() }
    }

    #[inline(always)]
    pub fn lend(&self, index: i64) -> ManuallyDrop<Option<S::Value>> {
        if !self.covers(index) {
            return ManuallyDrop::new(None);
        }
        // SAFETY: as for `get`.
        unsafe { (*self.slots.add(index as usize)).lend() }
    }

    #[inline(always)]
    pub fn lend_at(&self, index: i64) -> ManuallyDrop<S::Value> {
        ManuallyDrop::new(ManuallyDrop::into_inner(self.lend(index)).unwrap_or_else(|| trap()))
    }

    #[inline(always)]
    pub fn has(&self, index: i64) -> bool {
        self.get(index).is_some()
    }

    #[inline(always)]
    pub fn at(&self, index: i64) -> S::Value {
        self.get(index).unwrap_or_else(|| trap())
    }

    /// For an index that it covers.
    #[inline(always)]
    pub fn put(&self, index: i64, value: S::Value) {
        if !self.covers(index) {
            trap();
        }
        // SAFETY: as for `get`, and no reference to a slot is alive.
        drop(unsafe { self.slots.add(index as usize).replace(S::of(value)) });
    }
}
