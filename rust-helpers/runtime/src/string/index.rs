//! Length and indexing in UTF-16 units, in constant time after one pass over the text.

use super::{Header, Str, UNCOUNTED};
use crate::heap;
use crate::state::Static;
use core::mem::size_of;
use core::ptr::null_mut;

/// The UTF-16 units of a string follow this header in one block.
pub(super) struct Index {
    /// The next permanent string that has an index.
    next: *const Header,
}

/// Permanent strings outlive the call that indexed them, but their indexes do not.
static INDEXED: Static<*const Header> = Static::new(core::ptr::null());
/// Set by the first index, so that a module that makes none holds no code to free one.
static ANY_INDEX: Static<bool> = Static::new(false);

#[inline]
pub fn forget_indexes() {
    while ANY_INDEX.get() && !INDEXED.get().is_null() {
        // SAFETY: the list holds permanent headers whose indexes are still allocated.
        let next = unsafe { (*(*INDEXED.get()).index.replace(null_mut())).next };
        INDEXED.set(next);
    }
}

fn block_size(units: usize) -> usize {
    size_of::<Index>() + 2 * units
}

impl Drop for Header {
    #[inline]
    fn drop(&mut self) {
        if ANY_INDEX.get() && !self.index.get().is_null() {
            // SAFETY: the header owns its index, which was made for this many units.
            unsafe { heap::free_bytes(self.index.get().cast(), block_size(self.units.get())) }
        }
    }
}

#[inline(always)]
pub fn length(text: &Str) -> usize {
    match text.0.units.get() {
        UNCOUNTED => count_units(text),
        units => units,
    }
}

#[inline(never)]
fn count_units(text: &Str) -> usize {
    let starts = |byte: u8| usize::from(byte & 0xc0 != 0x80) + usize::from(byte >= 0xf0);
    let units = text.bytes().iter().map(|&byte| starts(byte)).sum();
    text.0.units.set(units);
    units
}

#[inline(always)]
pub fn unit_at(text: &Str, position: i64) -> Option<u16> {
    let bytes = text.bytes();
    if text.0.units.get() == bytes.len() && (position as u64) < bytes.len() as u64 {
        return Some(bytes[position as usize].into());
    }
    wide_unit_at(text, position)
}

/// A unit that is known to be there.
#[inline(always)]
pub fn unit_inside(text: &Str, position: i64) -> u16 {
    unit_at(text, position).unwrap_or_else(|| crate::failure::trap())
}

#[inline(never)]
fn wide_unit_at(text: &Str, position: i64) -> Option<u16> {
    let units = length(text);
    if position as u64 >= units as u64 {
        return None;
    }
    if units == text.bytes().len() {
        return Some(text.bytes()[position as usize].into());
    }
    Some(wide_units(text)[position as usize])
}

/// The text as UTF-16.
pub(super) fn wide_units(text: &Str) -> &[u16] {
    if text.0.index.get().is_null() {
        build_index(text);
    }
    // SAFETY: the index holds `length` units, and lives while the string is borrowed.
    unsafe { core::slice::from_raw_parts(text.0.index.get().add(1).cast(), length(text)) }
}

#[inline(never)]
fn build_index(text: &Str) {
    let index = heap::allocate_bytes(block_size(length(text))).cast::<Index>();
    let header: *const Header = &*text.0;
    // SAFETY: the block has room for the header and for as many units as the text decodes to.
    unsafe {
        let mut target = index.add(1).cast::<u16>();
        for_each_unit(text.bytes(), |unit| {
            target.write(unit);
            target = target.add(1);
        });
        if heap::is_permanent(header) {
            index.write(Index {
                next: INDEXED.replace(header),
            });
        }
    }
    ANY_INDEX.set(true);
    text.0.index.set(index);
}

#[inline(always)]
fn for_each_unit(bytes: &[u8], mut visit: impl FnMut(u16)) {
    let mut rest = bytes.iter();
    while let Some(&first) = rest.next() {
        let size = first.leading_ones();
        let mut point = u32::from(first) & 0x7f >> size;
        for _ in 1..size {
            point = point << 6 | rest.next().map_or(0, |&byte| u32::from(byte & 0x3f));
        }
        if point > 0xffff {
            visit(0xd7c0 + (point >> 10) as u16);
            point = 0xdc00 | point & 0x3ff;
        }
        visit(point as u16);
    }
}
