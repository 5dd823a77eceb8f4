//! Hashing and comparing the keys of tables.

use crate::fault::Never;
use crate::shared::Shared;

/// Equality as `Map` sees it (SameValueZero). For objects that is identity.
pub trait Key: Clone {
    fn hash(&self) -> u32;
    fn same(&self, other: &Self) -> bool;

    /// The key as it is stored: a `Map` turns -0 into 0.
    #[inline(always)]
    fn normalised(self) -> Self {
        self
    }

    /// Tells an object from all others that are alive. A primitive has none.
    #[inline(always)]
    fn address(&self) -> usize {
        0
    }
}

#[inline]
pub fn mix(bits: u64) -> u32 {
    // Buckets are chosen by the low bits, and the top of a product depends on all of its factor.
    let product = (bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (product >> 32 ^ product >> 48) as u32
}

macro_rules! key_by_value {
    ($($type:ty),*) => {$(
        impl Key for $type {
            #[inline]
            fn hash(&self) -> u32 {
                mix(*self as u64)
            }

            #[inline]
            fn same(&self, other: &Self) -> bool {
                self == other
            }
        }
    )*};
}

key_by_value!(bool, u16, u32, i64);

impl Key for () {
    fn hash(&self) -> u32 {
        0
    }

    fn same(&self, _: &Self) -> bool {
        true
    }
}

impl Key for Never {
    fn hash(&self) -> u32 {
        self.diverge()
    }

    fn same(&self, _: &Self) -> bool {
        self.diverge()
    }
}

impl Key for f64 {
    fn hash(&self) -> u32 {
        mix(if self.is_nan() {
            0
        } else {
            self.normalised().to_bits()
        })
    }

    fn same(&self, other: &Self) -> bool {
        self == other || (self.is_nan() && other.is_nan())
    }

    fn normalised(self) -> Self {
        self + 0.0
    }
}

impl<T> Key for Shared<T> {
    #[inline]
    fn hash(&self) -> u32 {
        mix(Shared::address(self) as u64)
    }

    #[inline]
    fn same(&self, other: &Self) -> bool {
        Shared::address(self) == Shared::address(other)
    }

    #[inline]
    fn address(&self) -> usize {
        Shared::address(self)
    }
}

/// Gives a wrapper around `Shared` the identity of what it wraps.
#[macro_export]
macro_rules! key_by_identity {
    ($type:ty $(, $($parameters:tt)*)?) => {
        impl<$($($parameters)*)?> $crate::Key for $type {
            #[inline]
            fn hash(&self) -> u32 {
                $crate::Key::hash(&self.0)
            }

            #[inline]
            fn same(&self, other: &Self) -> bool {
                $crate::Key::same(&self.0, &other.0)
            }

            #[inline]
            fn address(&self) -> usize {
                $crate::Key::address(&self.0)
            }
        }
    };
}

/// Makes a generated union a key. Only the variants that hold something are listed.
#[macro_export]
macro_rules! key_by_variant {
    ($type:ident $(, $variant:ident)*) => {
        impl $crate::Key for $type {
            fn hash(&self) -> u32 {
                match self {
                    $(Self::$variant(key) => $crate::Key::hash(key),)*
                    _ => 0,
                }
            }

            fn same(&self, other: &Self) -> bool {
                match (self, other) {
                    $((Self::$variant(left), Self::$variant(right)) => $crate::Key::same(left, right),)*
                    _ => core::mem::discriminant(self) == core::mem::discriminant(other),
                }
            }

            fn normalised(self) -> Self {
                match self {
                    $(Self::$variant(key) => Self::$variant($crate::Key::normalised(key)),)*
                    other => other,
                }
            }
        }
    };
}

impl<K: Key> Key for Option<K> {
    fn hash(&self) -> u32 {
        self.as_ref().map_or(0, K::hash)
    }

    fn same(&self, other: &Self) -> bool {
        match (self, other) {
            (Some(left), Some(right)) => left.same(right),
            _ => self.is_none() && other.is_none(),
        }
    }

    fn normalised(self) -> Self {
        self.map(K::normalised)
    }
}
