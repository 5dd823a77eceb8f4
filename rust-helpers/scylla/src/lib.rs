//! ScyllaDB's calling convention, ABI 2, and the CQL encoding of values.
//!
//! Generated glue calls these functions. It passes only values that the server gave it, or parts
//! of them, and the server has validated those. That is why reading checks no bounds.
#![no_std]

pub mod duration;
pub mod order;
pub mod read;
pub mod sort;
pub mod varint;
pub mod vector;
pub mod wire;
pub mod write;

/// Declares the exports that the server needs beside the function. The module has `initialise`.
#[macro_export]
macro_rules! abi {
    () => {
        #[no_mangle]
        static _scylla_abi: u32 = 2;

        #[no_mangle]
        extern "C" fn _scylla_malloc(size: usize) -> *mut u8 {
            initialise();
            udfc_runtime::heap::take(size)
        }

        // The end of the call has freed the result already.
        #[no_mangle]
        extern "C" fn _scylla_free(_: *mut u8) {}
    };
}
