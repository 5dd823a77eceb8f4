//! The JavaScript runtime that generated code and the prelude call.
//!
//! A module runs on one thread, and no reference into a mutable heap value outlives a call of the runtime.
//! Those two facts are what make the interior mutability in this crate sound.
#![no_std]

extern crate alloc;

pub mod allocator;
pub mod array;
pub mod bigint;
pub mod block;
pub mod boundary;
pub mod chained;
pub mod chunk;
pub mod console;
pub mod coroutine;
pub mod date;
pub mod encoding;
pub mod failure;
mod fault;
pub mod free_list;
mod global;
pub mod heap;
pub mod image;
pub mod journal;
pub mod json;
pub mod key;
pub mod list;
pub mod math;
pub mod number;
pub mod regex;
pub mod shared;
pub mod state;
pub mod string;
pub mod table;
pub mod typed_array;

pub use array::{Array, Dense, NanOrInteger, Packed, Sparse};
pub use bigint::BigInt;
pub use chained::Chained;
pub use coroutine::Coroutine;
pub use failure::{Frame, Never, Thrown};
pub use global::Global;
pub use key::Key;
pub use shared::{Field, Late, Shared};
pub use string::{Literal, Str};
pub use table::{FixedTable, Table};
pub use typed_array::TypedArray;

/// Declares what a module without `std` must have: an allocator and a panic handler.
#[macro_export]
macro_rules! standalone {
    () => {
        #[global_allocator]
        static ALLOCATOR: $crate::allocator::Allocator = $crate::allocator::Allocator;

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            $crate::failure::trap()
        }
    };
}

/// Has the build run `$build` once, and start every instance with the memory that it left.
/// It is given the build's input, which it must copy from: instances do not have those bytes.
#[macro_export]
macro_rules! export_set_up {
    ($build:expr) => {
        #[export_name = "udfc_set_up"]
        extern "C" fn udfc_set_up(input: *const u8, length: usize) -> usize {
            let build: fn(&[u8]) = $build;
            // SAFETY: the build put that many bytes there, above all that the heap uses.
            build(unsafe { core::slice::from_raw_parts(input, length) });
            $crate::heap::seal()
        }
    };
}

/// For a profile, which puts a call of this before each stretch of the finished code.
#[macro_export]
macro_rules! export_probe {
    () => {
        #[no_mangle]
        extern "C" fn udfc_probe(number: u32) {
            #[link(wasm_import_module = "udfc")]
            extern "C" {
                fn observe(number: u32, heap_bytes: usize);
            }
            // SAFETY: the host only takes note of the two numbers.
            unsafe { observe(number, $crate::heap::used()) }
        }
    };
}

/// Forgets all that a call allocated, cycles included. The bytes of its result stay readable,
/// because nothing is allocated before the host has copied them.
#[inline]
pub fn finish_call() {
    heap::reset();
}

/// Names an array or table that can hold itself, whose type could not be written out.
#[macro_export]
macro_rules! recursive_type {
    ($name:ident, $inner:ty) => {
        #[derive(Clone)]
        struct $name($inner);

        $crate::key_by_identity!($name);

        impl core::ops::Deref for $name {
            type Target = $inner;

            #[inline(always)]
            fn deref(&self) -> &$inner {
                &self.0
            }
        }
    };
}
