//! Which Rust types can stand for each database type that is no collection.

use crate::parts::{Carrier, Parts};
use crate::Outcome;
use std::borrow::Cow;
use std::fmt::Display;
use std::str::FromStr;
use udfc_runtime::{string, Str, TypedArray};

/// A database type, and the type in which generated code passes it.
pub trait Leaf {
    type Carrier: Carrier;
}

macro_rules! leaves {
    ($($carrier:ty: $($leaf:ident),*;)*) => {$($(
        pub struct $leaf;

        impl Leaf for $leaf {
            type Carrier = $carrier;
        }
    )*)*};
}

// `Parsed` is a type that Rust parses and prints, such as `Uuid`. Any release of its crate will do.
leaves! {
    i32: Boolean, TinyInt, SmallInt, Int;
    i64: BigInt, Counter;
    f64: Float, Double, Timestamp;
    Str: Text, Time, Parsed;
    TypedArray<u8>: Blob;
}

pub trait Read<'a, Kind: Leaf>: Sized {
    fn read(given: &'a Kind::Carrier) -> Outcome<Self>;
}

pub trait Write<Kind: Leaf> {
    fn write(self) -> Kind::Carrier;
}

#[inline(always)]
pub fn read<'a, Kind: Leaf, T: Read<'a, Kind>>(given: &'a Kind::Carrier) -> Outcome<T> {
    T::read(given)
}

#[inline(always)]
pub fn write<Kind: Leaf, T: Write<Kind>>(value: T) -> Kind::Carrier {
    value.write()
}

#[inline(always)]
pub fn put<Kind: Leaf, T: Write<Kind>>(parts: &Parts, value: T) {
    parts.put(value.write());
}

/// Generated code has checked that each argument fits its type.
macro_rules! numbers {
    ($carrier:ty: $($kind:ty => $type:ty),*) => {$(
        impl Read<'_, $kind> for $type {
            fn read(given: &$carrier) -> Outcome<Self> {
                Ok(*given as Self)
            }
        }

        impl Write<$kind> for $type {
            fn write(self) -> $carrier {
                self.into()
            }
        }
    )*};
}

numbers!(i32: TinyInt => i8, SmallInt => i16, Int => i32);
numbers!(i64: BigInt => i64, Counter => i64);
numbers!(f64: Float => f32, Double => f64);

fn as_text(text: &Str) -> &str {
    // SAFETY: generated code has checked that the text has no lone surrogate, so it is UTF-8.
    unsafe { std::str::from_utf8_unchecked(text.bytes()) }
}

fn from_text(text: &str) -> Str {
    string::from_bytes(text.as_bytes())
}

fn as_bytes(bytes: &TypedArray<u8>) -> &[u8] {
    // SAFETY: no TypeScript runs until the function has returned.
    unsafe { bytes.bytes() }
}

macro_rules! sequences {
    ($kind:ty, $lend:path, $copy:path: $($type:ty),*) => {$(
        impl<'a> Read<'a, $kind> for $type {
            fn read(given: &'a <$kind as Leaf>::Carrier) -> Outcome<Self> {
                Ok($lend(given).into())
            }
        }

        impl<'a> Write<$kind> for $type {
            fn write(self) -> <$kind as Leaf>::Carrier {
                $copy(&self)
            }
        }
    )*};
}

sequences!(Text, as_text, from_text: String, &'a str, Cow<'a, str>);
sequences!(Blob, as_bytes, TypedArray::from_bytes: Vec<u8>, &'a [u8]);

impl Read<'_, Boolean> for bool {
    fn read(given: &i32) -> Outcome<Self> {
        Ok(*given != 0)
    }
}

impl Write<Boolean> for bool {
    fn write(self) -> i32 {
        self.into()
    }
}

impl<T: FromStr<Err: Display>> Read<'_, Parsed> for T {
    fn read(given: &Str) -> Outcome<Self> {
        let text = as_text(given);
        text.parse()
            .map_err(|error| format!("{text} is no {}: {error}", std::any::type_name::<T>()))
    }
}

impl<T: Display> Write<Parsed> for T {
    fn write(self) -> Str {
        from_text(&self.to_string())
    }
}
