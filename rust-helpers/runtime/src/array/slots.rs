//! How one element of an array is stored. Only arrays that can have holes pay for them.

use crate::failure::trap;
use core::mem::ManuallyDrop;
use core::ptr;

pub trait Slot: Clone {
    type Value;
    fn of(value: Self::Value) -> Self;
    fn hole() -> Self;
    fn value(&self) -> Option<Self::Value>;

    /// As `value`, without a count of its own. It may be used only while the slot holds it.
    #[inline(always)]
    fn lend(&self) -> ManuallyDrop<Option<Self::Value>> {
        ManuallyDrop::new(self.value())
    }
}

#[derive(Clone)]
#[repr(transparent)]
pub struct Dense<T>(pub(super) T);

impl<T: Clone> Slot for Dense<T> {
    type Value = T;

    #[inline(always)]
    fn of(value: T) -> Self {
        Self(value)
    }

    /// The compiler picks another slot for every array that could get a hole.
    fn hole() -> Self {
        trap()
    }

    #[inline(always)]
    fn value(&self) -> Option<T> {
        Some(self.0.clone())
    }

    #[inline(always)]
    fn lend(&self) -> ManuallyDrop<Option<T>> {
        // SAFETY: the copy is never dropped.
        ManuallyDrop::new(Some(unsafe { ptr::read(&self.0) }))
    }
}

#[derive(Clone)]
pub struct Sparse<T>(Option<T>);

impl<T: Clone> Slot for Sparse<T> {
    type Value = T;

    #[inline(always)]
    fn of(value: T) -> Self {
        Self(Some(value))
    }

    #[inline(always)]
    fn hole() -> Self {
        Self(None)
    }

    #[inline(always)]
    fn value(&self) -> Option<T> {
        self.0.clone()
    }

    #[inline(always)]
    fn lend(&self) -> ManuallyDrop<Option<T>> {
        // SAFETY: the copy is never dropped.
        ManuallyDrop::new(unsafe { ptr::read(&self.0) })
    }
}

/// What arithmetic on elements gives, since a missing one makes NaN.
#[derive(Clone, Copy)]
pub enum NanOrInteger {
    Nan,
    Integer(i64),
}

crate::key_by_variant!(NanOrInteger, Integer);

// These lie far above the integers, which stay within 2^53. As floats they are NaNs.
const NAN: i64 = i64::MAX - 2;
const NONE: i64 = i64::MAX - 1;
const HOLE: i64 = i64::MAX;

/// A number, or a union with one, that fits in 64 bits and leaves room to mark a hole.
pub trait Number: Clone {
    fn pack(self) -> i64;
    fn unpack(bits: i64) -> Self;

    /// The value of one of the marks, or nothing for a hole.
    #[inline(always)]
    fn marked(_: i64) -> Option<Self> {
        None
    }
}

impl Number for i64 {
    #[inline(always)]
    fn pack(self) -> i64 {
        self
    }

    #[inline(always)]
    fn unpack(bits: i64) -> Self {
        bits
    }
}

impl Number for f64 {
    /// A real NaN with the bits of a mark is stored as another.
    #[inline(always)]
    fn pack(self) -> i64 {
        (self.to_bits() as i64).min(NAN - 1)
    }

    #[inline(always)]
    fn unpack(bits: i64) -> Self {
        f64::from_bits(bits as u64)
    }
}

impl Number for NanOrInteger {
    #[inline(always)]
    fn pack(self) -> i64 {
        match self {
            Self::Nan => NAN,
            Self::Integer(integer) => integer,
        }
    }

    #[inline(always)]
    fn unpack(bits: i64) -> Self {
        Self::Integer(bits)
    }

    #[inline(always)]
    fn marked(mark: i64) -> Option<Self> {
        (mark == NAN).then_some(Self::Nan)
    }
}

impl<T: Number> Number for Option<T> {
    #[inline(always)]
    fn pack(self) -> i64 {
        self.map_or(NONE, T::pack)
    }

    #[inline(always)]
    fn unpack(bits: i64) -> Self {
        Some(T::unpack(bits))
    }

    #[inline(always)]
    fn marked(mark: i64) -> Option<Self> {
        (mark != HOLE).then(|| T::marked(mark))
    }
}

/// Half the size of the other slots for these types, and one comparison finds a plain number.
#[derive(Clone)]
pub struct Packed<T>(i64, core::marker::PhantomData<T>);

impl<T: Number> Slot for Packed<T> {
    type Value = T;

    #[inline(always)]
    fn of(value: T) -> Self {
        Self(value.pack(), core::marker::PhantomData)
    }

    #[inline(always)]
    fn hole() -> Self {
        Self(HOLE, core::marker::PhantomData)
    }

    #[inline(always)]
    fn value(&self) -> Option<T> {
        if self.0 < NAN {
            Some(T::unpack(self.0))
        } else {
            T::marked(self.0)
        }
    }
}
