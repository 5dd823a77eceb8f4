//! How a call ends in an error.
//!
//! A server sees only a trap. The local host also reads `udfc_failure`, and looks its numbers up in
//! a table that stays outside the module.

use crate::state::Static;
use crate::string::Str;

/// The faults that the runtime raises itself. `src/ir/faults.ts` holds their messages, in
/// this order, and numbers a program's own faults after them.
#[derive(Clone, Copy)]
pub enum Fault {
    OutOfMemory = 1,
    TooDeep,
    Uninitialised,
    /// The record holds the error's name and message.
    Described,
}

#[repr(C)]
pub struct Record {
    fault: Static<u32>,
    site: Static<u32>,
    /// The address and length of the name, then of the message.
    texts: Static<[usize; 4]>,
}

#[export_name = "udfc_failure"]
pub static RECORD: Record = Record {
    fault: Static::new(0),
    site: Static::new(0),
    texts: Static::new([0; 4]),
};

/// The error of a function that runs under a `try`. The thrown value waits in a static.
pub struct Thrown;

/// The type of an expression that cannot finish.
#[derive(Clone, Copy)]
pub enum Never {}

impl Never {
    #[inline(always)]
    pub fn diverge(self) -> ! {
        match self {}
    }
}

#[inline(always)]
pub fn trap() -> ! {
    #[cfg(target_arch = "wasm32")]
    core::arch::wasm32::unreachable();
    #[cfg(not(target_arch = "wasm32"))]
    panic!("trap");
}

/// Notes the place in the user's source that a failure inside a built-in should point at.
#[inline(always)]
pub fn mark(site: u32) {
    RECORD.site.set(site);
}

#[cold]
#[inline(never)]
pub fn fail(fault: u32) -> ! {
    RECORD.fault.set(fault);
    // A host may call the instance again after a trap.
    DEPTH.set(0);
    crate::finish_call();
    trap()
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

static DEPTH: Static<u32> = Static::new(0);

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
