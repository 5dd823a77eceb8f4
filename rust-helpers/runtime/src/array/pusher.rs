//! The end of an array, held in locals for the length of a loop, as a `View` is.
//! `src/ir/passes/pushers.ts` uses one only while nothing else changes the array.

use super::{Array, Slot};
use core::cell::Cell;

pub struct Pusher<S> {
    slots: Cell<*mut S>,
    length: Cell<usize>,
    capacity: Cell<usize>,
}

impl<S: Slot, P: Clone + Default> Array<S, P> {
    #[inline(always)]
    pub fn pusher(&self) -> Pusher<S> {
        self.with(|list| Pusher {
            slots: Cell::new(list.as_mut_ptr()),
            length: Cell::new(list.len()),
            capacity: Cell::new(list.capacity()),
        })
    }
}

impl<S: Slot> Pusher<S> {
    /// The array is kept up to date, so other code may read it.
    #[inline(always)]
    pub fn push_to<P: Clone + Default>(&self, array: &Array<S, P>, value: S::Value) {
        let length = self.length.replace(self.length.get() + 1);
        array.with(|list| {
            if length >= self.capacity.get() {
                list.grow(1);
                self.slots.set(list.as_mut_ptr());
                self.capacity.set(list.capacity());
            }
            // SAFETY: these are the list's own slots, and there is room for one more.
            unsafe {
                self.slots.get().add(length).write(S::of(value));
                list.set_length(length + 1);
            }
        });
    }
}
