//! Changing the list of a plain array.

use crate::collect::spend;
use crate::key::Key;
use crate::natives::unbox_integer;
use crate::object::*;
use crate::value::{Value, HOLE, UNDEFINED};
use udfc_runtime::list::List;

/// For an array that the prelude has made itself, or that `is_plain_array` has accepted.
#[inline(never)]
pub fn append_element(array: Value, value: Value) {
    let mut holder = array.holder();
    match holder.inner {
        Inner::Array { length }
            if length as usize == holder.elements.len() && holder.state == 0 =>
        {
            spend(size_of::<Value>());
            holder.elements.push(value);
            holder.inner = Inner::Array { length: length + 1 };
        }
        Inner::Array { length } => drop(holder.put(Key::of_index(length), value, ORDINARY)),
        _ => (),
    }
}

/// Whether it has all its elements in one list, and nothing that could watch or stop a change to them.
#[inline(never)]
pub fn is_plain_array(value: Value) -> bool {
    value.as_object().is_some_and(|array| {
        let is_whole = matches!(array.inner, Inner::Array { length } if length as usize == array.elements.len());
        is_whole && array.state == 0 && array.element_flags == ORDINARY && !inherits_indexes(array)
    })
}

#[inline(always)]
pub(crate) fn inherits_indexes(mut object: Object) -> bool {
    while let Some(above) = object.prototype {
        let has_elements = !above.elements.is_empty() && !matches!(above.inner, Inner::Function(_));
        if above.state & INDEXED != 0 || has_elements {
            return true;
        }
        object = above;
    }
    false
}

/// Lets `change` work on the list of a plain array.
fn change_elements<R>(array: Value, change: impl FnOnce(&mut List<Value>) -> R) -> R {
    let mut holder = array.holder();
    holder.prepare_change();
    let outcome = change(&mut holder.elements);
    holder.inner = Inner::Array {
        length: holder.elements.len() as u32,
    };
    outcome
}

fn position(index: Value) -> usize {
    unbox_integer(index) as usize
}

pub fn insert_element(array: Value, index: Value, value: Value) {
    spend(size_of::<Value>());
    change_elements(array, |list| list.insert(position(index), value));
}

pub fn remove_elements(array: Value, start: Value, count: Value) {
    change_elements(array, |list| list.remove(position(start), position(count)));
}

pub fn swap_elements(array: Value, first: Value, second: Value) {
    change_elements(array, |list| list.swap(position(first), position(second)));
}

pub fn reverse_elements(array: Value, start: Value, end: Value) {
    change_elements(array, |list| list[position(start)..position(end)].reverse());
}

pub fn resize_array(array: Value, length: Value) {
    array.holder().put(Key::LENGTH, length, WRITABLE);
}

pub fn pop_element(array: Value) -> Value {
    change_elements(array, List::pop)
        .filter(|&last| last != HOLE)
        .unwrap_or(UNDEFINED)
}
