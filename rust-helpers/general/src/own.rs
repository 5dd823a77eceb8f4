//! An object's own properties, as they are stored. The rules of descriptors are in the prelude.

use crate::call::{complain, Problem};
use crate::collect::{new_object, spend};
use crate::convert::{of_key, static_text, to_key};
use crate::entries::{Entry, DELETED};
use crate::key::Key;
use crate::natives::{typed_element, unbox_integer};
use crate::object::*;
use crate::realm::{self, Prototype};
use crate::value::{Value, HOLE, NULL, UNDEFINED};
use udfc_runtime::failure::fail_with;

/// An index this far past an array's elements becomes an entry, so that no gap takes much memory.
const WIDEST_GAP: usize = 4096;

impl Object {
    #[inline(never)]
    pub(crate) fn awaken(mut self) {
        let Inner::Function(code) = self.inner else {
            return;
        };
        if self.state & UNSAVED != 0 {
            self.save();
        }
        self.state &= !LAZY;
        self.append(Key::LENGTH, Value::int(code.length.into()), CONFIGURABLE);
        self.append(Key::NAME, static_text(code.name), CONFIGURABLE);
        let above = match code.role {
            Role::Function => Prototype::Object,
            Role::Generator => Prototype::Generator,
            _ => return,
        };
        let mut prototype = new_object(realm::prototype(above), Inner::Plain);
        if code.role == Role::Function {
            prototype.append(Key::CONSTRUCTOR, self.value(), WRITABLE | CONFIGURABLE);
        }
        self.append(Key::PROTOTYPE, prototype.value(), WRITABLE);
    }

    /// Comes before a change to its entries.
    #[inline(always)]
    fn prepare_entries(self) {
        self.prepare_change();
        if self.state & LAZY != 0 {
            self.awaken();
        }
    }

    /// The value and the attributes.
    #[inline(never)]
    pub(crate) fn own(self, key: Key) -> Option<(Value, u8)> {
        match (&self.inner, key.index()) {
            (Inner::Array { .. }, Some(index)) => {
                if let Some(&element) = self.elements.get(index).filter(|&&each| each != HOLE) {
                    return Some((element, self.element_flags));
                }
            }
            (&Inner::Array { length }, _) if key == Key::LENGTH => {
                let flags = if self.state & FIXED_LENGTH == 0 {
                    WRITABLE
                } else {
                    0
                };
                return Some((Value::whole(length.into()), flags));
            }
            (Inner::Typed(kind, array), Some(index)) => {
                return Some((typed_element(*kind, array, index)?, ORDINARY));
            }
            _ if self.state & LAZY != 0 && key.0.wrapping_sub(1) < Key::PROTOTYPE.0 => {
                self.awaken()
            }
            _ => (),
        }
        self.find(key).map(|entry| (entry.value, entry.flags))
    }

    /// Stores a property, whatever it replaces. It fails where an array's length is in the way.
    #[inline(never)]
    pub(crate) fn put(mut self, key: Key, value: Value, flags: u8) -> bool {
        self.prepare_entries();
        if let Inner::Array { length } = self.inner {
            if key == Key::LENGTH {
                let reached = self.set_length(unbox_integer(value) as u32);
                self.state |= if flags & WRITABLE == 0 {
                    FIXED_LENGTH
                } else {
                    0
                };
                return reached;
            }
            if let Some(index) = key.array_index() {
                if index >= length && self.state & FIXED_LENGTH != 0 {
                    return false;
                }
                self.inner = Inner::Array {
                    length: length.max(index + 1),
                };
                if self.put_element(key, index as usize, value, flags) {
                    return true;
                }
            }
        }
        match self.entries.find_mut(key) {
            Some(entry) => (entry.value, entry.flags) = (value, flags),
            None => {
                spend(size_of::<Entry>());
                self.append(key, value, flags);
            }
        }
        true
    }

    fn put_element(mut self, key: Key, index: usize, value: Value, flags: u8) -> bool {
        let fits = flags == self.element_flags && index <= self.elements.len() + WIDEST_GAP;
        if !fits || (self.state & INDEXED != 0 && self.find(key).is_some()) {
            self.elements
                .get_mut(index)
                .map(|element| core::mem::replace(element, HOLE));
            return false;
        }
        while self.elements.len() <= index {
            spend(size_of::<Value>());
            self.elements.push(HOLE);
        }
        self.elements[index] = value;
        true
    }

    /// An element that cannot be deleted stops it.
    fn set_length(mut self, wanted: u32) -> bool {
        let fixed = self
            .entries
            .iter()
            .filter(|entry| entry.flags & CONFIGURABLE == 0);
        let mut length = fixed
            .filter_map(|entry| entry.key.array_index())
            .fold(wanted, |most, index| most.max(index + 1));
        if self.element_flags & CONFIGURABLE == 0 {
            let last = self.elements.iter().rposition(|&element| element != HOLE);
            length = length.max(last.map_or(0, |index| index as u32 + 1));
        }
        self.elements.remove(length as usize, usize::MAX);
        for entry in self
            .entries
            .iter_mut()
            .filter(|entry| entry.key.array_index() >= Some(length))
        {
            entry.key = DELETED;
        }
        self.inner = Inner::Array { length };
        length == wanted
    }

    pub(crate) fn remove(mut self, key: Key) {
        self.prepare_entries();
        let index = key.index().filter(|_| self.is_array());
        if let Some(element) = index.and_then(|index| self.elements.get_mut(index)) {
            *element = HOLE;
        }
        if let Some(entry) = self.entries.find_mut(key) {
            (entry.key, entry.value) = (DELETED, UNDEFINED);
        }
    }
}

#[cold]
pub(crate) fn fail_missing(reason: Value) -> ! {
    fail_with(b"TypeError", reason.as_text().bytes())
}

/// An own hidden property of any value.
#[inline(never)]
pub fn slot_of(value: Value, key: Key) -> Value {
    match value
        .as_object()
        .and_then(|object| object.find(key).map(|entry| (entry.value, entry.flags)))
    {
        Some((reason, flags)) if flags & MISSING != 0 => fail_missing(reason),
        found => found.map_or(UNDEFINED, |(value, _)| value),
    }
}

// These take an object, and a key that is a primitive.

/// The attributes, or -1.
pub fn own_flags(object: Value, key: Value) -> Option<Value> {
    let found = object.holder().own(to_key(key, false)?);
    Some(Value::int(
        found.map_or(-1, |(_, flags)| (flags & !MISSING).into()),
    ))
}

pub fn own_value(object: Value, key: Value) -> Option<Value> {
    match object.holder().own(to_key(key, false)?) {
        Some((reason, flags)) if flags & MISSING != 0 => fail_missing(reason),
        found => Some(found.map_or(UNDEFINED, |(value, _)| value)),
    }
}

pub fn put_own(object: Value, key: Value, value: Value, flags: Value) -> Option<Value> {
    Some(Value::bool(object.holder().put(
        to_key(key, true)?,
        value,
        flags.as_int() as u8,
    )))
}

pub fn remove_own(object: Value, key: Value) -> Option<Value> {
    object.holder().remove(to_key(key, false)?);
    Some(UNDEFINED)
}

/// CreateDataPropertyOrThrow.
#[inline(never)]
pub fn define(object: Value, key: Key, value: Value) -> Option<Value> {
    let mut holder = object.holder();
    let is_usual = holder.state & !INDEXED == 0 && matches!(holder.inner, Inner::Plain);
    if is_usual && key.index().is_none() && holder.find(key).is_none() {
        holder.entries.push(key, value, ORDINARY);
        return Some(value);
    }
    define_slowly(object, key, value)
}

#[inline(never)]
fn define_slowly(object: Value, key: Key, value: Value) -> Option<Value> {
    let holder = object.holder();
    let problem = match holder.own(key) {
        Some((_, flags)) if flags & CONFIGURABLE == 0 || key.is_private() => {
            Problem::NotConfigurable
        }
        None if holder.state & INEXTENSIBLE != 0 && !key.is_hidden() => Problem::NotExtensible,
        _ if holder.put(key, value, ORDINARY) => return Some(value),
        _ => Problem::NotExtensible,
    };
    complain(problem, object, of_key(key))
}

pub fn define_by(object: Value, key: Value, value: Value) -> Option<Value> {
    define(object, to_key(key, true)?, value)
}

/// Hidden properties count, and deleted ones may.
pub fn count_entries(object: Value) -> i32 {
    object.holder().entries.len() as i32
}

pub fn prototype_of(object: Value) -> Value {
    object.holder().prototype.map_or(NULL, Object::value)
}

pub fn set_prototype(object: Value, prototype: Value) {
    object.holder().prepare_change();
    object.holder().prototype = prototype.as_object();
}

pub fn is_extensible(object: Value) -> bool {
    object.holder().state & INEXTENSIBLE == 0
}

/// Makes it inextensible, and takes these attributes from all its properties.
pub fn restrict(object: Value, lost: Value) {
    let (mut holder, lost) = (object.holder(), lost.as_int() as u8);
    // Freezing a constant again changes nothing that a row could miss.
    if holder.state & UNSAVED != 0 {
        holder.save();
    }
    holder.prepare_entries();
    holder.state |= INEXTENSIBLE
        | if lost & WRITABLE == 0 {
            0
        } else {
            FIXED_LENGTH
        };
    holder.element_flags &= !lost;
    for entry in holder
        .entries
        .iter_mut()
        .filter(|entry| !entry.key.is_hidden())
    {
        entry.flags &= !lost;
    }
}
