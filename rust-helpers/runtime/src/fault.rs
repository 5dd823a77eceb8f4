//! The record of a failed call, and the trap that ends it. `failure` builds on these.

use crate::state::Static;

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
    pub(crate) fault: Static<u32>,
    pub(crate) site: Static<u32>,
    /// The address and length of the name, then of the message.
    pub(crate) texts: Static<[usize; 4]>,
}

#[export_name = "udfc_failure"]
pub static RECORD: Record = Record {
    fault: Static::new(0),
    site: Static::new(0),
    texts: Static::new([0; 4]),
};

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

/// How deep the call is in recursion.
pub(crate) static DEPTH: Static<u32> = Static::new(0);
