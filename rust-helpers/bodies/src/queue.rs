//! The queue of leaves, and generated code's side of it.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use udfc_runtime::failure::trap;
use udfc_runtime::{string, BigInt, Str, TypedArray};

pub enum Item {
    /// Also a flag or a count.
    Integer(i64),
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
}

thread_local! {
    static QUEUE: RefCell<VecDeque<Item>> = const { RefCell::new(VecDeque::new()) };
}

pub(crate) fn replace(items: Vec<Item>) {
    QUEUE.set(items.into());
}

/// Drops what an earlier call left behind when it threw half way.
pub fn start() {
    QUEUE.take();
}

fn put(item: Item) {
    QUEUE.with_borrow_mut(|queue| queue.push_back(item));
}

fn take() -> Item {
    QUEUE
        .with_borrow_mut(VecDeque::pop_front)
        .unwrap_or_else(|| trap())
}

pub fn put_integer(value: i64) {
    put(Item::Integer(value));
}

/// The value has been checked to fit.
pub fn put_long(value: &BigInt) {
    put_integer(value.to_i64().unwrap_or_else(|| trap()));
}

pub fn put_float(value: f64) {
    put(Item::Float(value));
}

/// The text has been checked to have no lone surrogate.
pub fn put_text(text: &Str) {
    put(Item::Text(
        String::from_utf8(text.bytes().to_vec()).unwrap_or_else(|_| trap()),
    ));
}

pub fn put_bytes(bytes: &TypedArray<u8>) {
    // SAFETY: nothing runs while the bytes are copied.
    put(Item::Bytes(unsafe { bytes.bytes() }.to_vec()));
}

pub fn take_integer() -> i64 {
    let Item::Integer(value) = take() else { trap() };
    value
}

pub fn take_int32() -> i32 {
    take_integer() as i32
}

pub fn take_long() -> BigInt {
    BigInt::from_i64(take_integer())
}

pub fn take_float() -> f64 {
    let Item::Float(value) = take() else { trap() };
    value
}

pub fn take_text() -> Str {
    let Item::Text(text) = take() else { trap() };
    string::from_bytes(text.as_bytes())
}

pub fn take_bytes() -> TypedArray<u8> {
    let Item::Bytes(bytes) = take() else { trap() };
    let array = TypedArray::zeroed(bytes.len());
    for (index, byte) in (0..).zip(bytes) {
        array.set(index, byte.into());
    }
    array
}

/// The arguments of one call. They stay in place, so that a function can borrow them.
pub struct Input {
    items: VecDeque<Item>,
    position: Cell<usize>,
}

impl Input {
    pub(crate) fn from_queue() -> Self {
        Self {
            items: QUEUE.take(),
            position: Cell::new(0),
        }
    }

    pub(crate) fn next(&self) -> &Item {
        &self.items[self.position.replace(self.position.get() + 1)]
    }

    pub(crate) fn integer(&self) -> i64 {
        let Item::Integer(value) = self.next() else {
            trap()
        };
        *value
    }

    pub(crate) fn float(&self) -> f64 {
        let Item::Float(value) = self.next() else {
            trap()
        };
        *value
    }

    pub(crate) fn text(&self) -> &str {
        let Item::Text(text) = self.next() else {
            trap()
        };
        text
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        let Item::Bytes(bytes) = self.next() else {
            trap()
        };
        bytes
    }
}

#[derive(Default)]
pub struct Output(pub(crate) Vec<Item>);
