//! Writing results.
//!
//! Text, blobs and single numbers are given where they lie. All else is appended to one buffer,
//! each value after its length. Positions in it are offsets, because it can move as it grows.

use crate::wire::{pack, store, store_bits, swap32, Packed, PREFIX};
use core::mem::forget;
use core::ptr::copy_nonoverlapping;
use udfc_runtime::block::{self, BLOCK};
use udfc_runtime::state::Static;
use udfc_runtime::{heap, Str, TypedArray};

const FIRST_CAPACITY: usize = 256;
/// The buffer has this much past its limit, so that a short write needs no exact length.
const SLACK: usize = BLOCK;

static START: Static<usize> = Static::new(0);
static CURSOR: Static<usize> = Static::new(0);
static LIMIT: Static<usize> = Static::new(0);
static NUMBER: Static<u64> = Static::new(0);

#[inline(always)]
pub fn float_bits(value: f32) -> i64 {
    i64::from(value.to_bits())
}

#[inline(always)]
pub fn double_bits(value: f64) -> i64 {
    value.to_bits() as i64
}

#[inline(always)]
pub fn give_bits(bits: i64, size: usize) -> Packed {
    let address = NUMBER.as_ptr() as usize;
    store_bits(address, bits, size);
    pack(address, size as i32)
}

#[inline(always)]
fn give(bytes: &[u8]) -> Packed {
    pack(bytes.as_ptr() as usize, bytes.len() as i32)
}

#[inline(always)]
pub fn give_text(text: &Str) -> Packed {
    // Freeing the bytes would write a link over their start.
    forget(text.clone());
    give(text.bytes())
}

#[inline(always)]
pub fn give_blob(blob: &TypedArray<u8>) -> Packed {
    forget(blob.clone());
    // SAFETY: none of the user's code runs after this.
    give(unsafe { blob.bytes() })
}

#[inline]
pub fn begin() {
    let start = heap::take(FIRST_CAPACITY + SLACK) as usize;
    START.set(start);
    CURSOR.set(start);
    LIMIT.set(start + FIRST_CAPACITY);
}

/// The one value that was appended, without its length.
#[inline]
pub fn finish() -> Packed {
    let start = START.get() + PREFIX;
    pack(start, (CURSOR.get() - start) as i32)
}

/// Fresh bytes are contiguous. So the buffer grows in place, unless something was allocated since.
#[cold]
#[inline(never)]
fn grow(size: usize) {
    let used = position();
    let extra = (size + used / 4 + FIRST_CAPACITY).next_multiple_of(8);
    let fresh = heap::take(extra) as usize;
    if fresh == LIMIT.get() + SLACK {
        LIMIT.set(LIMIT.get() + extra);
        return;
    }
    // Doubling keeps the blocks left behind smaller, all together, than the last one.
    let more = (2 * used).next_multiple_of(8);
    heap::take(more + SLACK);
    // SAFETY: the new block is larger than the bytes used, and apart from them.
    unsafe { copy_nonoverlapping(START.get() as *const u8, fresh as *mut u8, used) };
    START.set(fresh);
    CURSOR.set(fresh + used);
    LIMIT.set(fresh + extra + more);
}

/// Appends `size` bytes for the caller to fill, and gives their address.
#[inline(always)]
pub(crate) fn reserve(size: usize) -> usize {
    if CURSOR.get() + size > LIMIT.get() {
        grow(size);
    }
    CURSOR.replace(CURSOR.get() + size)
}

#[inline(always)]
pub(crate) fn position() -> usize {
    CURSOR.get() - START.get()
}

#[inline(always)]
pub(crate) fn address_of(position: usize) -> usize {
    START.get() + position
}

#[inline(always)]
pub(crate) fn truncate(position: usize) {
    CURSOR.set(address_of(position));
}

/// Appends a length and room for that many bytes, and gives their address.
#[inline(always)]
pub(crate) fn reserve_value(size: usize) -> usize {
    let address = reserve(PREFIX + size);
    store(address, swap32(size as u32));
    address + PREFIX
}

#[inline]
pub fn null() {
    store(reserve(PREFIX), -1_i32);
}

#[inline(always)]
pub fn bits(bits: i64, size: usize) {
    let address = reserve(PREFIX + size);
    store(address, (size as u32).swap_bytes());
    store_bits(address + PREFIX, bits, size);
}

#[inline(never)]
pub(crate) fn bytes(bytes: &[u8]) {
    let target = reserve_value(bytes.len()) as *mut u8;
    // SAFETY: the bytes are those of a value, and the buffer has room for them and its slack.
    unsafe { block::copy(bytes, target) };
}

#[inline(always)]
pub fn text(text: &Str) {
    bytes(text.bytes());
}

#[inline(always)]
pub fn blob(blob: &TypedArray<u8>) {
    // SAFETY: the bytes are copied at once.
    bytes(unsafe { blob.bytes() });
}

/// Starts a value whose length is not known yet, and gives the position for `close`.
#[inline(always)]
pub fn open() -> usize {
    reserve(PREFIX) - START.get()
}

#[inline(always)]
pub fn close(opened: usize) {
    let size = position() - opened - PREFIX;
    store(address_of(opened), swap32(size as u32));
}

#[inline(always)]
pub fn open_collection() -> usize {
    reserve(2 * PREFIX) - START.get()
}

#[inline(always)]
pub fn close_collection(opened: usize, count: u32) {
    store(address_of(opened + PREFIX), swap32(count));
    close(opened);
}
