//! The frames of the functions that are running.
//!
//! A caller writes the function, `this` and the arguments to the end of its own frame, and the callee's
//! frame starts there. Nothing is popped: a slot that is out of use still holds a value that was valid
//! at the last collection, or zero.

use crate::object::Code;
use crate::value::{Value, UNDEFINED};
use udfc_runtime::failure::{fail, Fault};
use udfc_runtime::state::{Place, Static};

const SLOTS: usize = 6144;
/// ScyllaDB's native stack holds about this many calls.
pub(crate) const DEPTH_LIMIT: usize = 400;

static STACK: Place<[Option<Value>; SLOTS]> = Place::new([None; SLOTS]);
/// No frame in use ends above this, so the runtime's own calls start here.
static HIGH: Static<usize> = Static::new(0);
/// No slot above this has been written.
static PEAK: Static<usize> = Static::new(0);

pub(crate) static DEPTH: Static<usize> = Static::new(0);
/// The function that runs at each depth.
pub(crate) static CALLS: Place<[Option<&Code>; DEPTH_LIMIT]> = Place::new([None; DEPTH_LIMIT]);
pub(crate) static THROWN: Static<Value> = Static::new(UNDEFINED);
/// Set for a constructor that reads it, which takes it at once.
pub(crate) static NEW_TARGET: Static<Value> = Static::new(UNDEFINED);

fn bottom() -> usize {
    STACK.get().as_ptr() as usize
}

pub(crate) fn in_use() -> &'static mut [Option<Value>] {
    let count = PEAK.get().saturating_sub(bottom()) / size_of::<Value>();
    &mut STACK.get()[..count.min(SLOTS)]
}

/// Before a call, or after one that a trap ended.
pub(crate) fn clear() {
    in_use().fill(None);
    HIGH.set(bottom());
    PEAK.set(bottom());
    DEPTH.set(0);
}

#[cold]
#[inline(never)]
fn raise(end: usize) {
    if end > bottom() + size_of::<[Value; SLOTS]>() {
        fail(Fault::TooDeep as u32);
    }
    HIGH.set(end);
    PEAK.set(PEAK.get().max(end));
}

/// Starts a function: makes room for its frame, and gives the parameters without an argument theirs.
///
/// # Safety
/// `frame` lies in the stack, and holds `count` arguments.
#[inline(never)]
pub unsafe fn enter(frame: *mut Value, count: usize, parameters: usize, slots: usize) {
    let end = frame.add(slots) as usize;
    if end > HIGH.get() {
        raise(end);
    }
    let mut index = count;
    while index < parameters {
        // Volatile, since a call of `memory.fill` would cost more than these few stores.
        frame.add(2 + index).write_volatile(UNDEFINED);
        index += 1;
    }
}

/// Gives `run` this many slots above every frame.
#[inline(always)]
pub(crate) fn above_all<R>(slots: usize, run: impl FnOnce(*mut Value) -> R) -> R {
    let start = HIGH.get();
    raise(start + slots.min(SLOTS + 1) * size_of::<Value>());
    let outcome = run(start as *mut Value);
    HIGH.set(start);
    outcome
}

#[inline]
pub fn throw(value: Value) -> Option<Value> {
    THROWN.set(value);
    None
}

#[inline]
pub fn caught() -> Value {
    THROWN.replace(UNDEFINED)
}
