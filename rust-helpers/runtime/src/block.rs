//! Sixteen bytes at a time, with SIMD where a module has it.
//!
//! A block may be read from any string, though it runs past the end into junk. The heap keeps that
//! much memory above its top, and literals lie below the runtime's own statics.

pub const BLOCK: usize = 16;
/// The highest bit of each byte of a word, which only those beyond ASCII have.
pub const HIGH_BITS: u64 = u64::MAX / 0xff * 0x80;

#[cfg(target_feature = "simd128")]
mod lanes {
    use core::arch::wasm32::{u64x2, u8x16_bitmask, v128};

    pub type Block = v128;
    pub const ZERO: Block = u64x2(0, 0);

    pub use core::arch::wasm32::v128_or as either;

    #[inline(always)]
    pub fn has_high_bit(block: Block) -> bool {
        u8x16_bitmask(block) != 0
    }
}

#[cfg(not(target_feature = "simd128"))]
mod lanes {
    pub type Block = [u64; 2];
    pub const ZERO: Block = [0; 2];

    #[inline(always)]
    pub fn either(first: Block, second: Block) -> Block {
        [first[0] | second[0], first[1] | second[1]]
    }

    #[inline(always)]
    pub fn has_high_bit([low, high]: Block) -> bool {
        (low | high) & super::HIGH_BITS != 0
    }
}

#[inline(always)]
pub const fn of_words(words: [u32; 4]) -> Block {
    // SAFETY: a block is any sixteen bytes.
    unsafe { core::mem::transmute(words) }
}

pub use lanes::{either, has_high_bit, Block, ZERO};

/// # Safety
/// `source` lies in a string or at its end.
#[inline(always)]
pub unsafe fn load(source: *const u8) -> Block {
    (source as usize as *const Block).read_unaligned()
}

/// # Safety
/// `target` has room for a block.
#[inline(always)]
pub unsafe fn store(target: *mut u8, block: Block) {
    target.cast::<Block>().write_unaligned(block);
}

/// # Safety
/// The bytes lie in a string or the heap. `target` has room for them and for a block more.
#[inline(always)]
pub unsafe fn copy(bytes: &[u8], target: *mut u8) {
    // `memory.copy` is a call into the host, which costs far more than one load and store.
    if bytes.len() <= BLOCK {
        store(target, load(bytes.as_ptr()));
    } else {
        target.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
    }
}

/// # Safety
/// `target` has room for `size` bytes, and for a block.
#[inline(always)]
pub unsafe fn fill(byte: u8, size: usize, target: *mut u8) {
    if size <= BLOCK {
        target.cast::<[u8; BLOCK]>().write([byte; BLOCK]);
    } else {
        target.write_bytes(byte, size);
    }
}
