//! The heap of an aggregate whose states stay in the module, behind handles.
//!
//! Its calls cannot reset the heap, so arguments, results and cycles pile up. Once the heap has
//! grown by half, glue writes every state to a stream, resets the heap, and reads them back. That
//! takes time in proportion to the growth, so the cost of a row does not depend on the state's size.

use crate::{memory, stream};
use udfc_runtime::heap;
use udfc_runtime::state::Static;

/// Growth that is not worth a collection, however small the states are.
const SLACK: usize = 256 * 1024;

/// False at first, and after a trap, which resets the heap under the states.
static INTACT: Static<bool> = Static::new(false);
static LAST_HANDLE: Static<i32> = Static::new(0);
/// The top of the heap at which the next collection is due.
static DUE: Static<usize> = Static::new(0);
/// The address and size of the stream that is being read back.
static SAVED: Static<(usize, usize)> = Static::new((0, 0));

/// As `memory::take`, which traps when memory runs out.
pub fn take(size: usize) -> usize {
    let intact = INTACT.replace(false);
    let address = memory::take(size);
    INTACT.set(intact);
    address
}

/// Starts a call, and tells whether the states of earlier calls are still there.
pub fn enter() -> bool {
    INTACT.replace(false)
}

pub fn leave() {
    INTACT.set(true);
}

/// Handles are not used twice, so one that outlived its state finds no other.
pub fn new_handle() -> i32 {
    LAST_HANDLE.set(LAST_HANDLE.get().wrapping_add(1));
    LAST_HANDLE.get()
}

pub fn is_collection_due() -> bool {
    memory::take(0) > DUE.get()
}

/// Forgets all of the heap but the stream just written, and starts reading that.
pub fn restart_heap() {
    let (address, size) = stream::written();
    udfc_runtime::finish_call();
    // The heap is empty, so allocating touches none of the old bytes.
    let block = memory::moved(address, size, heap::allocate_bytes(size) as usize);
    SAVED.set((block, size));
    stream::start_reading(block, size);
}

pub fn finish_collection() {
    let (block, size) = SAVED.get();
    let top = memory::take(0);
    DUE.set(top + (top - block - size) / 2 + SLACK);
    // SAFETY: `restart_heap` allocated the block, and reading copied all that it needed.
    unsafe { heap::free_bytes(block as *mut u8, size) };
}
