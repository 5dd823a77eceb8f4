//! How a call ends in an error.
//!
//! A server sees only a trap. The local host also reads `udfc_failure`, and looks its numbers up in
//! a table that stays outside the module.

pub use crate::fault::{trap, Fault, Never};
pub use crate::heap::fail;

use crate::fault::{DEPTH, RECORD};
use crate::string::Str;

/// The error of a function that runs under a `try`. The thrown value waits in a static.
pub struct Thrown;

/// Notes the place in the user's source that a failure inside a built-in should point at.
#[inline(always)]
pub fn mark(site: u32) {
    RECORD.site.set(site);
}

#[cold]
pub fn fail_with(name: &[u8], message: &[u8]) -> ! {
    RECORD.texts.set([
        name.as_ptr() as usize,
        name.len(),
        message.as_ptr() as usize,
        message.len(),
    ]);
    fail(Fault::Described as u32)
}

#[cold]
pub fn stop(name: &Str, message: &Str) -> ! {
    fail_with(name.bytes(), message.bytes())
}

/// ScyllaDB gives a call 128 KiB of native stack, which fits this many frames of a small function.
const DEPTH_LIMIT: u32 = 512;

/// The stack grows down to address 0. This much is left for calls that do not recurse.
const STACK_RESERVE: usize = 4096;

/// Counts one level of recursion for as long as it lives.
pub struct Frame(());

impl Frame {
    #[inline(always)]
    pub fn enter() -> Self {
        let on_stack = core::mem::MaybeUninit::<u8>::uninit();
        if DEPTH.get() >= DEPTH_LIMIT || (on_stack.as_ptr() as usize) < STACK_RESERVE {
            fail(Fault::TooDeep as u32);
        }
        DEPTH.set(DEPTH.get() + 1);
        Self(())
    }
}

impl Drop for Frame {
    #[inline(always)]
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}
