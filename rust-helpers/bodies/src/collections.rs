//! Lists, sets, maps and options, as a count and then the items. A map's items are its pairs.

use crate::{Outcome, Parts};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

/// Tells the type of the items from that of the collection, which `FromIterator` alone does not.
pub trait Collection: IntoIterator + FromIterator<<Self as IntoIterator>::Item> {}

impl<T> Collection for Vec<T> {}
impl<T> Collection for VecDeque<T> {}
impl<T: Ord> Collection for BTreeSet<T> {}
impl<T: Eq + std::hash::Hash> Collection for HashSet<T> {}
impl<K: Ord, V> Collection for BTreeMap<K, V> {}
impl<K: Eq + std::hash::Hash, V> Collection for HashMap<K, V> {}

pub fn read_items<C: Collection>(parts: &Parts, read: impl Fn() -> Outcome<C::Item>) -> Outcome<C> {
    (0..parts.take::<i32>()).map(|_| read()).collect()
}

pub fn put_items<C: IntoIterator>(parts: &Parts, items: C, put: impl Fn(C::Item)) {
    parts.put_counted(|| {
        let mut count = 0;
        for item in items {
            put(item);
            count += 1;
        }
        count
    });
}

pub fn read_option<T>(parts: &Parts, read: impl Fn() -> Outcome<T>) -> Outcome<Option<T>> {
    (parts.take::<i32>() != 0).then(read).transpose()
}

pub fn put_option<T>(parts: &Parts, value: Option<T>, put: impl Fn(T)) {
    put_items(parts, value, put);
}
