//! JavaScript's implicit conversions.

use crate::call::{complain, run_hook, Problem};
use crate::key::{self, Key};
use crate::object::Inner;
use crate::realm::{self, Hook, CHARACTERS};
use crate::value::{
    Value, BIGINT, FALSE, INTEGER, NULL, OBJECT, SPECIAL, SYMBOL, TEXT, TRUE, UNDEFINED,
};
use udfc_runtime::{number, string, BigInt, Literal, Str};

#[inline(never)]
pub fn truthy(value: Value) -> bool {
    match value.tag() {
        SPECIAL => value == TRUE,
        INTEGER => value.as_int() != 0,
        TEXT => !value.as_text().is_empty(),
        OBJECT | SYMBOL => true,
        BIGINT => as_bigint(value).is_some_and(|big| !big.is_zero()),
        _ => value.as_number().is_some_and(number::is_truthy),
    }
}

pub(crate) fn as_bigint(value: Value) -> Option<BigInt> {
    match &value.is_bigint().then(|| value.holder())?.inner {
        Inner::BigInt(big) => Some(big.clone()),
        _ => None,
    }
}

/// The number of its name among "undefined", "object", "boolean", "number", "string", "symbol",
/// "bigint" and "function".
#[inline]
fn type_number(value: Value) -> usize {
    match value.tag() {
        SPECIAL => (value.payload() as usize - 1).min(2),
        OBJECT if value.is_function() => 7,
        OBJECT => 1,
        TEXT => 4,
        SYMBOL => 5,
        BIGINT => 6,
        _ => 3,
    }
}

#[inline(never)]
pub fn type_of(value: Value) -> Value {
    realm::type_name(type_number(value))
}

#[inline(never)]
pub fn is_typeof_object(value: Value) -> bool {
    value == NULL || (value.is_object() && !value.is_function())
}

const AS_NUMBER: Value = FALSE;
const AS_TEXT: Value = TRUE;

#[inline(never)]
pub fn to_number(value: Value) -> Option<f64> {
    value.as_number().or_else(|| other_to_number(value))
}

#[inline(never)]
fn other_to_number(value: Value) -> Option<f64> {
    match value.tag() {
        SPECIAL if value == UNDEFINED => Some(f64::NAN),
        SPECIAL => Some(f64::from(value == TRUE)),
        TEXT => Some(number::from_text(&value.as_text())),
        OBJECT => to_number(run_hook(Hook::ToPrimitive, [value, AS_NUMBER])?),
        _ => complain(Problem::NotNumber, value, UNDEFINED),
    }
}

#[inline(never)]
pub fn as_number_value(value: Value) -> Option<Value> {
    if value.is_number() {
        return Some(value);
    }
    other_to_number(value).map(Value::number)
}

/// A number or a bigint.
#[inline(never)]
pub fn to_numeric(value: Value) -> Option<Value> {
    match value.tag() {
        OBJECT => to_numeric(run_hook(Hook::ToPrimitive, [value, AS_NUMBER])?),
        BIGINT => Some(value),
        _ => as_number_value(value),
    }
}

/// ToInt32, as a value so that the result needs no memory.
#[inline(never)]
pub fn to_bits(value: Value) -> Option<Value> {
    if value.is_int() {
        return Some(value);
    }
    let number = value.as_number().or_else(|| other_to_number(value))?;
    Some(Value::int(number::to_int32(number)))
}

/// ToIntegerOrInfinity, with the infinities held at the largest safe integers.
#[inline(never)]
pub fn to_integer(value: Value) -> Option<Value> {
    if value.is_int() {
        return Some(value);
    }
    Some(Value::whole(number::to_integer(to_number(value)?)))
}

static WORDS: [Literal; 4] = [
    Literal::new(b"undefined", 9),
    Literal::new(b"null", 4),
    Literal::new(b"false", 5),
    Literal::new(b"true", 4),
];

#[inline(never)]
pub fn to_text(value: Value) -> Option<Value> {
    if value.is_string() {
        return Some(value);
    }
    other_to_text(value)
}

#[inline(never)]
fn other_to_text(value: Value) -> Option<Value> {
    let text = match value.tag() {
        SPECIAL => {
            return Some(Value::of_text(
                &WORDS.get(value.payload() as usize - 1)?.view(),
            ))
        }
        INTEGER => number::integer_to_text(value.as_int().into()),
        // The hook prints a bigint too, so that a module without any has no code for them.
        OBJECT | BIGINT => return to_text(run_hook(Hook::ToPrimitive, [value, AS_TEXT])?),
        SYMBOL => return complain(Problem::SymbolToText, value, UNDEFINED),
        _ => number::to_text(value.as_number()?),
    };
    Some(Value::text(text))
}

#[inline(never)]
pub fn of_unit(unit: u16) -> Value {
    match CHARACTERS.get().get(usize::from(unit)) {
        Some(&character) => character,
        None => Value::text(string::from_unit(unit)),
    }
}

pub fn of_point(point: u32) -> Value {
    u16::try_from(point).map_or_else(|_| Value::text(string::from_point(point)), of_unit)
}

/// For a string that is not empty.
#[inline]
pub fn unit_of(text: Value) -> u16 {
    string::unit_inside(&text.as_text(), 0)
}

/// The key of a primitive. Without `adds`, one that no object has may be `Key::NONE`.
#[inline(never)]
pub(crate) fn to_key(value: Value, adds: bool) -> Option<Key> {
    match value.tag() {
        INTEGER if value.as_int() >= 0 => Some(Key::of_index(value.payload())),
        SYMBOL => Some(Key(value.payload())),
        _ => Some(key::of_text(&to_text(value)?.as_text(), adds)),
    }
}

/// A string or a symbol.
pub(crate) fn of_key(key: Key) -> Value {
    if key.is_symbol() {
        return key.symbol();
    }
    match key.text() {
        Some(name) if key.is_lasting_name() => Value::of_text(&name),
        text => text.map_or(UNDEFINED, Value::text),
    }
}

pub fn description_of(symbol: Value) -> Value {
    Key(symbol.payload()).text().map_or(UNDEFINED, Value::text)
}

pub(crate) fn static_text(text: &'static str) -> Value {
    Value::text(Str::of_static(text.as_bytes()))
}
