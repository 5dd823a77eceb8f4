//! Making heap values, and freeing those that nothing reaches.
//!
//! The module's own objects are never traced, but for those that this call has changed.

use crate::key;
use crate::object::{Data, Inner, Object, Origin, MARKED, UNSAVED, USERS};
use crate::stack::{self, CALLS, DEPTH, NEW_TARGET, THROWN};
use crate::value::{Value, BIGINT, CELL, OBJECT, TEXT, UNDEFINED};
use core::mem::{forget, replace, take};
use core::ptr::NonNull;
use udfc_runtime::list::List;
use udfc_runtime::state::{Place, Static};
use udfc_runtime::{failure, heap, journal, Str};

/// The least that is allocated between two collections.
const LEAST_ALLOWANCE: isize = 96 * 1024;
const TEXT_BYTES: usize = 32;

static MADE: Static<Option<Object>> = Static::new(None);
static CHANGED: Static<Option<Object>> = Static::new(None);
/// One count of each string that a value may hold.
static TEXTS: Place<List<Str>> = Place::new(List::new());
static PINNED: Place<List<Value>> = Place::new(List::new());
/// Bytes until the next collection. Set-up has none.
static ALLOWANCE: Static<isize> = Static::new(isize::MAX);
/// What glue keeps from one call to the next.
pub static KEPT: Static<Value> = Static::new(UNDEFINED);

#[inline(always)]
pub(crate) fn spend(bytes: usize) {
    ALLOWANCE.set(ALLOWANCE.get() - bytes as isize);
}

#[inline(never)]
pub(crate) fn new_object(prototype: Option<Object>, inner: Inner) -> Object {
    new_object_in_line(prototype, inner)
}

/// For the few kinds that are made most often.
#[inline(always)]
pub(crate) fn new_object_in_line(prototype: Option<Object>, inner: Inner) -> Object {
    let block = heap::allocate(size_of::<Data>()).cast::<Data>();
    // SAFETY: the block is fresh, large enough and never null.
    let mut object = unsafe {
        block.write(Data::new(prototype, inner));
        Object(NonNull::new_unchecked(block))
    };
    object.next = MADE.replace(Some(object));
    // Its lists will take about as much again.
    spend(2 * size_of::<Data>());
    object
}

impl Value {
    #[inline(never)]
    pub fn text(text: Str) -> Self {
        let value = Self::of_text(&text);
        // A long text mostly shares its bytes with another.
        spend(TEXT_BYTES + text.size().min(256) + text.size() / 16);
        TEXTS.get().push(text);
        value
    }
}

/// Keeps a value until the call ends.
pub fn pin(value: Value) {
    PINNED.get().push(value);
}

#[inline(always)]
pub fn safepoint() {
    if ALLOWANCE.get() < 0 {
        collect();
    }
}

impl Object {
    /// Comes before every change.
    #[inline(always)]
    pub(crate) fn prepare_change(self) {
        if self.state & UNSAVED != 0 {
            refuse_users_change(self);
            self.save();
        }
    }

    /// The call goes on with a copy of a permanent object's contents, which the next call does not see.
    #[inline(never)]
    pub(crate) fn save(mut self) {
        // SAFETY: the old lists are left as they are, so the saved bytes stay valid.
        unsafe { journal::save(self.0.as_ptr(), size_of::<Data>()) };
        self.state &= !UNSAVED;
        self.next = CHANGED.replace(Some(self));
        self.entries.detach();
        self.elements.detach();
        if let Inner::Table(table) = &self.inner {
            table.journal();
        }
    }
}

/// A package may change what the user gave it. The user's own code may not.
#[inline(never)]
pub(crate) fn refuse_users_change(object: Object) {
    let calls = CALLS.get().iter().take(DEPTH.get()).rev().flatten();
    let writer = calls
        .map(|code| code.origin)
        .find(|&origin| origin != Origin::Prelude);
    if object.state & USERS != 0 && writer == Some(Origin::User) {
        failure::fail_with(
            b"TypeError",
            b"a function cannot change its module's state; change a copy",
        );
    }
}

struct Marker {
    pending: List<Object>,
    texts: List<Str>,
    bytes: usize,
}

impl Marker {
    #[inline(never)]
    fn value(&mut self, value: Value) {
        if !(TEXT..=CELL).contains(&value.tag())
            || heap::is_permanent(value.payload() as usize as *const u8)
        {
            return;
        }
        if value.tag() == TEXT {
            self.bytes += TEXT_BYTES;
            self.texts.push(Str::clone(&value.as_text()));
        } else if value.holder().state & MARKED == 0 {
            debug_assert!([OBJECT, BIGINT, CELL].contains(&value.tag()));
            value.holder().state |= MARKED;
            self.pending.push(value.holder());
        }
    }

    fn contents(&mut self, object: Object) {
        self.bytes += 2 * size_of::<Data>() + 8 * object.elements.len();
        self.value(object.prototype.map_or(UNDEFINED, Object::value));
        object
            .entries
            .iter()
            .for_each(|entry| self.value(entry.value));
        object
            .elements
            .iter()
            .for_each(|&element| self.value(element));
        if let Inner::Table(table) = &object.inner {
            let mut cursor = table.seek(0);
            while cursor >= 0 {
                self.value(table.key_at(cursor));
                self.value(table.value_at(cursor));
                cursor = table.seek(cursor + 1);
            }
        }
    }
}

fn sweep() {
    let mut next = MADE.take();
    while let Some(mut object) = next {
        next = object.next;
        if object.state & MARKED != 0 {
            object.state &= !MARKED;
            object.next = MADE.replace(Some(object));
        } else {
            // SAFETY: nothing reaches the object, and `new_object` allocated it with this size.
            unsafe {
                object.0.as_ptr().drop_in_place();
                heap::free(object.0.as_ptr().cast(), size_of::<Data>());
            }
        }
    }
}

#[cold]
#[inline(never)]
fn collect() {
    let mut marker = Marker {
        pending: List::new(),
        texts: List::new(),
        bytes: 0,
    };
    let frames = stack::in_use().iter().flatten();
    let others = [THROWN.get(), NEW_TARGET.get(), KEPT.get()];
    frames
        .chain(PINNED.get().iter())
        .chain(&others)
        .for_each(|&value| marker.value(value));
    let mut changed = CHANGED.get();
    while let Some(object) = changed {
        marker.contents(object);
        changed = object.next;
    }
    while let Some(object) = marker.pending.pop() {
        marker.contents(object);
    }
    sweep();
    *TEXTS.get() = take(&mut marker.texts);
    ALLOWANCE.set(LEAST_ALLOWANCE.max(marker.bytes as isize / 2));
}

/// Forgets all that lay in the heap, which has been reset. Frames keep their other values.
pub fn forget_heap() {
    MADE.set(None);
    CHANGED.set(None);
    forget(replace(TEXTS.get(), List::new()));
    forget(replace(PINNED.get(), List::new()));
    for value in [&THROWN, &NEW_TARGET, &KEPT] {
        value.set(UNDEFINED);
    }
    for slot in stack::in_use() {
        *slot = slot.filter(|value| !(TEXT..=CELL).contains(&value.tag()));
    }
    key::forget_passing();
    ALLOWANCE.set(LEAST_ALLOWANCE);
}

/// Comes before a call's first allocation, and does nothing after that.
pub fn initialise() {
    journal::undo();
    CHANGED.set(None);
    if heap::is_empty() {
        stack::clear();
        forget_heap();
    }
    PINNED.get().remove(0, usize::MAX);
}

/// Makes permanent what set-up's own code has made.
pub(crate) fn keep_all() {
    let mut next = MADE.get();
    while let Some(mut object) = next {
        next = object.next.take();
        object.state |= UNSAVED;
    }
    key::keep_passing();
    stack::clear();
    forget_heap();
}
