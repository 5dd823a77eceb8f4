//! Passes the arguments of a language test in as a stream of numbers, and its outcome out as text.

use udfc_runtime::state::Static;
use udfc_runtime::{heap, Str};

static CURSOR: Static<*const f64> = Static::new(core::ptr::null());

#[no_mangle]
extern "C" fn reserve(count: usize) -> *const f64 {
    super::initialise();
    CURSOR.set(heap::take(8 * count).cast());
    CURSOR.get()
}

pub fn next() -> f64 {
    // SAFETY: the test wrote as many numbers as its decoder reads.
    unsafe { CURSOR.replace(CURSOR.get().add(1)).read() }
}

pub fn finish(text: &Str) -> i64 {
    core::mem::forget(text.clone());
    (text.bytes().len() as i64) << 32 | text.bytes().as_ptr() as i64
}
