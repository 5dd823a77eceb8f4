//! Reading, setting and finding properties along the chain of prototypes, and `new`.

use crate::call::{
    call_on, complain, construct_under, is_constructor, run_hook, with_target, Problem,
};
use crate::convert::{of_key, of_unit, to_bits, to_key};
use crate::elements::{append_element, inherits_indexes};
use crate::key::Key;
use crate::natives::{store_typed, typed_element};
use crate::object::*;
use crate::own::fail_missing;
use crate::realm::{self, Hook, Prototype};
use crate::value::{Value, BIGINT, FALSE, HOLE, SPECIAL, SYMBOL, TEXT, TRUE, UNDEFINED};
use udfc_runtime::string;

/// Where the search for a value's properties starts.
#[inline(always)]
fn start_of(value: Value) -> Option<Object> {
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
fn look_up(mut object: Object, key: Key) -> Option<(Object, Value, u8)> {
    loop {
        if key.index().is_some() || object.summary & key.bit() != 0 {
            if let Some((value, flags)) = object.own(key) {
                return Some((object, value, flags));
            }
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
    let mut next = start_of(value);
    while let Some(object) = next {
        if let Some(entry) = object.find(key) {
            if entry.flags < ACCESSOR {
                return Some(entry.value);
            }
            return get_any(value, key);
        }
        next = object.prototype;
    }
    if value.is_nullish() || key.is_private() {
        return get_any(value, key);
    }
    Some(UNDEFINED)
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
    match value
        .as_object()
        .as_ref()
        .map(|object| (&object.inner, object.summary))
    {
        Some((&Inner::Array { length }, _)) => Some(Value::whole(length.into())),
        Some((Inner::Typed(_, array), 0)) => Some(Value::int(array.length() as i32)),
        _ => get_any(value, Key::LENGTH),
    }
}

/// What `Hook::WithKey` does again, once it has made a primitive of the key.
#[derive(Clone, Copy)]
enum Action {
    Get,
    Set,
    SetQuietly,
    Has,
    Delete,
}

#[cold]
fn with_key(action: Action, object: Value, key: Value, value: Value) -> Option<Value> {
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
    get_any(value, to_key(key, false)?)
}

/// `Reflect.get`, for an object and a key that is a primitive.
pub fn get_for(object: Value, key: Value, receiver: Value) -> Option<Value> {
    get_from(object.holder(), to_key(key, false)?, receiver)
}

/// Gives `None` inside for an assignment that worked, and otherwise its problem.
#[inline(never)]
fn assign(start: Object, key: Key, value: Value, receiver: Value) -> Option<Option<Problem>> {
    let found = look_up(start, key);
    match found {
        Some((_, reason, flags)) if flags & (MISSING | ACCESSOR) == MISSING | ACCESSOR => {
            fail_missing(reason)
        }
        Some((_, pair, flags)) if flags & ACCESSOR != 0 => {
            return match pair.holder().elements[1] {
                UNDEFINED => Some(Some(Problem::ReadOnly)),
                setter => call_on(setter, receiver, &[value]).map(|_| None),
            };
        }
        Some((_, _, flags)) if flags & WRITABLE == 0 => return Some(Some(Problem::ReadOnly)),
        None if key.is_private() => return Some(Some(Problem::NoPrivateMember)),
        _ => (),
    }
    let Some(target) = receiver.as_object() else {
        return Some(Some(Problem::NotExtensible));
    };
    let is_exotic = match target.inner {
        Inner::Array { .. } => key == Key::LENGTH,
        Inner::Typed(..) => !key.is_symbol(),
        _ => false,
    };
    if is_exotic {
        match run_hook(Hook::SetExotic, [receiver, of_key(key), value])? {
            TRUE => return Some(None),
            FALSE => return Some(Some(Problem::ReadOnly)),
            _ => (),
        }
    }
    let flags = match target.own(key) {
        Some((_, flags)) if flags & (WRITABLE | ACCESSOR) != WRITABLE => {
            return Some(Some(Problem::ReadOnly))
        }
        // Setting a module's `lastIndex` to the zero that it has is no change.
        Some((old, _)) if old == value => return Some(None),
        Some((_, flags)) => flags & !MISSING,
        None if target.state & INEXTENSIBLE != 0 && !key.is_hidden() => {
            return Some(Some(Problem::NotExtensible))
        }
        None => ORDINARY,
    };
    Some((!target.put(key, value, flags)).then_some(Problem::ReadOnly))
}

#[inline(never)]
fn set_slowly(object: Value, key: Key, value: Value, is_strict: bool) -> Option<Value> {
    let Some(start) = start_of(object) else {
        return complain(Problem::WriteOfNothing, object, of_key(key));
    };
    match assign(start, key, value, object)? {
        Some(problem) if is_strict || key.is_private() => complain(problem, UNDEFINED, of_key(key)),
        _ => Some(UNDEFINED),
    }
}

#[inline(always)]
fn set_as(object: Value, key: Key, value: Value, is_strict: bool) -> Option<Value> {
    if let Some(mut holder) = object
        .as_object()
        .filter(|holder| holder.state & !INDEXED == 0)
    {
        if let Some(entry) = holder.find_mut(key) {
            if entry.flags & (WRITABLE | ACCESSOR | MISSING) == WRITABLE {
                entry.value = value;
                return Some(UNDEFINED);
            }
        } else if matches!(holder.inner, Inner::Plain)
            && !key.is_private()
            && !may_inherit(holder, key)
        {
            crate::collect::spend(size_of::<Entry>());
            holder.append(key, value, ORDINARY);
            return Some(UNDEFINED);
        }
    }
    set_slowly(object, key, value, is_strict)
}

#[inline(always)]
fn may_inherit(mut object: Object, key: Key) -> bool {
    while let Some(above) = object.prototype {
        if above.find(key).is_some() || !matches!(above.inner, Inner::Plain) {
            return true;
        }
        object = above;
    }
    false
}

#[inline(never)]
pub fn set(object: Value, key: Key, value: Value) -> Option<Value> {
    set_as(object, key, value, true)
}

/// In sloppy code, an assignment that fails does nothing.
#[inline(never)]
pub fn set_quietly(object: Value, key: Key, value: Value) -> Option<Value> {
    set_as(object, key, value, false)
}

#[inline(always)]
fn set_element(mut object: Object, index: usize, value: Value) -> bool {
    match object.inner {
        Inner::Array { length } if object.state == 0 && object.element_flags == ORDINARY => {
            let count = object.elements.len();
            match object.elements.get(index) {
                Some(&element) if element != HOLE => object.elements[index] = value,
                _ if index > count || inherits_indexes(object) => return false,
                Some(_) => object.elements[index] = value,
                None if index < length as usize => {
                    crate::collect::spend(size_of::<Value>());
                    object.elements.push(value);
                }
                None => append_element(object.value(), value),
            }
        }
        // The clamped kind and those of bigints convert even an integer.
        Inner::Typed(0 | 1 | 3..=8, _) if value.is_int() => store_typed(object, index, value),
        Inner::Typed(7 | 8, _) if value.is_double() => store_typed(object, index, value),
        Inner::Typed(0 | 1 | 3..=6, _) if value.is_double() => {
            store_typed(object, index, to_bits(value).unwrap_or(value))
        }
        _ => return false,
    }
    true
}

#[inline(never)]
pub fn set_by(object: Value, key: Value, value: Value, is_strict: bool) -> Option<Value> {
    if key.is_int()
        && object.is_object()
        && set_element(object.holder(), key.payload() as usize, value)
    {
        return Some(UNDEFINED);
    }
    if key.is_object() && !object.is_nullish() {
        return with_key(
            if is_strict {
                Action::Set
            } else {
                Action::SetQuietly
            },
            object,
            key,
            value,
        );
    }
    let key = if key.is_object() {
        Key::NONE
    } else {
        to_key(key, true)?
    };
    (if is_strict { set } else { set_quietly })(object, key, value)
}

/// `Reflect.set`, for an object and a key that is a primitive.
pub fn set_for(object: Value, key: Value, value: Value, receiver: Value) -> Option<Value> {
    Some(Value::bool(
        assign(object.holder(), to_key(key, true)?, value, receiver)?.is_none(),
    ))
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

/// # Safety
/// As for `call`, with the new target in the place of `this`.
#[inline(never)]
pub unsafe fn construct(frame: *mut Value, count: usize) -> Option<Value> {
    if !is_constructor(*frame) {
        return complain(Problem::NotConstructor, *frame, UNDEFINED);
    }
    let makes_its_own = (*frame).code()?.role == Role::Derived;
    let prototype = if makes_its_own {
        UNDEFINED
    } else {
        get_any(*frame.add(1), Key::PROTOTYPE)?
    };
    construct_under(frame, count, prototype)
}

/// `values` is an array that has all its elements.
pub fn construct_with(callee: Value, values: Value, target: Value) -> Option<Value> {
    with_target(construct, callee, values, target)
}
