//! Freeing linked structures of any length.

use crate::state::Static;
use alloc::boxed::Box;
use core::mem::ManuallyDrop;
use core::ops::Deref;

/// Wraps a value whose type can hold itself, so that freeing a long chain needs little stack.
/// Past a fixed depth, the rest of the chain waits in a list until the outermost drop takes it up.
pub struct Chained<T>(ManuallyDrop<T>);

struct Link {
    next: *mut Link,
    finish: unsafe fn(*mut Link),
}

const DROP_DEPTH_LIMIT: u32 = 32;
static DROP_DEPTH: Static<u32> = Static::new(0);
static WAITING: Static<*mut Link> = Static::new(core::ptr::null_mut());

/// The link comes first, so that its address is the entry's.
#[repr(C)]
struct Waiting<T> {
    link: Link,
    value: T,
}

impl<T> Chained<T> {
    #[inline(always)]
    pub fn new(value: T) -> Self {
        Self(ManuallyDrop::new(value))
    }
}

impl<T> Deref for Chained<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> Drop for Chained<T> {
    fn drop(&mut self) {
        // SAFETY: `self` is not used after its drop.
        let value = unsafe { ManuallyDrop::take(&mut self.0) };
        let depth = DROP_DEPTH.get();
        if depth >= DROP_DEPTH_LIMIT {
            return postpone(value);
        }
        DROP_DEPTH.set(depth + 1);
        drop(value);
        if depth == 0 {
            drop_waiting();
        }
        DROP_DEPTH.set(depth);
    }
}

fn postpone<T>(value: T) {
    unsafe fn finish<T>(entry: *mut Link) {
        drop(Box::from_raw(entry.cast::<Waiting<T>>()));
    }
    let link = Link {
        next: WAITING.get(),
        finish: finish::<T>,
    };
    let entry = Box::new(Waiting { link, value });
    WAITING.set(Box::into_raw(entry).cast());
}

fn drop_waiting() {
    while !WAITING.get().is_null() {
        let entry = WAITING.get();
        // SAFETY: `postpone` made the entry, with the `finish` of its own type.
        unsafe {
            WAITING.set((*entry).next);
            ((*entry).finish)(entry);
        }
    }
}
