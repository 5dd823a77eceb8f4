//! The text of JSON. The prelude builds and walks the values.

mod reader;
mod writer;

use crate::chunk::{self, Chunk};
pub use reader::Reader;
pub use writer::Writer;

/// How many arrays and objects may be open at once. `prelude/json/depth.ts` states it to users.
const DEPTH_LIMIT: usize = 128;

/// The position of the first quote, backslash or control character from `start`, or the end.
#[inline]
fn end_of_plain_text(bytes: &[u8], start: usize) -> usize {
    let is_special = |each: Chunk| {
        each.within(0, 0x1f)
            .or(each.equal(b'"'))
            .or(each.equal(b'\\'))
    };
    // SAFETY: the bytes are those of a string.
    unsafe { chunk::find(bytes, start, is_special) }.min(bytes.len().max(start))
}
