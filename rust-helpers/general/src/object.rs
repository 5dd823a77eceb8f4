//! Objects, and the code of functions.

use crate::entries::{Entries, Entry};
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

pub struct Data {
    /// The next of the objects that this call made or changed.
    pub(crate) next: Option<Object>,
    pub(crate) state: u8,
    /// The attributes of every element.
    pub(crate) element_flags: u8,
    pub(crate) prototype: Option<Object>,
    pub(crate) entries: Entries,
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

impl Data {
    #[inline(always)]
    pub(crate) fn new(prototype: Option<Object>, inner: Inner) -> Self {
        let is_function = matches!(inner, Inner::Function(_));
        Self {
            next: None,
            state: if is_function { LAZY } else { 0 },
            element_flags: ORDINARY,
            prototype,
            entries: Entries::new(),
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
        self.entries.find(key)
    }

    /// Adds a key that it lacks.
    #[inline(never)]
    pub(crate) fn append(&mut self, key: Key, value: Value, flags: u8) {
        self.entries.push(key, value, flags);
        if key.index().is_some() {
            self.state |= INDEXED;
        }
    }
}
