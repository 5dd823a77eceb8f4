//! The units of a string, held in locals for the length of a loop, as `array::View` is.

use super::index::{find_unit, indexed_units, length, wide_unit_at};
use super::Str;

pub struct View {
    data: *const u8,
    /// How many units lie at `data`: all, or none for a long text that has no index yet.
    present: u64,
    /// With these, one load reads a unit of either width.
    width: usize,
    mask: u16,
    length: usize,
}

#[inline(always)]
pub fn view(text: &Str) -> View {
    let length = length(text);
    let (data, present, width, mask) = if length == text.size() {
        (text.bytes().as_ptr(), length, 1, 0xff)
    } else {
        let units = indexed_units(text);
        (
            units.cast(),
            if units.is_null() { 0 } else { length },
            2,
            0xffff,
        )
    };
    View {
        data,
        present: present as u64,
        width,
        mask,
        length,
    }
}

impl View {
    /// As `array::View::span`.
    #[inline(always)]
    pub fn span(&self, reach: i64) -> i64 {
        (self.present as i64 - reach).max(0)
    }

    #[inline(always)]
    pub fn assume_covered(&self, position: i64) {
        // SAFETY: `src/ir/passes/bounds-tests.ts` calls this only after a test against its `span`.
        unsafe { core::hint::assert_unchecked((position as u64) < self.present) }
    }

    #[inline(always)]
    pub fn length(&self, _: &Str) -> usize {
        self.length
    }

    /// Gives nothing, too, for a unit that would take a call to find.
    #[inline(always)]
    pub fn quick_unit_at(&self, _: &Str, position: i64) -> Option<u16> {
        if position as u64 >= self.present {
            return None;
        }
        let address = self.data as usize + position as usize * self.width;
        // SAFETY: the text is alive and has this unit. A byte past any string can be read.
        Some(unsafe { (address as *const u16).read_unaligned() } & self.mask)
    }

    #[inline(always)]
    pub fn unit_at(&self, text: &Str, position: i64) -> Option<u16> {
        self.quick_unit_at(text, position)
            .or_else(|| wide_unit_at(text, position))
    }

    #[inline(always)]
    pub fn unit_inside(&self, text: &Str, position: i64) -> u16 {
        self.quick_unit_at(text, position)
            .unwrap_or_else(|| find_unit(text, position) as u16)
    }
}
