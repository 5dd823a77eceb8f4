//! Lists, sets, maps and options, as a count and then the items. A map's items are its pairs.

use crate::queue::{Input, Item, Output};
use crate::Outcome;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

/// Tells the type of the items from that of the collection, which `FromIterator` alone does not.
pub trait Collection: IntoIterator + FromIterator<<Self as IntoIterator>::Item> {}

impl<T> Collection for Vec<T> {}
impl<T> Collection for VecDeque<T> {}
impl<T: Ord> Collection for BTreeSet<T> {}
impl<T: Eq + std::hash::Hash> Collection for HashSet<T> {}
impl<K: Ord, V> Collection for BTreeMap<K, V> {}
impl<K: Eq + std::hash::Hash, V> Collection for HashMap<K, V> {}

pub fn read_items<C: Collection>(input: &Input, read: impl Fn() -> Outcome<C::Item>) -> Outcome<C> {
    (0..input.integer()).map(|_| read()).collect()
}

pub fn write_items<C: IntoIterator>(
    output: &mut Output,
    items: C,
    write: impl Fn(&mut Output, C::Item),
) {
    let place = output.0.len();
    output.0.push(Item::Integer(0));
    let mut count = 0;
    for item in items {
        write(output, item);
        count += 1;
    }
    output.0[place] = Item::Integer(count);
}

pub fn read_option<T>(input: &Input, read: impl Fn() -> Outcome<T>) -> Outcome<Option<T>> {
    (input.integer() != 0).then(read).transpose()
}

pub fn write_option<T>(output: &mut Output, value: Option<T>, write: impl Fn(&mut Output, T)) {
    write_items(output, value, write);
}
