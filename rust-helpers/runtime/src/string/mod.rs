//! Strings: UTF-16 to the program, UTF-8 in memory, so that arguments are used where they lie.
//!
//! The bytes are WTF-8: UTF-8 in which a lone surrogate takes three bytes. A pair is always stored
//! as its four-byte character, so equal strings have equal bytes.

mod append;
mod appender;
mod buffer;
mod case;
mod case_tables;
mod character;
mod compare;
mod index;
mod join;
mod landmarks;
mod normalize;
pub mod points;
mod search;
mod single;
mod slice;
mod trim;
mod units;
mod view;
mod words;

pub use append::{
    concat, concat_point, concat_unit, from_ascii, from_bytes, from_word, pad_start, repeat,
};
pub use appender::Appender;
pub use case::{lower_point, to_lower_case, to_upper_case, upper_point};
pub(crate) use character::decode_wide;
pub use character::{
    after_point, equals_point, from_point, from_unit, point_at, point_length, point_rank,
    unit_inside_point, unit_of_point, Character,
};
pub(crate) use compare::starts_as;
pub use compare::{compare, equals};
/// For a caller that has another way to a unit, if this gives none. A `View` makes use of that.
pub use index::unit_at as quick_unit_at;
pub use index::{
    ascii_unit_at, count_units, first_unit, length, offset_of, unit_at, unit_inside, wide_units,
};
pub use join::join;
pub use landmarks::note_landmarks;
pub use normalize::{to_nfc, to_nfd, to_nfkc, to_nfkd};
pub use search::{
    ends_with, find, find_byte, index_of, index_of_units, last_index_of, may_split_pair,
    starts_with,
};
pub use single::from_byte;
pub use slice::{rest, slice};
pub use trim::{space_size, trim, trim_end, trim_start, trimmed, trimmed_start};
pub use view::{view, View};
pub use words::is_listed;

use crate::shared::{Counted, Shared};
use buffer::Buffer;
use core::cell::Cell;
use core::ptr::{null_mut, NonNull};
use index::Index;

const WORD: usize = 8;
const UNCOUNTED: usize = usize::MAX;

// In this order the fields that start as constants lie together, and are stored at once.
#[repr(C)]
pub struct Header {
    /// The length in UTF-16 units once it is counted. It equals `size` exactly for ASCII.
    units: Cell<usize>,
    /// Keeps `data` alive. Arguments and literals have none, but a text with a lone surrogate always has.
    buffer: Cell<Option<Buffer>>,
    /// The UTF-16 form, made when text that is not ASCII is first indexed.
    index: Cell<*mut Index>,
    data: Cell<*const u8>,
    size: Cell<usize>,
}

impl Header {
    const fn new(bytes: &[u8], units: usize, buffer: Option<Buffer>) -> Self {
        Self {
            data: Cell::new(bytes.as_ptr()),
            size: Cell::new(bytes.len()),
            units: Cell::new(units),
            buffer: Cell::new(buffer),
            index: Cell::new(null_mut()),
        }
    }
}

#[derive(Clone)]
#[repr(transparent)]
pub struct Str(Shared<Header>);

impl Str {
    /// A string over bytes that it does not own.
    ///
    /// # Safety
    /// The bytes are UTF-8, and stay unchanged for as long as the string or a slice of it lives.
    #[inline]
    pub unsafe fn borrow(bytes: &[u8]) -> Self {
        // Arguments are read before anything is freed, so no block could be reused.
        Self::borrow_in(crate::heap::take(Self::SIZE), bytes)
    }

    /// A string over UTF-8 that lies in the module's data.
    pub fn of_static(bytes: &'static [u8]) -> Self {
        Self(Shared::new(Header::new(bytes, UNCOUNTED, None)))
    }

    /// The size of a string's own block, which is exactly that of a class of the heap.
    pub(crate) const SIZE: usize = size_of::<Counted<Header>>();

    /// As `borrow`, in a block that the caller has taken.
    ///
    /// # Safety
    /// As for `borrow`. The block is `SIZE` fresh bytes of the heap.
    #[inline(always)]
    pub(crate) unsafe fn borrow_in(block: *mut u8, bytes: &[u8]) -> Self {
        // The count, and the fields up to the data, in one store.
        crate::block::store(block, crate::block::of_words([1, UNCOUNTED as u32, 0, 0]));
        let block = block.cast::<Counted<Header>>();
        (&raw mut (*block).value.data).write(Cell::new(bytes.as_ptr()));
        (&raw mut (*block).value.size).write(Cell::new(bytes.len()));
        Self(Shared(NonNull::new_unchecked(block)))
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the header keeps its bytes alive, and they change only through a unique handle.
        unsafe { core::slice::from_raw_parts(self.0.data.get(), self.0.size.get()) }
    }

    /// The number of bytes.
    #[inline(always)]
    pub fn size(&self) -> usize {
        self.0.size.get()
    }

    /// The byte at an offset, or zero past the end.
    #[inline(always)]
    pub fn byte_at(&self, offset: usize) -> u8 {
        units::byte_at(self.bytes(), offset)
    }

    /// Eight bytes from an offset within the string. Those past its end are junk.
    #[inline(always)]
    fn word_at(&self, offset: usize) -> u64 {
        let address = self.0.data.get() as usize + offset;
        // SAFETY: callers keep to the string, and a block may be read from anywhere in one.
        unsafe { (address as *const u64).read_unaligned() }
    }

    /// Junk, if the offset is the size.
    #[inline(always)]
    fn byte_within(&self, offset: usize) -> u8 {
        // SAFETY: callers keep to the string, and a byte past any can be read.
        unsafe { ((self.0.data.get() as usize + offset) as *const u8).read() }
    }

    #[inline(always)]
    fn end(&self) -> *const u8 {
        self.bytes().as_ptr_range().end
    }

    /// Whether its header can be changed without another handle or an index seeing that.
    #[inline(always)]
    fn is_changeable(&self) -> bool {
        Shared::is_unique(&self.0) && self.0.index.get().is_null()
    }

    /// Whether it has been counted and found to be ASCII.
    #[inline(always)]
    pub fn is_known_ascii(&self) -> bool {
        self.0.units.get() == self.0.size.get()
    }

    /// Whether it can be told at once to have no lone surrogate.
    #[inline(always)]
    pub fn is_known_well_formed(&self) -> bool {
        self.is_known_ascii() || self.buffer().is_none()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.size.get() == 0
    }

    /// The bytes from `start` to `end`, which lie between characters, without a copy.
    pub fn slice_bytes(&self, start: usize, end: usize) -> Self {
        self.share(part(self.bytes(), start, end))
    }

    /// A string over some of this one's own bytes.
    #[inline(never)]
    fn share(&self, bytes: &[u8]) -> Self {
        let units = self.units_of_part(bytes);
        Self(Shared::new(Header::new(
            bytes,
            units,
            self.buffer().cloned(),
        )))
    }

    #[inline(always)]
    fn units_of_part(&self, bytes: &[u8]) -> usize {
        if self.is_known_ascii() {
            bytes.len()
        } else {
            UNCOUNTED
        }
    }

    /// Null if it has none.
    #[inline(always)]
    fn buffer_address(&self) -> *const u8 {
        self.buffer().map_or(core::ptr::null(), Buffer::address)
    }

    #[inline(always)]
    fn buffer(&self) -> Option<&Buffer> {
        // SAFETY: the buffer is replaced only through a unique handle, which this borrow excludes.
        unsafe { (*self.0.buffer.as_ptr()).as_ref() }
    }
}

/// As `text.slice_bytes`. If only the caller holds `earlier`, and its buffer is the same, this makes
/// that the part instead, and gives nothing.
#[inline(always)]
pub fn move_part(earlier: &Str, text: &Str, start: usize, end: usize) -> Option<Str> {
    let bytes = part(text.bytes(), start, end);
    if !earlier.is_changeable() || earlier.buffer_address() != text.buffer_address() {
        return Some(text.share(bytes));
    }
    earlier.0.data.set(bytes.as_ptr());
    earlier.0.size.set(bytes.len());
    earlier.0.units.set(text.units_of_part(bytes));
    None
}

/// `&bytes[start..end]`, without the code that describes a panic.
#[inline(always)]
fn part(bytes: &[u8], start: usize, end: usize) -> &[u8] {
    bytes
        .get(start..end)
        .unwrap_or_else(|| crate::fault::trap())
}

/// A string in static data.
pub struct Literal(Counted<Header>);

// SAFETY: a module runs on one thread.
unsafe impl Sync for Literal {}

impl Literal {
    /// `bytes` is UTF-8, and `units` its length in UTF-16.
    pub const fn new(bytes: &'static [u8], units: usize) -> Self {
        Self::with(Header::new(bytes, units, None))
    }

    /// As `new`, for WTF-8 with a lone surrogate.
    pub const fn ill_formed(bytes: &'static [u8], units: usize) -> Self {
        Self::with(Header::new(bytes, units, Some(Buffer::of_literals())))
    }

    const fn with(value: Header) -> Self {
        // The static's own count, so that no handle is ever unique.
        let count = Cell::new(1);
        Self(Counted { count, value })
    }

    /// A handle that does not count, for use as a borrow.
    #[inline(always)]
    pub fn view(&'static self) -> core::mem::ManuallyDrop<Str> {
        core::mem::ManuallyDrop::new(Str(Shared(NonNull::from(&self.0))))
    }

    #[inline(always)]
    pub fn get(&'static self) -> Str {
        Str::clone(&self.view())
    }
}
