//! Module-level variables.

use crate::shared::Late;
use core::ops::Deref;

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
