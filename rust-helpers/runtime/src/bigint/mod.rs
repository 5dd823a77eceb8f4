//! Integers of any size.
//!
//! A value of up to 129 bits is held inline, so the sum, product or shift of 64-bit values never
//! allocates. Where a mask then keeps only the low half, the optimiser drops the rest of the work.

mod convert;
mod operators;
mod words;

pub use convert::{from_float, from_text, to_float, to_radix, to_text};
pub use operators::{
    add, and, as_int, as_uint, compare, compare_float, divide, multiply, or, power, remainder,
    shift_left, shift_right, subtract, xor,
};

use crate::key::{mix, Key};
use crate::list::List;
use crate::shared::Shared;
use crate::typed_array::Element;
use core::mem::{transmute, ManuallyDrop};

/// Two's complement, from the least significant word, with no needless word of sign.
type Words = Shared<List<u32>>;

/// The `high` of a value on the heap. It equals no `top`.
const ON_HEAP: u64 = 1 << 63;

pub struct BigInt {
    /// The value modulo 2^64, wherever the rest is.
    low: u64,
    high: u64,
    /// The sign of an inline value, as 0 or -1. Anything else is a `Words` that this value owns.
    top: isize,
}

impl BigInt {
    #[inline(always)]
    fn inline(bits: u128, negative: bool) -> Self {
        Self {
            low: bits as u64,
            high: (bits >> 64) as u64,
            top: -isize::from(negative),
        }
    }

    #[inline(always)]
    pub fn from_i64(value: i64) -> Self {
        Self {
            low: value as u64,
            high: (value >> 63) as u64,
            top: (value >> 63) as isize,
        }
    }

    #[inline(always)]
    pub fn from_u64(value: u64) -> Self {
        Self::inline(value.into(), false)
    }

    #[inline(always)]
    fn from_i128(value: i128) -> Self {
        Self::inline(value as u128, value < 0)
    }

    /// The value, if it fits.
    #[inline(always)]
    pub fn to_i64(&self) -> Option<i64> {
        let sign = self.low as i64 >> 63;
        (self.high == sign as u64 && self.top == sign as isize).then_some(self.low as i64)
    }

    #[inline(always)]
    fn to_u64(&self) -> Option<u64> {
        (self.high == 0 && self.top == 0).then_some(self.low)
    }

    /// The value, if it fits either `i64` or `u64`.
    #[inline(always)]
    fn narrow(&self) -> Option<i128> {
        let fits = self.to_u64().is_some() || self.to_i64().is_some();
        fits.then_some(self.bits() as i128)
    }

    /// The low 128 bits of an inline value.
    #[inline(always)]
    fn bits(&self) -> u128 {
        u128::from(self.high) << 64 | u128::from(self.low)
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.to_u64() == Some(0)
    }

    #[inline(always)]
    pub fn is_negative(&self) -> bool {
        match self.heap_words() {
            Some(words) => words.last().is_some_and(|&word| (word as i32) < 0),
            None => self.top < 0,
        }
    }

    #[inline(always)]
    fn is_inline(&self) -> bool {
        matches!(self.top, 0 | -1)
    }

    #[inline(always)]
    fn handle(&self) -> Option<ManuallyDrop<Words>> {
        // SAFETY: a `top` that is no sign is a `Words`, and this copy of it is not dropped.
        (!self.is_inline()).then(|| unsafe { transmute::<isize, ManuallyDrop<Words>>(self.top) })
    }

    #[inline(always)]
    fn heap_words(&self) -> Option<&[u32]> {
        // SAFETY: this value owns a count of the words, which never change.
        self.handle()
            .map(|words| unsafe { &*core::ptr::from_ref::<[u32]>(&words) })
    }

    /// A copy that owns nothing. A slow path is given one, so the original can stay in registers.
    #[inline(always)]
    fn alias(&self) -> ManuallyDrop<Self> {
        ManuallyDrop::new(Self { ..*self })
    }
}

impl Clone for BigInt {
    #[inline(always)]
    fn clone(&self) -> Self {
        core::mem::forget(self.handle().map(|words| Words::clone(&words)));
        Self { ..*self }
    }
}

impl Drop for BigInt {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release(_: Words) {}

        if let Some(words) = self.handle() {
            release(ManuallyDrop::into_inner(words));
        }
    }
}

impl Key for BigInt {
    #[inline]
    fn hash(&self) -> u32 {
        let words = self.heap_words().unwrap_or(&[]);
        let step = |hash: u64, &word: &u32| hash.wrapping_mul(31).wrapping_add(word.into());
        mix(words
            .iter()
            .fold(self.low ^ self.high.rotate_left(17), step))
    }

    #[inline(always)]
    fn same(&self, other: &Self) -> bool {
        let same_words = || {
            let pair = self.heap_words().zip(other.heap_words());
            pair.is_some_and(|(left, right)| left == right)
        };
        self.low == other.low && self.high == other.high && (self.top == other.top || same_words())
    }
}

impl Element for i64 {
    type Value = BigInt;

    #[inline(always)]
    fn store(value: BigInt) -> Self {
        value.low as Self
    }

    #[inline(always)]
    fn load(self) -> BigInt {
        BigInt::from_i64(self)
    }
}

impl Element for u64 {
    type Value = BigInt;

    #[inline(always)]
    fn store(value: BigInt) -> Self {
        value.low
    }

    #[inline(always)]
    fn load(self) -> BigInt {
        BigInt::from_u64(self)
    }
}
