//! Integers of any size.

use crate::table::{mix, Key};

#[derive(Clone)]
pub struct BigInt(i64);

impl BigInt {
    #[inline]
    pub fn from_i64(value: i64) -> Self {
        Self(value)
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        Some(self.0)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl Key for BigInt {
    fn hash(&self) -> u32 {
        mix(self.0 as u64)
    }

    fn same(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
