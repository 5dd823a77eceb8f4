//! Assigning to a property, which a setter or an attribute along the chain of prototypes may decide.

use crate::access::{look_up, start_of, with_key, Action};
use crate::call::{call_on, complain, run_hook, Problem};
use crate::convert::{of_key, to_bits, to_key};
use crate::elements::{append_element, inherits_indexes};
use crate::entries::Entry;
use crate::key::Key;
use crate::natives::store_typed;
use crate::object::*;
use crate::own::fail_missing;
use crate::realm::Hook;
use crate::value::{Value, FALSE, HOLE, TRUE, UNDEFINED};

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
        if let Some(entry) = holder.entries.find_mut(key) {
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
