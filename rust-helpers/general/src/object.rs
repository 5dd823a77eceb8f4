//! Objects, and the storage of their properties.

use crate::key::Key;
use crate::value::{Value, OBJECT};
use alloc::boxed::Box;
use core::any::Any;
use core::future::Future;
use core::ops::{Deref, DerefMut};
use core::pin::Pin;
use core::ptr::NonNull;
use udfc_runtime::list::List;
use udfc_runtime::typed_array::Buffer;
use udfc_runtime::{BigInt, Table, TypedArray};

pub const WRITABLE: u8 = 1;
pub const ENUMERABLE: u8 = 2;
pub const CONFIGURABLE: u8 = 4;
/// The value is an array of the getter and the setter.
pub const ACCESSOR: u8 = 8;
/// The module lacks the value, and the value is a text that says why. Reading it ends the call.
pub const MISSING: u8 = 16;
pub const ORDINARY: u8 = WRITABLE | ENUMERABLE | CONFIGURABLE;

pub(crate) const MARKED: u8 = 1;
pub(crate) const INEXTENSIBLE: u8 = 2;
/// It lies in the module's data, and must be saved before this call changes it.
pub(crate) const UNSAVED: u8 = 4;
/// A function that has yet to get its `length`, `name` and `prototype`.
pub(crate) const LAZY: u8 = 8;
/// Some of its entries have an index as their key.
pub(crate) const INDEXED: u8 = 16;
/// State of the user's own modules.
pub(crate) const USERS: u8 = 32;
/// An array whose length cannot be set.
pub(crate) const FIXED_LENGTH: u8 = 64;

/// Up to this many entries are searched in turn.
const FEW: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Method,
    Generator,
    /// `new` makes the object for these two. The others make their own.
    Function,
    Base,
    Derived,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Prelude,
    Package,
    User,
}

/// Takes the frame, which starts with the function, `this` and the arguments, and their count.
pub type Run = unsafe fn(*mut Value, usize) -> Option<Value>;

/// What all closures of one function share.
pub struct Code {
    pub run: Run,
    pub name: &'static str,
    pub length: u8,
    pub role: Role,
    pub origin: Origin,
    pub reads_new_target: bool,
}

pub(crate) type Body = Pin<Box<dyn Future<Output = Option<Value>>>>;

pub(crate) enum Inner {
    Plain,
    /// Its elements may end before its length does.
    Array {
        length: u32,
    },
    /// Its elements are what it captured.
    Function(&'static Code),
    /// The array's length is in the elements of its kind. Its one element is its buffer, once asked for.
    Typed(u8, TypedArray<u8>),
    Buffer(Buffer),
    Table(Table<Value, Value>),
    BigInt(BigInt),
    Bits([u32; 2]),
    /// Its elements are its frame. It has no body while that runs.
    Coroutine(Option<Body>),
    Native(Box<dyn Any>),
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub value: Value,
    pub key: Key,
    pub flags: u8,
}

pub struct Data {
    /// The next of the objects that this call made or changed.
    pub(crate) next: Option<Object>,
    pub(crate) state: u8,
    /// The attributes of every element.
    pub(crate) element_flags: u8,
    pub(crate) prototype: Option<Object>,
    /// Has the bit of each key that it may have.
    pub(crate) summary: u32,
    pub(crate) entries: List<Entry>,
    /// Open addressing, for many entries. Each holds a place among them, plus one.
    pub(crate) buckets: List<u32>,
    pub(crate) elements: List<Value>,
    pub(crate) inner: Inner,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(transparent)]
pub struct Object(pub(crate) NonNull<Data>);

impl Deref for Object {
    type Target = Data;

    #[inline(always)]
    fn deref(&self) -> &Data {
        // SAFETY: only a collection frees an object, and no reference lives across one.
        unsafe { self.0.as_ref() }
    }
}

impl DerefMut for Object {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Data {
        // SAFETY: as above, and no reference outlives the statement that takes it.
        unsafe { self.0.as_mut() }
    }
}

impl Value {
    /// For a value whose tag says that it has one.
    #[inline(always)]
    pub(crate) fn holder(self) -> Object {
        // SAFETY: such a payload is the address of an object.
        Object(unsafe { NonNull::new_unchecked(self.payload() as usize as *mut Data) })
    }

    #[inline(always)]
    pub(crate) fn as_object(self) -> Option<Object> {
        self.is_object().then(|| self.holder())
    }

    #[inline(always)]
    pub(crate) fn code(self) -> Option<&'static Code> {
        match self.as_object()?.inner {
            Inner::Function(code) => Some(code),
            _ => None,
        }
    }

    #[inline]
    pub fn is_function(self) -> bool {
        self.code().is_some()
    }

    #[inline]
    pub fn is_array(self) -> bool {
        self.is_object() && self.holder().is_array()
    }
}

impl Object {
    #[inline(always)]
    pub(crate) fn tagged(self, tag: u32) -> Value {
        Value::tagged(tag, self.0.as_ptr() as usize as u32)
    }

    #[inline(always)]
    pub(crate) fn value(self) -> Value {
        self.tagged(OBJECT)
    }
}

#[inline(always)]
fn bucket_of(key: Key) -> usize {
    (key.0.wrapping_mul(0x9e37_79b9) >> 9) as usize
}

impl Data {
    #[inline(always)]
    pub(crate) fn new(prototype: Option<Object>, inner: Inner) -> Self {
        let (summary, state) = match inner {
            Inner::Array { .. } => (Key::LENGTH.bit(), 0),
            Inner::Function(_) => (
                Key::LENGTH.bit() | Key::NAME.bit() | Key::PROTOTYPE.bit(),
                LAZY,
            ),
            _ => (0, 0),
        };
        Self {
            next: None,
            state,
            element_flags: ORDINARY,
            prototype,
            summary,
            entries: List::new(),
            buckets: List::new(),
            elements: List::new(),
            inner,
        }
    }

    #[inline(always)]
    pub(crate) fn is_array(&self) -> bool {
        matches!(self.inner, Inner::Array { .. })
    }

    #[inline(always)]
    pub(crate) fn find(&self, key: Key) -> Option<&Entry> {
        if self.summary & key.bit() == 0 {
            return None;
        }
        if self.buckets.is_empty() {
            return self.entries.iter().find(|entry| entry.key == key);
        }
        let mut bucket = bucket_of(key);
        loop {
            bucket &= self.buckets.len() - 1;
            // SAFETY: the mask keeps to the buckets, and each holds zero or a place among the entries.
            let entry = unsafe {
                let place = (*self.buckets.get_unchecked(bucket) as usize).checked_sub(1)?;
                self.entries.get_unchecked(place)
            };
            if entry.key == key {
                return Some(entry);
            }
            bucket += 1;
        }
    }

    #[inline(always)]
    pub(crate) fn find_mut(&mut self, key: Key) -> Option<&mut Entry> {
        let place = (self.find(key)? as *const Entry as usize - self.entries.as_ptr() as usize)
            / size_of::<Entry>();
        // SAFETY: that is the place of an entry.
        Some(unsafe { self.entries.get_unchecked_mut(place) })
    }

    /// Adds a key that it lacks.
    #[inline(never)]
    pub(crate) fn append(&mut self, key: Key, value: Value, flags: u8) {
        if self.entries.len() == self.entries.capacity() {
            self.make_room();
        }
        self.entries.push(Entry { value, key, flags });
        self.summary |= key.bit();
        if key.index().is_some() {
            self.state |= INDEXED;
        }
        if !self.buckets.is_empty() {
            self.link(self.entries.len() - 1);
        }
    }

    #[inline(never)]
    fn make_room(&mut self) {
        let mut kept = 0;
        for place in 0..self.entries.len() {
            self.entries[kept] = self.entries[place];
            kept += usize::from(self.entries[kept].key != DELETED);
        }
        self.entries.remove(kept, usize::MAX);
        self.reserve(kept + kept.max(4));
    }

    pub(crate) fn reserve(&mut self, count: usize) {
        self.entries.reserve(count);
        if self.entries.capacity() > FEW {
            self.buckets = List::filled(0, (self.entries.capacity() * 3 / 2).next_power_of_two());
            (0..self.entries.len()).for_each(|place| self.link(place));
        }
    }

    fn link(&mut self, place: usize) {
        let mask = self.buckets.len() - 1;
        let mut bucket = bucket_of(self.entries[place].key);
        while self.buckets[bucket & mask] != 0 {
            bucket += 1;
        }
        self.buckets[bucket & mask] = place as u32 + 1;
    }
}

/// The key of an entry that was deleted. No name has it, and it is not `Key::NONE`.
pub(crate) const DELETED: Key = Key((1 << 27) - 1);
