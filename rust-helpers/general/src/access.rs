//! Reading, finding and deleting properties along the chain of prototypes.

use crate::call::{call_on, complain, run_hook, Problem};
use crate::convert::{of_key, of_unit, to_key};
use crate::key::Key;
use crate::natives::typed_element;
use crate::object::*;
use crate::own::fail_missing;
use crate::realm::{self, Hook, Prototype};
use crate::value::{Value, BIGINT, FALSE, HOLE, SPECIAL, SYMBOL, TEXT, TRUE, UNDEFINED};
use udfc_runtime::string;

/// Where the search for a value's properties starts.
#[inline(always)]
pub(crate) fn start_of(value: Value) -> Option<Object> {
    value.as_object().or_else(|| prototype_of_primitive(value))
}

#[inline(never)]
fn prototype_of_primitive(value: Value) -> Option<Object> {
    realm::prototype(match value.tag() {
        TEXT => Prototype::String,
        SPECIAL if value.is_nullish() => return None,
        SPECIAL => Prototype::Boolean,
        SYMBOL => Prototype::Symbol,
        BIGINT => Prototype::BigInt,
        _ => Prototype::Number,
    })
}

/// The nearest holder of a key, with the value and the attributes there.
#[inline(never)]
pub(crate) fn look_up(mut object: Object, key: Key) -> Option<(Object, Value, u8)> {
    loop {
        let found = match key.may_be_implicit() {
            true => object.own(key),
            false => object.find(key).map(|entry| (entry.value, entry.flags)),
        };
        if let Some((value, flags)) = found {
            return Some((object, value, flags));
        }
        let ends_here = key.index().is_some() && matches!(object.inner, Inner::Typed(..));
        object = object
            .prototype
            .filter(|_| !ends_here && !key.is_never_inherited())?;
    }
}

/// For a name of the source, which is no index, and not one that arrays or functions have by themselves.
#[inline(never)]
pub fn get(value: Value, key: Key) -> Option<Value> {
    let mut object = if value.is_object() {
        value.holder()
    } else if value.is_string() {
        realm::held_prototype(Prototype::String)
    } else {
        return get_any(value, key);
    };
    loop {
        if let Some(entry) = object.find(key) {
            if entry.flags < ACCESSOR {
                return Some(entry.value);
            }
            break;
        }
        match object.prototype {
            Some(above) => object = above,
            None if key.is_private() => break,
            None => return Some(UNDEFINED),
        }
    }
    get_any(value, key)
}

#[inline(never)]
pub fn get_any(value: Value, key: Key) -> Option<Value> {
    if value.is_string() && key == Key::LENGTH {
        return length(value);
    }
    if let Some(index) = key.index().filter(|_| value.is_string()) {
        if let Some(unit) = string::unit_at(&value.as_text(), index as i64) {
            return Some(of_unit(unit));
        }
    }
    match start_of(value) {
        Some(start) => get_from(start, key, value),
        None => complain(Problem::ReadOfNothing, value, of_key(key)),
    }
}

#[inline(never)]
fn get_from(start: Object, key: Key, receiver: Value) -> Option<Value> {
    match look_up(start, key) {
        Some((_, reason, flags)) if flags & MISSING != 0 => fail_missing(reason),
        Some((_, pair, flags)) if flags & ACCESSOR != 0 => match pair.holder().elements[0] {
            UNDEFINED if key.is_private() => {
                complain(Problem::NoPrivateMember, receiver, key.symbol())
            }
            UNDEFINED => Some(UNDEFINED),
            getter => call_on(getter, receiver, &[]),
        },
        Some((_, value, _)) => Some(value),
        None if key.is_private() => complain(Problem::NoPrivateMember, receiver, key.symbol()),
        None => Some(UNDEFINED),
    }
}

#[inline(never)]
pub fn length(value: Value) -> Option<Value> {
    if value.is_string() {
        return Some(Value::int(string::length(&value.as_text()) as i32));
    }
    let Some(object) = value.as_object() else {
        return get_any(value, Key::LENGTH);
    };
    match &object.inner {
        &Inner::Array { length } => Some(Value::whole(length.into())),
        Inner::Typed(_, array) if object.entries.is_empty() => {
            Some(Value::int(array.length() as i32))
        }
        _ => get_any(value, Key::LENGTH),
    }
}

/// What `Hook::WithKey` does again, once it has made a primitive of the key.
#[derive(Clone, Copy)]
pub(crate) enum Action {
    Get,
    Set,
    SetQuietly,
    Has,
    Delete,
}

#[cold]
pub(crate) fn with_key(action: Action, object: Value, key: Value, value: Value) -> Option<Value> {
    run_hook(
        Hook::WithKey,
        [Value::int(action as i32), object, key, value],
    )
}

#[inline(never)]
pub fn get_by(value: Value, key: Value) -> Option<Value> {
    let index = key.payload() as usize;
    if key.is_int() && value.is_object() {
        let object = value.holder();
        let found = match &object.inner {
            Inner::Array { .. } => object
                .elements
                .get(index)
                .copied()
                .filter(|&each| each != HOLE),
            Inner::Typed(kind, array) => {
                return Some(typed_element(*kind, array, index).unwrap_or(UNDEFINED))
            }
            _ => None,
        };
        if found.is_some() {
            return found;
        }
    } else if key.is_int() && value.is_string() {
        if let Some(unit) = string::unit_at(&value.as_text(), key.as_int().into()) {
            return Some(of_unit(unit));
        }
    }
    if value.is_nullish() {
        return complain(Problem::ReadOfNothing, value, key);
    }
    if key.is_object() {
        return with_key(Action::Get, value, key, UNDEFINED);
    }
    match to_key(key, false)? {
        key if key.may_be_implicit() || key.is_never_inherited() => get_any(value, key),
        key => get(value, key),
    }
}

/// `Reflect.get`, for an object and a key that is a primitive.
pub fn get_for(object: Value, key: Value, receiver: Value) -> Option<Value> {
    get_from(object.holder(), to_key(key, false)?, receiver)
}

/// The `in` operator.
#[inline(never)]
pub fn has(key: Value, object: Value) -> Option<Value> {
    let Some(holder) = object.as_object() else {
        return complain(Problem::NotObject, object, key);
    };
    let element = holder.elements.get(key.payload() as usize);
    if key.is_int() && holder.is_array() && element.is_some_and(|&each| each != HOLE) {
        return Some(TRUE);
    }
    if key.is_object() {
        return with_key(Action::Has, object, key, UNDEFINED);
    }
    Some(Value::bool(look_up(holder, to_key(key, false)?).is_some()))
}

/// As `has`, for any value.
#[inline(never)]
pub fn inherits(value: Value, key: Key) -> bool {
    start_of(value)
        .and_then(|start| look_up(start, key))
        .is_some()
}

/// Tells whether the property is gone.
#[inline(never)]
pub fn try_delete(object: Value, key: Value) -> Option<Value> {
    if key.is_object() || !object.is_object() {
        return with_key(Action::Delete, object, key, UNDEFINED);
    }
    let (holder, key) = (object.holder(), to_key(key, false)?);
    let is_element = key.index().is_some() && matches!(holder.inner, Inner::Typed(..));
    match holder.own(key) {
        Some((_, flags)) if flags & CONFIGURABLE == 0 || is_element => return Some(FALSE),
        Some(_) => holder.remove(key),
        None => (),
    }
    Some(TRUE)
}

#[inline(never)]
pub fn delete(object: Value, key: Value) -> Option<Value> {
    // The key may not outlive its conversion, so the error names only one that needs none.
    let named = if key.is_object() { UNDEFINED } else { key };
    match try_delete(object, key)? {
        FALSE => complain(Problem::NotConfigurable, UNDEFINED, named),
        gone => Some(gone),
    }
}

/// Whether `prototype` is in the value's chain.
#[inline(never)]
pub fn descends_from(value: Value, prototype: Value) -> bool {
    let mut next = value.as_object().and_then(|object| object.prototype);
    while let Some(object) = next.filter(|object| object.value() != prototype) {
        next = object.prototype;
    }
    next.is_some()
}
