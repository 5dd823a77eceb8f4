//! A table with text keys that set-up filled and no call changes. A key takes its bytes and about
//! seven more, where a `Table` would need fifty.

use super::Key;
use crate::list::List;
use crate::shared::Shared;
use crate::string::{starts_as, Str};
use core::cell::UnsafeCell;

/// Up to this many keys are simply compared in turn.
const FEW: usize = 2;

pub struct Storage<V> {
    /// Every key, one after the other.
    keys: &'static [u8],
    /// Where each key starts, and where the last one ends.
    offsets: List<u32>,
    /// Open addressing. Each holds the low bits of an index, plus one.
    buckets: List<u16>,
    values: List<V>,
}

pub struct FixedTable<V>(Shared<UnsafeCell<Storage<V>>>);

crate::key_by_identity!(FixedTable<V>, V);

impl<V> Clone for FixedTable<V> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

const INDEXES: usize = u16::MAX as usize;

impl<V> Storage<V> {
    #[inline(always)]
    fn key(&self, index: usize) -> &'static [u8] {
        // SAFETY: callers keep to the keys, each of which has two offsets within them.
        unsafe {
            let [start, end] =
                [index, index + 1].map(|at| *self.offsets.get_unchecked(at) as usize);
            self.keys.get_unchecked(start..end)
        }
    }

    #[inline(always)]
    fn is_at(&self, index: usize, wanted: &Str) -> bool {
        let key = self.key(index);
        // SAFETY: the keys lie in the heap, and this one has the size of the text.
        key.len() == wanted.size() && unsafe { starts_as(wanted, key) }
    }

    #[inline(never)]
    fn find(&self, key: &Str) -> Option<usize> {
        let count = self.values.len();
        if self.buckets.is_empty() {
            return (0..count).find(|&index| self.is_at(index, key));
        }
        let mut bucket = key.hash() as usize;
        loop {
            bucket &= self.buckets.len() - 1;
            let mut index = usize::from(*self.buckets.get(bucket)?).checked_sub(1)?;
            while index < count {
                if self.is_at(index, key) {
                    return Some(index);
                }
                index += INDEXES;
            }
            bucket += 1;
        }
    }
}

impl<V: Clone> FixedTable<V> {
    pub fn empty() -> Self {
        Self(Shared::new(UnsafeCell::new(Storage {
            keys: &[],
            offsets: List::default(),
            buckets: List::default(),
            values: List::default(),
        })))
    }

    #[inline(always)]
    fn with<R>(&self, action: impl FnOnce(&mut Storage<V>) -> R) -> R {
        // SAFETY: no action runs user code, so this is the only reference to the storage.
        action(unsafe { &mut *self.0.get() })
    }

    pub(crate) fn set_keys(
        &self,
        keys: &'static [u8],
        count: usize,
        mut next_size: impl FnMut() -> usize,
    ) {
        self.with(|storage| {
            storage.keys = keys;
            storage.values.reserve(count);
            storage.offsets = List::filled(0, count + 1);
            for index in 0..count {
                storage.offsets[index + 1] = storage.offsets[index] + next_size() as u32;
            }
            if count <= FEW {
                return;
            }
            let size = (count + count / 2).next_power_of_two();
            storage.buckets = List::filled(0, size);
            for index in 0..count {
                let mut bucket = Str::of_static(storage.key(index)).hash() as usize;
                while storage.buckets[bucket % size] != 0 {
                    bucket += 1;
                }
                storage.buckets[bucket % size] = (index % INDEXES + 1) as u16;
            }
        });
    }

    pub(crate) fn push_value(&self, value: V) {
        self.with(|storage| storage.values.push(value));
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.with(|storage| storage.values.len())
    }

    pub fn has(&self, key: &Str) -> bool {
        self.with(|storage| storage.find(key).is_some())
    }

    pub fn get(&self, key: &Str) -> Option<V> {
        self.with(|storage| storage.values.get(storage.find(key)?).cloned())
    }

    #[inline]
    pub fn seek(&self, cursor: i64) -> i64 {
        if (cursor as u64) < self.size() as u64 {
            cursor
        } else {
            -1
        }
    }

    /// The key at a cursor that `seek` has just given.
    pub fn key_at(&self, cursor: i64) -> Str {
        self.with(|storage| Str::of_static(storage.key(cursor as usize)))
    }

    /// The value at a cursor that `seek` has just given.
    pub fn value_at(&self, cursor: i64) -> V {
        self.with(|storage| storage.values.get(cursor as usize).cloned())
            .unwrap_or_else(|| crate::failure::trap())
    }
}
