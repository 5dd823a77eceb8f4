//! Any JavaScript value, in 64 bits.
//!
//! The high half is a tag, and the low half an integer or an address. A double is moved up past the
//! tags. A number that fits in an `i32` is always held as one, so equal values mostly have equal bits.

use core::mem::ManuallyDrop;
use core::num::NonZeroU64;
use udfc_runtime::Str;

/// Never zero, so that `Option<Value>` is no larger.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Value(NonZeroU64);

pub(crate) const SPECIAL: u32 = 0;
pub(crate) const INTEGER: u32 = 1;
pub(crate) const SYMBOL: u32 = 2;
pub(crate) const TEXT: u32 = 3;
/// From here to the doubles, the low half is the address of an `Object`.
pub(crate) const OBJECT: u32 = 4;
pub(crate) const BIGINT: u32 = 5;
/// The variable of a closure, which the program never holds as a value.
pub(crate) const CELL: u32 = 6;
const FIRST_DOUBLE: u32 = 8;

pub const UNDEFINED: Value = Value::tagged(SPECIAL, 1);
pub const NULL: Value = Value::tagged(SPECIAL, 2);
pub const FALSE: Value = Value::tagged(SPECIAL, 3);
pub const TRUE: Value = Value::tagged(SPECIAL, 4);
/// An element that an array lacks, or a variable that has no value yet.
pub const HOLE: Value = Value::tagged(SPECIAL, 5);

impl Value {
    #[inline(always)]
    pub(crate) const fn tagged(tag: u32, payload: u32) -> Self {
        Self::of_bits((tag as u64) << 32 | payload as u64)
    }

    #[inline(always)]
    const fn of_bits(bits: u64) -> Self {
        // SAFETY: each special value is above zero, and all others have a tag or the doubles' offset.
        Self(unsafe { NonZeroU64::new_unchecked(bits) })
    }

    #[inline(always)]
    pub(crate) const fn bits(self) -> u64 {
        self.0.get()
    }

    #[inline(always)]
    pub(crate) const fn tag(self) -> u32 {
        (self.bits() >> 32) as u32
    }

    #[inline(always)]
    pub(crate) const fn payload(self) -> u32 {
        self.bits() as u32
    }

    #[inline(always)]
    pub const fn int(integer: i32) -> Self {
        Self::tagged(INTEGER, integer as u32)
    }

    #[inline(always)]
    pub const fn bool(truth: bool) -> Self {
        Self::tagged(SPECIAL, FALSE.payload() + truth as u32)
    }

    /// For a number that no `i32` equals.
    #[inline(always)]
    pub const fn double(number: f64) -> Self {
        // The bits of some NaNs would wrap round into the tags.
        let number = if number.is_nan() { f64::NAN } else { number };
        Self::of_bits(number.to_bits() + ((FIRST_DOUBLE as u64) << 32))
    }

    #[inline(never)]
    pub fn number(number: f64) -> Self {
        let integer = number as i32;
        if f64::from(integer).to_bits() == number.to_bits() {
            Self::int(integer)
        } else {
            Self::double(number)
        }
    }

    #[inline]
    pub fn whole(integer: i64) -> Self {
        i32::try_from(integer).map_or_else(|_| Self::double(integer as f64), Self::int)
    }

    #[inline(always)]
    pub fn is_int(self) -> bool {
        self.tag() == INTEGER
    }

    #[inline(always)]
    pub fn is_double(self) -> bool {
        self.tag() >= FIRST_DOUBLE
    }

    #[inline(always)]
    pub fn is_number(self) -> bool {
        self.is_int() || self.is_double()
    }

    #[inline(always)]
    pub fn is_string(self) -> bool {
        self.tag() == TEXT
    }

    #[inline(always)]
    pub fn is_symbol(self) -> bool {
        self.tag() == SYMBOL
    }

    #[inline(always)]
    pub fn is_bigint(self) -> bool {
        self.tag() == BIGINT
    }

    #[inline(always)]
    pub fn is_boolean(self) -> bool {
        self == TRUE || self == FALSE
    }

    #[inline(always)]
    pub fn is_undefined(self) -> bool {
        self == UNDEFINED
    }

    #[inline(always)]
    pub fn is_nullish(self) -> bool {
        self.bits() <= NULL.bits()
    }

    /// Anything but a primitive.
    #[inline(always)]
    pub fn is_object(self) -> bool {
        self.tag() == OBJECT
    }

    #[inline(always)]
    pub fn as_int(self) -> i32 {
        self.payload() as i32
    }

    #[inline(always)]
    pub fn as_number(self) -> Option<f64> {
        if self.is_int() {
            return Some(self.as_int().into());
        }
        let bits = self.bits().checked_sub(u64::from(FIRST_DOUBLE) << 32)?;
        Some(f64::from_bits(bits))
    }

    /// For a string. The collector holds its count, so it lasts until the next collection at least.
    #[inline(always)]
    pub fn as_text(self) -> ManuallyDrop<Str> {
        // SAFETY: a `Str` is its address, and `of_text` made this from one.
        unsafe { core::mem::transmute(self.payload() as usize) }
    }

    /// Something else must keep the string alive.
    #[inline(always)]
    pub(crate) fn of_text(text: &Str) -> Self {
        // SAFETY: a `Str` is its address.
        Self::tagged(
            TEXT,
            unsafe { core::mem::transmute_copy::<Str, usize>(text) } as u32,
        )
    }
}
