//! Sixteen bytes at a time, with SIMD where a module has it.
//!
//! A block may be read from any string, though it runs past the end into junk. The heap keeps that
//! much memory above its top, and literals lie below the runtime's own statics.

pub const BLOCK: usize = 16;
/// The first byte of every surrogate in WTF-8, and of some Hangul.
pub const SURROGATE_LEAD: u8 = 0xed;

#[cfg(target_feature = "simd128")]
mod lanes {
    use core::arch::wasm32::{u64x2, u8x16_bitmask, u8x16_eq, u8x16_splat, v128, v128_any_true};

    pub type Block = v128;
    pub const ZERO: Block = u64x2(0, 0);

    pub use core::arch::wasm32::v128_or as either;

    #[inline(always)]
    pub fn has_high_bit(block: Block) -> bool {
        u8x16_bitmask(block) != 0
    }

    #[inline(always)]
    pub fn has_surrogate_lead(block: Block) -> bool {
        v128_any_true(u8x16_eq(block, u8x16_splat(super::SURROGATE_LEAD)))
    }
}

#[cfg(not(target_feature = "simd128"))]
mod lanes {
    pub type Block = [u64; 2];
    pub const ZERO: Block = [0; 2];

    const EACH_BYTE: u64 = u64::MAX / 0xff;
    const HIGH_BITS: u64 = 0x80 * EACH_BYTE;

    #[inline(always)]
    pub fn either(first: Block, second: Block) -> Block {
        [first[0] | second[0], first[1] | second[1]]
    }

    #[inline(always)]
    pub fn has_high_bit([low, high]: Block) -> bool {
        (low | high) & HIGH_BITS != 0
    }

    #[inline(always)]
    pub fn has_surrogate_lead(block: Block) -> bool {
        has_high_bit(block.map(|word| {
            let zeroed = word ^ (u64::from(super::SURROGATE_LEAD) * EACH_BYTE);
            zeroed.wrapping_sub(EACH_BYTE) & !zeroed
        }))
    }
}

#[inline(always)]
pub const fn of_words(words: [u32; 4]) -> Block {
    // SAFETY: a block is any sixteen bytes.
    unsafe { core::mem::transmute(words) }
}

pub use lanes::{either, has_high_bit, has_surrogate_lead, Block, ZERO};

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

/// Whether a block of a string's bytes passes the test, which also gets the bytes from there on.
///
/// # Safety
/// The bytes are those of a string.
#[inline(always)]
pub unsafe fn any(bytes: &[u8], test: impl Fn(Block, &[u8]) -> bool) -> bool {
    let core::ops::Range { mut start, end } = bytes.as_ptr_range();
    while start < end {
        let rest = core::slice::from_raw_parts(start, end as usize - start as usize);
        if test(load(start), rest) {
            return true;
        }
        start = start.wrapping_add(BLOCK);
    }
    false
}
