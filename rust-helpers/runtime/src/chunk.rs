//! Testing several bytes of text at once: sixteen with SIMD, and else the eight of one word.
//!
//! As with a `Block`, a chunk may be read from anywhere in a string, and runs past its end into junk.

pub use lanes::{Chunk, Marks, CHUNK};

#[cfg(target_feature = "simd128")]
mod lanes {
    use core::arch::wasm32::{
        i8x16_lt, i8x16_splat, u64x2, u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_splat, u8x16_sub,
        v128, v128_and, v128_not, v128_or, v128_xor,
    };

    pub const CHUNK: usize = 16;
    pub(super) const BITS_A_BYTE: usize = 1;
    pub(super) type Bits = u32;

    #[derive(Clone, Copy)]
    pub struct Chunk(v128);

    /// The bytes of a chunk that passed a test.
    #[derive(Clone, Copy)]
    pub struct Marks(v128);

    impl Chunk {
        #[inline(always)]
        pub fn equal(self, byte: u8) -> Marks {
            Marks(u8x16_eq(self.0, u8x16_splat(byte)))
        }

        /// Both bounds are ASCII, and are included.
        #[inline(always)]
        pub fn within(self, low: u8, high: u8) -> Marks {
            let above = u8x16_sub(self.0, u8x16_splat(low));
            Marks(u8x16_le(above, u8x16_splat(high - low)))
        }

        /// The bytes that are not ASCII.
        #[inline(always)]
        pub fn wide(self) -> Marks {
            Marks(i8x16_lt(self.0, i8x16_splat(0)))
        }

        #[inline(always)]
        pub fn flip(self, marks: Marks, bits: u8) -> Self {
            Self(v128_xor(self.0, v128_and(marks.0, u8x16_splat(bits))))
        }

        #[inline(always)]
        pub(super) fn flip_all(self, bits: u8) -> Self {
            Self(v128_xor(self.0, u8x16_splat(bits)))
        }
    }

    impl Marks {
        pub const NONE: Self = Self(u64x2(0, 0));

        #[inline(always)]
        pub fn and(self, other: Self) -> Self {
            Self(v128_and(self.0, other.0))
        }

        #[inline(always)]
        pub fn or(self, other: Self) -> Self {
            Self(v128_or(self.0, other.0))
        }

        #[inline(always)]
        pub fn others(self) -> Self {
            Self(v128_not(self.0))
        }

        #[inline(always)]
        pub(super) fn bits(self) -> Bits {
            u8x16_bitmask(self.0).into()
        }
    }
}

#[cfg(not(target_feature = "simd128"))]
mod lanes {
    pub const CHUNK: usize = 8;
    pub(super) const BITS_A_BYTE: usize = 8;
    pub(super) type Bits = u64;

    const EACH: u64 = u64::MAX / 0xff;
    const HIGH: u64 = 0x80 * EACH;

    #[derive(Clone, Copy)]
    pub struct Chunk(u64);

    /// The bytes of a chunk that passed a test, by their highest bits.
    #[derive(Clone, Copy)]
    pub struct Marks(u64);

    impl Chunk {
        #[inline(always)]
        pub fn equal(self, byte: u8) -> Marks {
            let differences = self.flip_all(byte).0;
            Marks(!(((differences & !HIGH) + !HIGH) | differences))
        }

        /// Both bounds are ASCII, and are included.
        #[inline(always)]
        pub fn within(self, low: u8, high: u8) -> Marks {
            let reaches = |bound: u8| (self.0 & !HIGH) + EACH * u64::from(0x80 - bound);
            Marks(reaches(low) & !(reaches(high + 1) | self.0))
        }

        /// The bytes that are not ASCII.
        #[inline(always)]
        pub fn wide(self) -> Marks {
            Marks(self.0)
        }

        #[inline(always)]
        pub fn flip(self, marks: Marks, bits: u8) -> Self {
            Self(self.0 ^ ((marks.bits() >> 7) * u64::from(bits)))
        }

        #[inline(always)]
        pub(super) fn flip_all(self, bits: u8) -> Self {
            Self(self.0 ^ (EACH * u64::from(bits)))
        }
    }

    impl Marks {
        pub const NONE: Self = Self(0);

        #[inline(always)]
        pub fn and(self, other: Self) -> Self {
            Self(self.0 & other.0)
        }

        #[inline(always)]
        pub fn or(self, other: Self) -> Self {
            Self(self.0 | other.0)
        }

        #[inline(always)]
        pub fn others(self) -> Self {
            Self(!self.0)
        }

        #[inline(always)]
        pub(super) fn bits(self) -> Bits {
            self.0 & HIGH
        }
    }
}

impl Chunk {
    /// # Safety
    /// The bytes are those of a string, and `offset` lies in them or at their end.
    #[inline(always)]
    pub unsafe fn at(bytes: &[u8], offset: usize) -> Self {
        ((bytes.as_ptr() as usize + offset) as *const Self).read_unaligned()
    }

    /// # Safety
    /// `target` has room for a chunk.
    #[inline(always)]
    pub unsafe fn store(self, target: *mut u8) {
        target.cast::<Self>().write_unaligned(self);
    }

    /// As `within`, for bounds beyond ASCII.
    #[inline(always)]
    pub fn within_wide(self, low: u8, high: u8) -> Marks {
        self.flip_all(0x80).within(low ^ 0x80, high ^ 0x80)
    }
}

impl Marks {
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        let bits = self.bits();
        (bits != 0).then(|| bits.trailing_zeros() as usize / lanes::BITS_A_BYTE)
    }

    /// How many there are among the first `size` bytes.
    #[inline(always)]
    pub fn count_below(self, size: usize) -> usize {
        let kept = match size {
            0..CHUNK => !(lanes::Bits::MAX << (size * lanes::BITS_A_BYTE)),
            _ => lanes::Bits::MAX,
        };
        (self.bits() & kept).count_ones() as usize
    }
}

/// The offset of the first byte from `offset` on that passes the test. If none does, it gives the
/// size of the bytes or more.
///
/// # Safety
/// The bytes are those of a string.
#[inline(always)]
pub unsafe fn find(bytes: &[u8], mut offset: usize, test: impl Fn(Chunk) -> Marks) -> usize {
    while offset < bytes.len() {
        if let Some(distance) = test(Chunk::at(bytes, offset)).first() {
            return offset + distance;
        }
        offset += CHUNK;
    }
    offset
}
