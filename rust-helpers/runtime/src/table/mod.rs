//! An insertion-ordered hash table: the storage of `Map`, `Set` and objects with computed keys.

mod fixed;
mod storage;

pub use fixed::FixedTable;

use crate::failure::trap;
use crate::key::Key;
use crate::list::List;
use crate::shared::Shared;
use core::cell::UnsafeCell;
use storage::{Entry, Pair, Storage};

pub struct Table<K, V>(Shared<UnsafeCell<Storage<K, V>>>);

crate::key_by_identity!(Table<K, V>, K, V);

impl<K, V> Clone for Table<K, V> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: Key, V: Clone> Table<K, V> {
    pub fn empty() -> Self {
        Self(Shared::new(UnsafeCell::new(Storage {
            entries: List::default(),
            buckets: List::default(),
            size: 0,
            next_serial: 0,
        })))
    }

    #[inline(always)]
    fn with<R>(&self, action: impl FnOnce(&mut Storage<K, V>) -> R) -> R {
        // SAFETY: no action runs user code, so this is the only reference to the storage.
        action(unsafe { &mut *self.0.get() })
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.with(|storage| storage.size)
    }

    pub fn reserve(&self, count: usize) {
        self.with(|storage| storage.entries.reserve(count));
    }

    /// Before a change to a table that may be a package's state. The call then works on a copy.
    pub fn journal(&self) {
        // SAFETY: the old lists are left as they are, so the saved storage stays valid.
        if unsafe { crate::journal::save(self.0.get(), size_of::<Storage<K, V>>()) } {
            self.with(|storage| {
                storage.entries.detach();
                storage.buckets.detach();
            });
        }
    }

    pub fn has(&self, key: &K) -> bool {
        self.with(|storage| storage.find(key, key.hash()).is_some())
    }

    pub fn get(&self, key: &K) -> Option<V> {
        self.with(|storage| Some(storage.find(key, key.hash())?.as_ref()?.value.clone()))
    }

    pub fn set(&self, key: K, value: V) {
        let hash = key.hash();
        self.with(|storage| match storage.find(&key, hash) {
            Some(Some(pair)) => pair.value = value,
            _ => storage.append(key, hash, value),
        });
    }

    pub fn delete(&self, key: &K) -> bool {
        self.with(|storage| {
            let Some(pair) = storage.find(key, key.hash()) else {
                return false;
            };
            *pair = None;
            storage.size -= 1;
            // Without this, taking the first entry again and again would skip ever more gaps.
            if storage.entries.len() > 2 * storage.size + 8 {
                storage.rebuild();
            }
            true
        })
    }

    pub fn clear(&self) {
        self.with(|storage| {
            storage.entries = List::default();
            storage.buckets = List::default();
            storage.size = 0;
        });
    }

    #[inline(always)]
    fn with_entry<R>(
        &self,
        cursor: i64,
        action: impl FnOnce(&Entry<K, V>) -> Option<R>,
    ) -> Option<R> {
        self.with(|storage| match storage.entry_in_place(cursor) {
            Some(entry) if entry.pair.is_some() => action(entry),
            _ => action(storage.entry_from(cursor)?),
        })
    }

    /// The cursor of the first live entry at or after `cursor`, or -1.
    #[inline]
    pub fn seek(&self, cursor: i64) -> i64 {
        self.with_entry(cursor, |entry| Some(entry.serial.into()))
            .unwrap_or(-1)
    }

    #[inline(always)]
    fn read<R>(&self, cursor: i64, part: impl FnOnce(&Pair<K, V>) -> R) -> R {
        self.with_entry(cursor, |entry| entry.pair.as_ref().map(part))
            .unwrap_or_else(|| trap())
    }

    /// The key at a cursor that `seek` has just given.
    pub fn key_at(&self, cursor: i64) -> K {
        self.read(cursor, |pair| pair.key.clone())
    }

    /// The value at a cursor that `seek` has just given.
    pub fn value_at(&self, cursor: i64) -> V {
        self.read(cursor, |pair| pair.value.clone())
    }
}
