//! The specialised runtime's own values, boxed: typed arrays, buffers, tables, bigints and the rest.

use crate::call::with_elements;
use crate::collect::{new_object, refuse_users_change, spend};
use crate::convert::as_bigint;
use crate::object::{Inner, Object, UNSAVED};
use crate::realm::{self, Prototype};
use crate::value::{Value, BIGINT, UNDEFINED};
use alloc::boxed::Box;
use core::any::Any;
use udfc_runtime::failure::trap;
use udfc_runtime::key::mix;
use udfc_runtime::typed_array::{Buffer, Element};
use udfc_runtime::{string, BigInt, Table, TypedArray};

pub use crate::key::{new_private_name, new_symbol};

/// Gives `$body` the type of the elements of a kind of typed array.
#[macro_export]
macro_rules! with_element {
    ($kind:expr, $type:ident => $body:expr) => {
        match $kind {
            0 => {
                type $type = i8;
                $body
            }
            1 | 2 => {
                type $type = u8;
                $body
            }
            3 => {
                type $type = i16;
                $body
            }
            4 => {
                type $type = u16;
                $body
            }
            5 => {
                type $type = i32;
                $body
            }
            6 => {
                type $type = u32;
                $body
            }
            7 => {
                type $type = f32;
                $body
            }
            8 => {
                type $type = f64;
                $body
            }
            9 => {
                type $type = i64;
                $body
            }
            _ => {
                type $type = u64;
                $body
            }
        }
    };
}
pub use with_element;

fn boxed(inner: Inner) -> Value {
    new_object(None, inner).value()
}

pub fn box_bigint(big: BigInt) -> Value {
    new_object(None, Inner::BigInt(big)).tagged(BIGINT)
}

pub fn unbox_bigint(value: Value) -> BigInt {
    as_bigint(value).unwrap_or_else(|| trap())
}

/// For one of Rust's integers that is no JavaScript number.
pub fn box_bits(bits: i64) -> Value {
    boxed(Inner::Bits([bits as u32, (bits >> 32) as u32]))
}

pub fn unbox_bits(value: Value) -> i64 {
    match value.as_object().as_ref().map(|object| &object.inner) {
        Some(&Inner::Bits([low, high])) => i64::from(high) << 32 | i64::from(low),
        _ => trap(),
    }
}

/// For a value that `to_integer` or `to_bits` gave.
#[inline]
pub fn unbox_integer(value: Value) -> i64 {
    if value.is_int() {
        return value.as_int().into();
    }
    unbox_number(value) as i64
}

#[inline]
pub fn unbox_number(value: Value) -> f64 {
    value.as_number().unwrap_or(f64::NAN)
}

pub fn box_native<T: Any>(native: T) -> Value {
    spend(size_of::<T>());
    boxed(Inner::Native(Box::new(native)))
}

fn inner_of(value: Value) -> &'static Inner {
    let object = value.as_object().unwrap_or_else(|| trap());
    // SAFETY: the caller uses it for one call of the runtime, in which nothing is collected.
    unsafe { &(*object.0.as_ptr()).inner }
}

pub fn unbox_native<T: Any>(value: Value) -> &'static T {
    match inner_of(value) {
        Inner::Native(native) => native.downcast_ref().unwrap_or_else(|| trap()),
        _ => trap(),
    }
}

pub fn box_buffer(buffer: Buffer) -> Value {
    spend(buffer.size());
    new_object(realm::prototype(Prototype::Buffer), Inner::Buffer(buffer)).value()
}

pub fn is_buffer(value: Value) -> bool {
    value.is_object() && matches!(inner_of(value), Inner::Buffer(_))
}

pub fn unbox_buffer(value: Value) -> &'static Buffer {
    match inner_of(value) {
        Inner::Buffer(buffer) => buffer,
        _ => trap(),
    }
}

/// The place of its class in `TYPED_ARRAYS` of `src/ir/native.ts`, or -1 for any other value.
pub fn typed_kind(value: Value) -> i32 {
    match value.is_object().then(|| inner_of(value)) {
        Some(&Inner::Typed(kind, _)) => kind.into(),
        _ => -1,
    }
}

/// `buffer` is the object that its `buffer` must give, or `undefined` if there is none yet.
pub fn box_typed<T: Element>(array: TypedArray<T>, kind: i32, buffer: Value) -> Value {
    if buffer == UNDEFINED {
        spend(array.length() * size_of::<T>());
    }
    let inner = Inner::Typed(kind as u8, array.retyped::<u8>().clone());
    with_elements(
        new_object(realm::typed_prototype(kind as u8), inner),
        &[buffer],
    )
    .value()
}

pub fn unbox_typed<T>(value: Value) -> &'static TypedArray<T> {
    match inner_of(value) {
        Inner::Typed(_, array) => array.retyped(),
        _ => trap(),
    }
}

/// For an array whose kind the prelude or glue has checked. Another kind would be read past its end.
pub fn unbox_kind<T>(value: Value) -> &'static TypedArray<T> {
    if with_element!(typed_kind(value), Item => size_of::<Item>()) != size_of::<T>() {
        trap();
    }
    unbox_typed(value)
}

/// Neither an array nor one of the runtime's own values.
pub fn is_plain_object(value: Value) -> bool {
    value.is_object() && matches!(inner_of(value), Inner::Plain)
}

pub fn buffer_of(array: Value) -> Value {
    let buffer = unbox_typed::<u8>(array).buffer();
    let slot = &mut array.holder().elements[0];
    if *slot == UNDEFINED {
        *slot = box_buffer(buffer);
    }
    *slot
}

/// Before a change to any of its elements.
pub fn prepare_typed_change(array: Value) {
    refuse_users_change(array.holder());
    with_element!(typed_kind(array), Item => unbox_typed::<Item>(array).journal());
}

trait Loaded {
    fn boxed(self) -> Value;
    fn unboxed(value: Value) -> Self;
}

impl Loaded for i64 {
    fn boxed(self) -> Value {
        Value::whole(self)
    }

    fn unboxed(value: Value) -> Self {
        unbox_integer(value)
    }
}

impl Loaded for f64 {
    fn boxed(self) -> Value {
        Value::number(self)
    }

    fn unboxed(value: Value) -> Self {
        unbox_number(value)
    }
}

impl Loaded for BigInt {
    fn boxed(self) -> Value {
        box_bigint(self)
    }

    fn unboxed(value: Value) -> Self {
        unbox_bigint(value)
    }
}

#[inline(never)]
pub(crate) fn typed_element(kind: u8, array: &TypedArray<u8>, index: usize) -> Option<Value> {
    with_element!(kind, Item => array.retyped::<Item>().get(index as i64).map(Loaded::boxed))
}

/// `value` is already what the kind stores. An index outside the array does nothing.
#[inline(never)]
pub(crate) fn store_typed(object: Object, index: usize, value: Value) {
    let Inner::Typed(kind, array) = &object.inner else {
        return;
    };
    if object.state & UNSAVED != 0 {
        refuse_users_change(object);
    }
    with_element!(kind, Item => {
        array.retyped::<Item>().journal_element(index as i64);
        array.retyped::<Item>().set(index as i64, Loaded::unboxed(value));
    })
}

pub fn store_converted(array: Value, index: Value, value: Value) {
    store_typed(array.holder(), index.payload() as usize, value);
}

impl udfc_runtime::Key for Value {
    fn hash(&self) -> u32 {
        match as_bigint(*self) {
            Some(big) => big.hash(),
            None if self.is_string() => self.as_text().hash(),
            None => mix(self.normalised().bits()),
        }
    }

    fn same(&self, other: &Self) -> bool {
        if self.is_string() && other.is_string() {
            return string::equals(&self.as_text(), &other.as_text());
        }
        match (as_bigint(*self), as_bigint(*other)) {
            (Some(left), Some(right)) => left.same(&right),
            _ => self.normalised() == other.normalised(),
        }
    }

    fn normalised(self) -> Self {
        if self == Value::double(-0.0) {
            return Value::int(0);
        }
        self
    }
}

pub fn new_table() -> Value {
    boxed(Inner::Table(Table::empty()))
}

pub fn as_table(value: Value) -> Option<&'static Table<Value, Value>> {
    match inner_of(value) {
        Inner::Table(table) => Some(table),
        _ => None,
    }
}

pub fn table_of(value: Value) -> &'static Table<Value, Value> {
    as_table(value).unwrap_or_else(|| trap())
}

pub fn table_to_change(value: Value) -> &'static Table<Value, Value> {
    value.holder().prepare_change();
    spend(size_of::<[Value; 4]>());
    table_of(value)
}

/// Whether the flags of a regular expression have this one.
#[inline(never)]
pub fn has_flag(flags: Value, flag: Value) -> bool {
    let wanted = flag.as_text().byte_at(0);
    let flags = flags.as_text();
    (0..flags.size()).any(|offset| flags.byte_at(offset) == wanted)
}
