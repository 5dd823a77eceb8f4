//! Strings: UTF-16 to the program, UTF-8 in memory, so that arguments are used where they lie.
//!
//! The bytes are WTF-8: UTF-8 in which a lone surrogate takes three bytes. A pair is always stored
//! as its four-byte character, so equal strings have equal bytes.

mod append;
mod appender;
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
mod storage;
mod surrogates;
mod trim;
mod units;
mod view;
mod words;

pub use append::{concat, concat_point, concat_unit, pad_start, repeat};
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
pub(crate) use slice::between_offsets;
pub use slice::{rest, slice};
pub(crate) use storage::written_backwards;
pub use storage::{from_ascii, from_bytes};
pub(crate) use surrogates::REPLACEMENT;
pub use surrogates::{is_well_formed, note_surrogates, to_well_formed};
pub use trim::{is_space, space_size, trim, trim_end, trim_start, trimmed, trimmed_start};
pub use view::{view, View};
pub use words::is_listed;

use crate::shared::{Counted, Shared};
use core::cell::Cell;
use core::mem::ManuallyDrop;
use core::ptr::NonNull;
use storage::Owner;

const WORD: usize = 8;
const UNCOUNTED: usize = usize::MAX;

// In this order the fields that start as constants lie together, and are stored at once.
#[repr(C)]
pub struct Header {
    /// How many more bytes than UTF-16 units it has, once that is counted. Only ASCII has none.
    surplus: Cell<usize>,
    owner: Owner,
    /// Above zero, the address of the `Index` that text beyond ASCII gets when it is first indexed.
    /// Otherwise it is minus the free bytes after the end, which this string alone may fill.
    tail: Cell<isize>,
    data: Cell<*const u8>,
    size: Cell<usize>,
}

impl Header {
    const fn new(bytes: &[u8], surplus: usize, owner: Owner) -> Self {
        Self {
            data: Cell::new(bytes.as_ptr()),
            size: Cell::new(bytes.len()),
            surplus: Cell::new(surplus),
            owner,
            tail: Cell::new(0),
        }
    }
}

#[derive(Clone)]
#[repr(transparent)]
pub struct Str(ManuallyDrop<Shared<Header>>);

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
        Self::new(Header::new(bytes, UNCOUNTED, Owner::NONE))
    }

    #[inline(always)]
    fn new(header: Header) -> Self {
        Self(ManuallyDrop::new(Shared::new(header)))
    }

    /// It adds no count.
    #[inline(always)]
    fn at(block: NonNull<Counted<Header>>) -> Self {
        Self(ManuallyDrop::new(Shared(block)))
    }

    /// The size of a header's block, which is exactly that of a class of the heap.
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
        Self::at(NonNull::new_unchecked(block))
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

    /// Whether it has been counted and found to be ASCII.
    #[inline(always)]
    pub fn is_known_ascii(&self) -> bool {
        self.0.surplus.get() == 0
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
        Self::new(Header::new(
            bytes,
            self.surplus_of_part(),
            self.hold_bytes(),
        ))
    }

    #[inline(always)]
    fn surplus_of_part(&self) -> usize {
        if self.is_known_ascii() {
            0
        } else {
            UNCOUNTED
        }
    }
}

/// As `text.slice_bytes`. If only the caller holds `earlier`, and its bytes have the same owner, this
/// makes that the part instead, and gives nothing.
#[inline(always)]
pub fn move_part(earlier: &Str, text: &Str, start: usize, end: usize) -> Option<Str> {
    let bytes = part(text.bytes(), start, end);
    let is_plain = Shared::is_unique(&earlier.0) && earlier.0.tail.get() == 0;
    if !is_plain || earlier.0.owner != text.owner_of_parts() {
        return Some(text.share(bytes));
    }
    earlier.0.data.set(bytes.as_ptr());
    earlier.0.size.set(bytes.len());
    earlier.0.surplus.set(text.surplus_of_part());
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
    /// `bytes` is WTF-8, and `units` its length in UTF-16.
    pub const fn new(bytes: &'static [u8], units: usize) -> Self {
        let value = Header::new(bytes, bytes.len() - units, Owner::NONE);
        // The static's own count, so that no handle is ever unique.
        let count = Cell::new(1);
        Self(Counted { count, value })
    }

    /// One with a lone surrogate must be reached through this.
    #[inline(always)]
    pub fn ill_formed(&self) -> &Self {
        note_surrogates();
        self
    }

    /// A handle that does not count, for use as a borrow.
    #[inline(always)]
    pub fn view(&'static self) -> ManuallyDrop<Str> {
        ManuallyDrop::new(Str::at(NonNull::from(&self.0)))
    }

    #[inline(always)]
    pub fn get(&'static self) -> Str {
        Str::clone(&self.view())
    }
}
