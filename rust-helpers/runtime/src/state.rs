//! Mutable statics.

use crate::shared::Late;
use core::cell::Cell;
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

/// A module-level variable.
pub struct Global<T>(Late<T>);

// SAFETY: a module runs on one thread.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn unset() -> Self {
        Self(Late::unset())
    }
}

impl<T> Deref for Global<T> {
    type Target = Late<T>;

    #[inline(always)]
    fn deref(&self) -> &Late<T> {
        &self.0
    }
}

static READY: Static<bool> = Static::new(false);

/// Builds a module's constants on its first call, and makes them outlive every call.
#[inline(always)]
pub fn once(build: fn()) {
    if !READY.get() {
        build();
        crate::string::forget_indexes();
        crate::heap::raise_floor();
        READY.set(true);
    }
}
