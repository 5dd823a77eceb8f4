//! An object's own keys, in JavaScript's order.

use crate::call::new_array;
use crate::convert::of_key;
use crate::elements::append_element;
use crate::entries::DELETED;
use crate::key::Key;
use crate::object::*;
use crate::value::{Value, HOLE};
use udfc_runtime::list::List;

fn sort(keys: &mut [Key]) {
    // Shell's, which is small and needs no memory.
    let mut gap = keys.len() / 2;
    while gap > 0 {
        for start in gap..keys.len() {
            let mut place = start;
            while place >= gap && keys[place - gap].0 > keys[place].0 {
                keys.swap(place - gap, place);
                place -= gap;
            }
        }
        gap = if gap == 2 { 1 } else { gap * 5 / 11 };
    }
}

/// In JavaScript's order. With `listed`, only the names that `Object.keys` gives.
pub fn own_keys(object: Value, listed: bool) -> Value {
    let holder = object.holder();
    if holder.state & LAZY != 0 && !listed {
        holder.awaken();
    }
    let mut keys = List::<Key>::new();
    let count = match &holder.inner {
        Inner::Array { .. } => holder.elements.len(),
        Inner::Typed(_, array) => array.length(),
        _ => 0,
    };
    let is_there = |&index: &usize| !holder.is_array() || holder.elements[index] != HOLE;
    (0..count)
        .filter(is_there)
        .for_each(|index| keys.push(Key::of_index(index as u32)));
    let add = |keys: &mut List<Key>, wanted: fn(Key) -> bool| {
        let shown = holder
            .entries
            .iter()
            .filter(|entry| !listed || entry.flags & ENUMERABLE != 0);
        shown
            .filter(|entry| entry.key != DELETED && wanted(entry.key))
            .for_each(|entry| keys.push(entry.key));
    };
    if holder.state & INDEXED != 0 {
        add(&mut keys, |key| key.index().is_some());
        sort(&mut keys);
    }
    if holder.is_array() && !listed {
        keys.push(Key::LENGTH);
    }
    add(&mut keys, |key| key.index().is_none() && !key.is_symbol());
    if !listed {
        add(&mut keys, |key| key.is_symbol() && !key.is_hidden());
    }
    let array = new_array(&[]);
    array.holder().elements.reserve(keys.len());
    keys.iter()
        .for_each(|&key| append_element(array, of_key(key)));
    array
}
