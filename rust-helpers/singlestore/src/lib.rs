//! SingleStore's side of a module: the canonical ABI of wit-bindgen 0.2.
//!
//! Arguments are used where the host put them, and results where the body left them. Nothing is
//! freed one by one: the end of a call forgets it all, and leaves the bytes for the host to read.
#![no_std]

pub mod datetime;
pub mod handles;
pub mod memory;
pub mod stream;

/// Exports the allocator. `$take` gives fresh bytes, and `initialise` builds the module's constants.
#[macro_export]
macro_rules! allocator {
    ($take:path) => {
        #[no_mangle]
        extern "C" fn canonical_abi_realloc(
            old: usize,
            old_size: usize,
            _alignment: usize,
            size: usize,
        ) -> usize {
            initialise();
            $crate::memory::moved(old, old_size.min(size), $take(size))
        }

        #[no_mangle]
        extern "C" fn canonical_abi_free(_address: usize, _size: usize, _alignment: usize) {}
    };
}
