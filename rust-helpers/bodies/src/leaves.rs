//! Which Rust types can stand for each database type that is no collection.

use crate::queue::{Input, Item, Output};
use crate::Outcome;
use std::borrow::Cow;
use std::fmt::Display;
use std::str::FromStr;

pub struct Boolean;
pub struct TinyInt;
pub struct SmallInt;
pub struct Int;
pub struct BigInt;
pub struct Counter;
pub struct Float;
pub struct Double;
pub struct Text;
pub struct Blob;
pub struct Time;
pub struct Timestamp;
pub struct Duration;
/// A type that Rust parses and prints, such as `Uuid`. Any release of its crate will do.
pub struct Parsed;

pub trait Read<'a, Kind>: Sized {
    fn read(input: &'a Input) -> Outcome<Self>;
}

pub trait Write<Kind> {
    fn write(self, output: &mut Output);
}

pub fn read<'a, Kind, T: Read<'a, Kind>>(input: &'a Input) -> Outcome<T> {
    T::read(input)
}

pub fn write<Kind, T: Write<Kind>>(output: &mut Output, value: T) {
    value.write(output);
}

/// Generated code has checked that each argument fits its type.
macro_rules! numbers {
    ($reader:ident, $item:ident: $($kind:ty => $type:ty),*) => {$(
        impl Read<'_, $kind> for $type {
            fn read(input: &Input) -> Outcome<Self> {
                Ok(input.$reader() as Self)
            }
        }

        impl Write<$kind> for $type {
            fn write(self, output: &mut Output) {
                output.0.push(Item::$item(self.into()));
            }
        }
    )*};
}

numbers!(integer, Integer: TinyInt => i8, SmallInt => i16, Int => i32, BigInt => i64, Counter => i64);
numbers!(float, Float: Float => f32, Double => f64);

macro_rules! sequences {
    ($reader:ident, $item:ident, $kind:ty: $($type:ty),*) => {$(
        impl<'a> Read<'a, $kind> for $type {
            fn read(input: &'a Input) -> Outcome<Self> {
                Ok(input.$reader().into())
            }
        }

        impl<'a> Write<$kind> for $type {
            fn write(self, output: &mut Output) {
                output.0.push(Item::$item(self.into()));
            }
        }
    )*};
}

sequences!(text, Text, Text: String, &'a str, Cow<'a, str>);
sequences!(bytes, Bytes, Blob: Vec<u8>, &'a [u8]);

impl Read<'_, Boolean> for bool {
    fn read(input: &Input) -> Outcome<Self> {
        Ok(input.integer() != 0)
    }
}

impl Write<Boolean> for bool {
    fn write(self, output: &mut Output) {
        output.0.push(Item::Integer(self.into()));
    }
}

impl<T: FromStr<Err: Display>> Read<'_, Parsed> for T {
    fn read(input: &Input) -> Outcome<Self> {
        let text = input.text();
        text.parse()
            .map_err(|error| format!("{text} is no {}: {error}", std::any::type_name::<T>()))
    }
}

impl<T: Display> Write<Parsed> for T {
    fn write(self, output: &mut Output) {
        output.0.push(Item::Text(self.to_string()));
    }
}
