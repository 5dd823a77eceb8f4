//! The text of JSON. The prelude builds and walks the values.

mod reader;
mod writer;

pub use reader::Reader;
pub use writer::Writer;

/// How many arrays and objects may be open at once. `prelude/json/depth.ts` states it to users.
const DEPTH_LIMIT: usize = 128;

/// The position of the first quote, backslash or control character from `start`, or the end.
#[inline]
fn end_of_plain_text(bytes: &[u8], start: usize) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let below = |word: u64, limit: u64| word.wrapping_sub(ONES * limit) & !word;
    let mut position = start;
    while position < bytes.len() {
        // SAFETY: the bytes are those of a string, past whose end a block may be read.
        let word = unsafe { ((bytes.as_ptr() as usize + position) as *const u64).read_unaligned() };
        // Flipping one bit moves the quote next to the control characters, so one test finds both.
        let found = below(word ^ (ONES * 2), 0x21) | below(word ^ (ONES * u64::from(b'\\')), 1);
        if found & (ONES << 7) != 0 {
            let distance = (found & (ONES << 7)).trailing_zeros() as usize / 8;
            return bytes.len().min(position + distance);
        }
        position += 8;
    }
    bytes.len().max(start)
}
