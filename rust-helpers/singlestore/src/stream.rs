//! An aggregate's state as one run of bytes: a version, then each value in order, little-endian.
//! Text, arrays and lists start with their length, and a nullable value with a flag.

use crate::memory::store;
use core::cell::UnsafeCell;
use core::mem::{forget, size_of, MaybeUninit};
use udfc_runtime::failure::fail_with;
use udfc_runtime::list::List;
use udfc_runtime::state::Static;
use udfc_runtime::string::{from_bytes, note_surrogates};
use udfc_runtime::typed_array::Element;
use udfc_runtime::{heap, Str, TypedArray};

const VERSION: u8 = 1;

struct Output(UnsafeCell<MaybeUninit<List<u8>>>);

// SAFETY: a module runs on one thread.
unsafe impl Sync for Output {}

static OUTPUT: Output = Output(UnsafeCell::new(MaybeUninit::uninit()));
static INPUT: Static<&[u8]> = Static::new(&[]);

pub fn start_writing() {
    // SAFETY: no reference to the list is alive. An earlier one is overwritten without a drop.
    unsafe { OUTPUT.0.get().write(MaybeUninit::new(List::default())) };
    write(VERSION);
}

#[inline(never)]
fn append(bytes: &[u8]) {
    // SAFETY: glue starts writing first, and no other reference to the list is alive.
    unsafe { (*OUTPUT.0.get()).assume_init_mut() }.extend_from_slice(bytes);
}

/// All that was written. The bytes stay until the heap is reset.
pub(crate) fn written() -> (usize, usize) {
    // SAFETY: as in `append`.
    let list = unsafe { (*OUTPUT.0.get()).assume_init_read() };
    let bytes = (list.as_ptr() as usize, list.len());
    forget(list);
    bytes
}

/// Gives the address of a return area that holds the bytes as a `list<u8>`.
pub fn finish_writing() -> usize {
    let (address, size) = written();
    let area = heap::take(2 * size_of::<usize>()) as usize;
    store(area, 0, [address, size]);
    area
}

#[inline]
pub fn write<T: Copy>(value: T) {
    // SAFETY: `T` is a number, all of whose bytes are initialised.
    append(unsafe { core::slice::from_raw_parts((&raw const value).cast(), size_of::<T>()) });
}

pub fn write_text(text: &Str) {
    write(text.bytes().len());
    append(text.bytes());
}

pub fn write_array<T: Element>(array: &TypedArray<T>) {
    // SAFETY: nothing writes to the array meanwhile.
    let bytes = unsafe { array.bytes() };
    write(bytes.len());
    append(bytes);
}

#[cold]
fn damaged() -> ! {
    fail_with(b"TypeError", b"the bytes are not a state of this aggregate")
}

pub fn start_reading(address: usize, size: usize) {
    if size == 0 {
        damaged();
    }
    // SAFETY: the block holds this many bytes, and nothing changes it until reading has finished.
    INPUT.set(unsafe { core::slice::from_raw_parts(address as *const u8, size) });
    if read::<u8>() != VERSION {
        damaged();
    }
}

pub fn finish_reading() {
    if !INPUT.get().is_empty() {
        damaged();
    }
}

#[inline(never)]
fn next(size: usize) -> &'static [u8] {
    let Some((bytes, rest)) = INPUT.get().split_at_checked(size) else {
        damaged()
    };
    INPUT.set(rest);
    bytes
}

#[inline]
pub fn read<T: Copy>() -> T {
    let bytes = next(size_of::<T>());
    // SAFETY: there are enough bytes, and any bits make a number.
    unsafe { bytes.as_ptr().cast::<T>().read_unaligned() }
}

/// Each item takes a byte at least, so a damaged count cannot ask for more memory than that.
pub fn read_count() -> usize {
    let count = read();
    if count > INPUT.get().len() {
        damaged();
    }
    count
}

pub fn read_text() -> Str {
    // Another instance may have put one into the state.
    note_surrogates();
    from_bytes(next(read()))
}

pub fn read_array<T: Element>() -> TypedArray<T> {
    let bytes = next(read());
    let array = TypedArray::zeroed(bytes.len() / size_of::<T>());
    // SAFETY: the array is fresh, and holds no more bytes than there are to copy.
    unsafe {
        let target = array.bytes();
        core::ptr::copy(bytes.as_ptr(), target.as_ptr().cast_mut(), target.len());
    }
    array
}
