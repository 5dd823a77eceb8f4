//! Typed arrays: views of a buffer of bytes.

use crate::heap;
use crate::journal;
use crate::shared::Shared;
use core::borrow::Borrow;
use core::marker::PhantomData;
use core::mem::size_of;

/// A large buffer is saved in pieces of this many bytes.
const PIECE: usize = 256;

pub struct Bytes {
    start: *mut u8,
    size: usize,
    /// False for an argument, which is used where the host put it.
    owned: bool,
}

impl Drop for Bytes {
    fn drop(&mut self) {
        if self.owned {
            // SAFETY: `Buffer::zeroed` allocated the block with this size.
            unsafe { heap::free_bytes(self.start, self.size.max(1)) }
        }
    }
}

/// An `ArrayBuffer`.
#[derive(Clone)]
pub struct Buffer(Shared<Bytes>);

crate::key_by_identity!(Buffer);

impl Buffer {
    pub fn zeroed(size: usize) -> Self {
        let start = heap::allocate_bytes(size.max(1));
        // SAFETY: the block is fresh and has this size.
        unsafe { start.write_bytes(0, size) };
        Self(Shared::new(Bytes {
            start,
            size,
            owned: true,
        }))
    }

    pub fn copy_of(bytes: &[u8]) -> Self {
        let buffer = Self::zeroed(bytes.len());
        // SAFETY: the buffer is new, and has this size.
        unsafe {
            buffer
                .0
                .start
                .copy_from_nonoverlapping(bytes.as_ptr(), bytes.len())
        };
        buffer
    }

    pub(crate) fn start(&self) -> *mut u8 {
        self.0.start
    }

    /// Saves the piece that holds the byte at `offset`, if the buffer may be a package's state.
    #[inline(never)]
    fn journal(&self, offset: usize) {
        let start = offset / PIECE * PIECE;
        if start < self.size() {
            // SAFETY: the piece lies within the buffer, and any bytes are valid there.
            unsafe { journal::save_piece(self.0.start.add(start), PIECE.min(self.size() - start)) };
        }
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.0.size
    }
}

/// What a typed array stores, and how a JavaScript value becomes one.
pub trait Element: Copy {
    /// `i64` for integer elements, `f64` for floats, `BigInt` for the 64-bit integers.
    type Value;
    fn store(value: Self::Value) -> Self;
    fn load(self) -> Self::Value;
}

macro_rules! plain_elements {
    ($value:ty: $($element:ty),*) => {$(
        impl Element for $element {
            type Value = $value;

            #[inline(always)]
            fn store(value: $value) -> Self {
                value as Self
            }

            #[inline(always)]
            fn load(self) -> $value {
                self as $value
            }
        }
    )*};
}

plain_elements!(i64: i8, u8, i16, u16, i32, u32);
plain_elements!(f64: f32, f64);

#[derive(Clone, Copy)]
struct Extent {
    start: *mut u8,
    length: usize,
}

/// The shared part gives identity. Each handle has its own copy of the extent, which no store to an
/// element can then change, so that a loop keeps it in registers and can use SIMD.
#[repr(C)]
pub struct TypedArray<T>(Shared<Buffer>, Extent, PhantomData<T>);

crate::key_by_identity!(TypedArray<T>, T);

impl<T> TypedArray<T> {
    /// The same handle, for a holder that keeps the type of the elements itself, and uses only that.
    #[inline(always)]
    pub fn retyped<Other>(&self) -> &TypedArray<Other> {
        // SAFETY: the layout does not depend on the type.
        unsafe { &*(self as *const Self).cast() }
    }
}

impl<T> Clone for TypedArray<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1, PhantomData)
    }
}

impl<T: Element> TypedArray<T> {
    #[inline(always)]
    fn new(buffer: Buffer, start: *mut u8, length: usize) -> Self {
        Self(Shared::new(buffer), Extent { start, length }, PhantomData)
    }

    #[inline(always)]
    fn start(&self) -> *mut T {
        self.1.start.cast()
    }

    #[inline]
    pub fn zeroed(length: usize) -> Self {
        let buffer = Buffer::zeroed(length.saturating_mul(size_of::<T>()));
        let start = buffer.0.start;
        Self::new(buffer, start, length)
    }

    /// An array over bytes that it does not own. They need no alignment.
    ///
    /// # Safety
    /// Nothing else uses the bytes for as long as the array or a view of it lives.
    #[inline]
    pub unsafe fn borrow(start: *mut u8, size: usize) -> Self {
        let bytes = Shared::new(Bytes {
            start,
            size,
            owned: false,
        });
        Self::new(Buffer(bytes), start, size / size_of::<T>())
    }

    /// A view of `length` elements from `offset` bytes into the buffer.
    pub fn view(buffer: &Buffer, offset: usize, length: usize) -> Self {
        if offset > buffer.size() || length > (buffer.size() - offset) / size_of::<T>() {
            crate::failure::trap();
        }
        Self::new(buffer.clone(), buffer.0.start.wrapping_add(offset), length)
    }

    /// Before a change to any elements of an array that may be a package's state.
    pub fn journal(&self) {
        let start = self.byte_offset();
        let end = start + self.1.length * size_of::<T>();
        (start / PIECE..end.div_ceil(PIECE)).for_each(|piece| self.0.journal(piece * PIECE));
    }

    #[inline(always)]
    pub fn journal_element(&self, index: i64) {
        let place = self
            .place(index)
            .filter(|_| heap::is_permanent(self.1.start));
        if let Some(place) = place.filter(|&place| !journal::was_just_saved(place)) {
            self.0.journal(place as usize - self.0.start() as usize);
        }
    }

    pub fn zeroed_like(&self, length: usize) -> Self {
        Self::zeroed(length)
    }

    #[inline]
    pub fn byte_offset(&self) -> usize {
        self.start() as usize - self.buffer().0.start as usize
    }

    /// A view of a range, which is empty if it ends before it starts.
    pub fn subarray(&self, start: usize, end: usize) -> Self {
        let offset = self.byte_offset() + start * size_of::<T>();
        Self::view(&self.0, offset, end.saturating_sub(start))
    }

    pub fn slice(&self, start: usize, end: usize) -> Self {
        let copy = Self::zeroed(end.saturating_sub(start));
        copy.copy_from(0, &self.subarray(start, end));
        copy
    }

    /// Copies as much of `source` as fits after `offset`. The two may overlap.
    pub fn copy_from(&self, offset: usize, source: &Self) {
        let count = source.length().min(self.length().saturating_sub(offset));
        let (from, to) = (source.start(), self.start().wrapping_add(offset));
        // SAFETY: the count fits both views. Bytes need no alignment.
        unsafe { core::ptr::copy::<u8>(from.cast(), to.cast(), count * size_of::<T>()) }
    }

    /// Copies the first element of a range over the rest of it.
    pub fn repeat_first(&self, start: usize, end: usize) {
        let first = self.start().wrapping_add(start);
        for index in start + 1..end.min(self.length()) {
            // SAFETY: both places lie inside the view.
            unsafe {
                self.start()
                    .add(index)
                    .write_unaligned(first.read_unaligned())
            }
        }
    }

    pub fn buffer(&self) -> Buffer {
        Buffer::clone(&self.0)
    }

    /// # Safety
    /// No view of the buffer is written to while the bytes are borrowed.
    #[inline]
    pub unsafe fn bytes(&self) -> &[u8] {
        core::slice::from_raw_parts(self.start().cast(), self.1.length * size_of::<T>())
    }

    #[inline(always)]
    pub fn length(&self) -> usize {
        self.1.length
    }

    #[inline(always)]
    fn place(&self, index: i64) -> Option<*mut T> {
        let inside = (index as u64) < self.1.length as u64;
        inside.then(|| self.start().wrapping_add(index as usize))
    }

    #[inline(always)]
    pub fn get(&self, index: i64) -> Option<T::Value> {
        // SAFETY: the place lies inside the buffer, which the view keeps alive.
        Some(unsafe { self.place(index)?.read_unaligned() }.load())
    }

    /// An element that is known to be there.
    #[inline(always)]
    pub fn at(&self, index: i64) -> T::Value {
        self.get(index).unwrap_or_else(|| crate::failure::trap())
    }

    /// As in JavaScript, a write outside the array does nothing.
    #[inline(always)]
    pub fn set(&self, index: i64, value: T::Value) {
        if let Some(place) = self.place(index) {
            // SAFETY: the place lies inside the buffer, which the view keeps alive.
            unsafe { place.write_unaligned(T::store(value)) }
        }
    }
}

/// Wasm is little-endian.
#[inline(always)]
fn in_order<T: Element>(mut element: T, little_endian: bool) -> T {
    if !little_endian {
        // SAFETY: an element is a plain number, for which any bytes are valid.
        unsafe { core::slice::from_raw_parts_mut((&raw mut element).cast::<u8>(), size_of::<T>()) }
            .reverse();
    }
    element
}

impl TypedArray<u8> {
    #[inline]
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let array = Self::zeroed(bytes.len());
        // SAFETY: the array is new, and has this size.
        unsafe {
            array
                .start()
                .copy_from_nonoverlapping(bytes.as_ptr(), bytes.len())
        };
        array
    }
}

/// What `DataView` needs.
impl TypedArray<u8> {
    #[inline(always)]
    fn place_of<T>(&self, offset: i64) -> *mut T {
        let last = self.place(offset + size_of::<T>() as i64 - 1);
        let first = last.and(self.place(offset));
        first.unwrap_or_else(|| crate::failure::trap()).cast()
    }

    #[inline(always)]
    pub fn read<T: Element>(&self, offset: i64, little_endian: bool) -> T::Value {
        // SAFETY: all the element's bytes lie inside the view.
        let element = unsafe { self.place_of::<T>(offset).read_unaligned() };
        in_order(element, little_endian).load()
    }

    #[inline(always)]
    pub fn write<T: Element<Value: Clone>>(
        &self,
        offset: i64,
        value: impl Borrow<T::Value>,
        little_endian: bool,
    ) {
        let element = in_order(T::store(value.borrow().clone()), little_endian);
        // SAFETY: all the element's bytes lie inside the view.
        unsafe { self.place_of::<T>(offset).write_unaligned(element) }
    }
}
