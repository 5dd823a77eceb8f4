//! Reference-counted heap values, and the mutable fields inside them.

use crate::fault::Fault;
use crate::heap::{self, fail};
use core::cell::{Cell, UnsafeCell};
use core::mem::{needs_drop, size_of};
use core::ops::Deref;
use core::ptr::NonNull;

#[repr(C)]
pub(crate) struct Counted<T> {
    pub(crate) count: Cell<usize>,
    pub(crate) value: T,
}

/// Like `Rc`, without weak counts. Two are equal when they are the same value.
#[repr(transparent)]
pub struct Shared<T>(pub(crate) NonNull<Counted<T>>);

impl<T> Shared<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        let block = heap::allocate(size_of::<Counted<T>>()).cast::<Counted<T>>();
        let count = Cell::new(1);
        // SAFETY: the block is fresh, large enough and never null.
        unsafe {
            block.write(Counted { count, value });
            Self(NonNull::new_unchecked(block))
        }
    }

    #[inline(always)]
    fn counted(&self) -> &Counted<T> {
        // SAFETY: this handle holds one count, so the block is alive.
        unsafe { self.0.as_ref() }
    }

    /// A place for a value that `fill` gives later.
    ///
    /// # Safety
    /// Until then it is only cloned, and one handle is kept.
    pub unsafe fn unfilled() -> Self {
        let block = heap::allocate(size_of::<Counted<T>>()).cast::<Counted<T>>();
        (&raw mut (*block).count).write(Cell::new(1));
        Self(NonNull::new_unchecked(block))
    }

    /// # Safety
    /// It came from `unfilled`, and has no value yet.
    pub unsafe fn fill(this: &Self, value: T) {
        (&raw mut (*this.0.as_ptr()).value).write(value);
    }

    /// Whether no other handle can see a change to the value.
    #[inline(always)]
    pub fn is_unique(this: &Self) -> bool {
        this.counted().count.get() == 1
    }

    /// Gives up the handle's count, and tells whether that was the last.
    #[inline(always)]
    pub(crate) fn release(this: &Self) -> bool {
        let count = &this.counted().count;
        count.set(count.get().wrapping_sub(1));
        count.get() == 0
    }

    #[inline(always)]
    pub fn address(this: &Self) -> usize {
        this.0.as_ptr() as usize
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.counted().value
    }
}

impl<T> Clone for Shared<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let count = &self.counted().count;
        count.set(count.get().wrapping_add(1));
        Self(self.0)
    }
}

impl<T> Drop for Shared<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if Self::release(self) {
            // SAFETY: that was the last handle.
            unsafe { destroy(self.0.as_ptr()) }
        }
    }
}

#[inline(never)]
unsafe fn destroy<T>(block: *mut Counted<T>) {
    // A permanent value gets here only if counts leaked by cycles have wrapped around.
    if heap::is_permanent(block) {
        return;
    }
    if needs_drop::<T>() {
        block.drop_in_place();
    }
    heap::free(block.cast(), size_of::<Counted<T>>());
}

/// A mutable property.
#[derive(Default)]
#[repr(transparent)]
pub struct Field<T>(UnsafeCell<T>);

impl<T> Field<T> {
    #[inline(always)]
    pub const fn new(value: T) -> Self {
        Self(UnsafeCell::new(value))
    }

    #[inline(always)]
    pub fn replace(&self, value: T) -> T {
        // SAFETY: no reference into the field is alive, as code that peeks sets no field.
        unsafe { self.0.get().replace(value) }
    }

    /// For as long as nothing sets the field. It spares counting the value.
    #[inline(always)]
    pub fn peek(&self) -> &T {
        // SAFETY: generated code runs nothing that could set the field while it has this reference.
        unsafe { &*self.0.get() }
    }

    #[inline(always)]
    pub fn set(&self, value: T) {
        drop(self.replace(value));
    }
}

impl<T: Clone> Field<T> {
    /// Before a change to a field that may be a package's state.
    #[inline]
    pub fn journal(&self) -> &Self {
        // SAFETY: the old value is kept alive, so its bytes can be put back.
        if unsafe { crate::journal::save(self, size_of::<T>()) } {
            core::mem::forget(self.get());
        }
        self
    }

    #[inline(always)]
    pub fn get(&self) -> T {
        // SAFETY: cloning a runtime value runs no code that could set this field.
        unsafe { (*self.0.get()).clone() }
    }
}

/// A property or variable that gets its first value after it is made.
#[repr(transparent)]
pub struct Late<T>(Field<Option<T>>);

impl<T> Late<T> {
    #[inline(always)]
    pub const fn unset() -> Self {
        Self(Field::new(None))
    }

    #[inline(always)]
    pub fn new(value: T) -> Self {
        Self(Field::new(Some(value)))
    }

    #[inline(always)]
    pub fn set(&self, value: T) {
        self.0.set(Some(value));
    }

    #[inline(always)]
    pub fn peek(&self) -> &T {
        initialised(self.0.peek().as_ref())
    }

    pub fn is_set(&self) -> bool {
        self.0.peek().is_some()
    }

    /// Empties it without a drop, for a value that the end of a call has freed already.
    #[inline(always)]
    pub fn forget(&self) {
        core::mem::forget(self.0.replace(None));
    }

    #[inline(always)]
    pub fn take(&self) -> T {
        initialised(self.0.replace(None))
    }
}

impl<T: Clone> Late<T> {
    #[inline]
    pub fn journal(&self) -> &Self {
        self.0.journal();
        self
    }

    #[inline(always)]
    pub fn get(&self) -> T {
        initialised(self.0.get())
    }
}

#[inline(always)]
fn initialised<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => fail(Fault::Uninitialised as u32),
    }
}
