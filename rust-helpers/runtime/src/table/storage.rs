//! The entries of a table in order of insertion, and the buckets that find them.

use crate::failure::trap;
use crate::key::Key;
use crate::list::List;

const NONE: u32 = u32::MAX;
/// Up to this many entries are one chain, which spares most objects their buckets.
const FEW: usize = 8;
const FEWEST_BUCKETS: usize = 32;

/// The hash lies here, where it fills the gap between most keys and values.
#[derive(Clone)]
pub(super) struct Pair<K, V> {
    hash: u32,
    pub key: K,
    pub value: V,
}

#[derive(Clone)]
pub(super) struct Entry<K, V> {
    /// Rises with each insertion, so that a cursor stays valid when entries are compacted.
    pub serial: u32,
    next_in_bucket: u32,
    /// Nothing once deleted.
    pub pair: Option<Pair<K, V>>,
}

pub(super) struct Storage<K, V> {
    pub entries: List<Entry<K, V>>,
    pub buckets: List<u32>,
    pub size: usize,
    pub next_serial: u32,
}

impl<K: Key, V> Storage<K, V> {
    /// The key's slot, which holds a pair.
    #[inline(always)]
    pub fn find(&mut self, key: &K, hash: u32) -> Option<&mut Option<Pair<K, V>>> {
        let bucket = hash as usize & self.buckets.len().wrapping_sub(1);
        let mut index = match self.buckets.get(bucket) {
            Some(&first) => first,
            None => (self.entries.len() as u32).wrapping_sub(1),
        };
        let entries = self.entries.as_mut_ptr();
        while index != NONE {
            // SAFETY: buckets and links hold only indexes of entries, or `NONE`.
            let entry = unsafe { &mut *entries.add(index as usize) };
            if matches!(&entry.pair, Some(pair) if pair.hash == hash && pair.key.same(key)) {
                return Some(&mut entry.pair);
            }
            index = entry.next_in_bucket;
        }
        None
    }

    /// Adds a key that the table lacks.
    #[inline(always)]
    pub fn append(&mut self, key: K, hash: u32, value: V) {
        let count = self.entries.len();
        if count == self.entries.capacity() || count == self.buckets.len().max(FEW) {
            self.make_room();
        }
        let next_in_bucket = self.link(self.entries.len(), hash);
        let key = key.normalised();
        self.entries.push(Entry {
            serial: self.next_serial,
            next_in_bucket,
            pair: Some(Pair { hash, key, value }),
        });
        self.size += 1;
        self.next_serial = self.next_serial.checked_add(1).unwrap_or_else(|| trap());
    }

    #[inline(never)]
    fn make_room(&mut self) {
        if self.entries.len() >= self.buckets.len().max(FEW) {
            self.rebuild();
        }
        if self.entries.len() == self.entries.capacity() {
            self.entries.reserve(self.entries.len() * 3 / 2 + FEW);
        }
    }

    /// Makes `index` the first entry of its bucket, and gives the one that was.
    #[inline(always)]
    fn link(&mut self, index: usize, hash: u32) -> u32 {
        let bucket = hash as usize & self.buckets.len().wrapping_sub(1);
        match self.buckets.get_mut(bucket) {
            Some(first) => core::mem::replace(first, index as u32),
            None => (index as u32).wrapping_sub(1),
        }
    }

    /// Leaves only the entries that are alive, and buckets for at least half as many again.
    #[inline(never)]
    pub fn rebuild(&mut self) {
        if self.size < self.entries.len() {
            self.entries.forget_unless(|entry| entry.pair.is_some());
        }
        let count = (self.size + self.size / 2)
            .next_power_of_two()
            .max(FEWEST_BUCKETS);
        self.buckets = List::filled(NONE, count);
        for (index, entry) in self.entries.iter_mut().enumerate() {
            let Some(pair) = &entry.pair else { trap() };
            let first = &mut self.buckets[pair.hash as usize & (count - 1)];
            entry.next_in_bucket = core::mem::replace(first, index as u32);
        }
    }

    /// The entry with this serial. It is the one of that index, until entries are dropped.
    #[inline(always)]
    pub fn entry_in_place(&self, serial: i64) -> Option<&Entry<K, V>> {
        let entry = self.entries.get(serial as usize)?;
        (i64::from(entry.serial) == serial).then_some(entry)
    }

    /// The first entry that is alive and has at least this serial.
    #[inline(never)]
    pub fn entry_from(&self, serial: i64) -> Option<&Entry<K, V>> {
        if serial >= self.next_serial.into() {
            return None;
        }
        let start = match self.entry_in_place(serial) {
            Some(_) => serial as usize,
            None => self
                .entries
                .partition_point(|entry| i64::from(entry.serial) < serial),
        };
        self.entries
            .iter()
            .skip(start)
            .find(|entry| entry.pair.is_some())
    }
}
