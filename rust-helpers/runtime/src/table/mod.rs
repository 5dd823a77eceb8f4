//! An insertion-ordered hash table: the storage of `Map`, `Set` and objects with computed keys.

mod key;

pub use key::{mix, Key};

use crate::failure::trap;
use crate::list::List;
use crate::shared::Shared;
use core::cell::UnsafeCell;

const NONE: u32 = u32::MAX;
/// Up to this many entries are searched one by one, which spares most objects their buckets.
const FEW: usize = 8;

struct Entry<K, V> {
    /// Rises with each insertion, so that a cursor stays valid when entries are compacted.
    serial: u32,
    hash: u32,
    next_in_bucket: u32,
    /// Nothing once deleted.
    pair: Option<(K, V)>,
}

struct Storage<K, V> {
    entries: List<Entry<K, V>>,
    buckets: List<u32>,
    size: usize,
    next_serial: u32,
}

impl<K: Key, V> Storage<K, V> {
    fn find(&self, key: &K, hash: u32) -> Option<usize> {
        let bucket = hash as usize & self.buckets.len().wrapping_sub(1);
        let mut index = match self.buckets.get(bucket) {
            Some(&first) => first as usize,
            None => self.entries.len().wrapping_sub(1),
        };
        loop {
            let entry = self.entries.get(index)?;
            if entry.hash == hash && entry.pair.as_ref().is_some_and(|pair| pair.0.same(key)) {
                return Some(index);
            }
            index = entry.next_in_bucket as usize;
        }
    }

    /// Makes `index` the first entry of its bucket, and gives the one that was. Without buckets,
    /// all entries are one chain.
    #[inline(always)]
    fn link(&mut self, index: usize, hash: u32) -> u32 {
        let bucket = hash as usize & self.buckets.len().wrapping_sub(1);
        match self.buckets.get_mut(bucket) {
            Some(first) => core::mem::replace(first, index as u32),
            None => (index as u32).wrapping_sub(1),
        }
    }

    /// Drops deleted entries, and leaves room for half as many again as are alive.
    #[inline(never)]
    fn rebuild(&mut self) {
        let mut kept = 0;
        for index in 0..self.entries.len() {
            if self.entries[index].pair.is_some() {
                self.entries.swap(kept, index);
                kept += 1;
            }
        }
        self.entries.remove(kept, usize::MAX);
        let count = (kept + kept / 2 + 5).next_power_of_two();
        self.buckets = List::default();
        self.buckets.reserve(count);
        for _ in 0..count {
            self.buckets.push(NONE);
        }
        for index in 0..kept {
            self.entries[index].next_in_bucket = self.link(index, self.entries[index].hash);
        }
    }

    /// The index of the first entry whose serial is at least `serial`.
    #[inline]
    fn index_from(&self, serial: i64) -> usize {
        let direct = self.entries.get(serial as usize);
        if direct.is_some_and(|entry| i64::from(entry.serial) == serial) {
            return serial as usize;
        }
        self.entries
            .partition_point(|entry| i64::from(entry.serial) < serial)
    }
}

pub struct Table<K, V>(Shared<UnsafeCell<Storage<K, V>>>);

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

    pub fn has(&self, key: &K) -> bool {
        self.with(|storage| storage.find(key, key.hash()).is_some())
    }

    pub fn get(&self, key: &K) -> Option<V> {
        self.with(|storage| {
            let index = storage.find(key, key.hash())?;
            Some(storage.entries[index].pair.as_ref()?.1.clone())
        })
    }

    pub fn set(&self, key: K, value: V) {
        let hash = key.hash();
        self.with(|storage| {
            let found = storage.find(&key, hash);
            if let Some(pair) = found.and_then(|index| storage.entries[index].pair.as_mut()) {
                pair.1 = value;
                return;
            }
            if storage.entries.len() >= storage.buckets.len().max(FEW) {
                storage.rebuild();
            }
            let next_in_bucket = storage.link(storage.entries.len(), hash);
            storage.entries.push(Entry {
                serial: storage.next_serial,
                hash,
                next_in_bucket,
                pair: Some((key.normalised(), value)),
            });
            storage.size += 1;
            storage.next_serial = storage.next_serial.checked_add(1).unwrap_or_else(|| trap());
        });
    }

    pub fn delete(&self, key: &K) -> bool {
        self.with(|storage| {
            let Some(index) = storage.find(key, key.hash()) else {
                return false;
            };
            storage.entries[index].pair = None;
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

    /// The cursor of the first live entry at or after `cursor`, or -1.
    pub fn seek(&self, cursor: i64) -> i64 {
        self.with(|storage| {
            let mut rest = storage.entries.iter().skip(storage.index_from(cursor));
            let live = rest.find(|entry| entry.pair.is_some());
            live.map_or(-1, |entry| entry.serial.into())
        })
    }

    #[inline]
    fn read<R>(&self, cursor: i64, part: impl FnOnce(&(K, V)) -> R) -> R {
        self.with(|storage| {
            let entry = storage.entries.get(storage.index_from(cursor));
            part(
                entry
                    .and_then(|entry| entry.pair.as_ref())
                    .unwrap_or_else(|| trap()),
            )
        })
    }

    /// The key at a cursor that `seek` has just given.
    pub fn key_at(&self, cursor: i64) -> K {
        self.read(cursor, |pair| pair.0.clone())
    }

    /// The value at a cursor that `seek` has just given.
    pub fn value_at(&self, cursor: i64) -> V {
        self.read(cursor, |pair| pair.1.clone())
    }
}
