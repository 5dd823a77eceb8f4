//! Mutable statics.

use core::cell::{Cell, UnsafeCell};
use core::ops::Deref;

/// A mutable static of plain data.
#[repr(transparent)]
pub struct Static<T>(Cell<T>);

// SAFETY: a module runs on one thread.
unsafe impl<T> Sync for Static<T> {}

impl<T> Static<T> {
    pub const fn new(value: T) -> Self {
        Self(Cell::new(value))
    }
}

impl<T> Deref for Static<T> {
    type Target = Cell<T>;

    #[inline(always)]
    fn deref(&self) -> &Cell<T> {
        &self.0
    }
}

/// A mutable static that is changed where it lies.
pub struct Place<T>(UnsafeCell<T>);

// SAFETY: a module runs on one thread.
unsafe impl<T> Sync for Place<T> {}

impl<T> Place<T> {
    pub const fn new(value: T) -> Self {
        Self(UnsafeCell::new(value))
    }

    #[inline(always)]
    pub fn as_ptr(&self) -> *mut T {
        self.0.get()
    }

    #[inline(always)]
    #[allow(clippy::mut_from_ref)]
    pub fn get(&self) -> &mut T {
        // SAFETY: no caller keeps the reference across code that changes the same place.
        unsafe { &mut *self.0.get() }
    }
}
