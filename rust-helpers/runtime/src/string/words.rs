//! Short lists of names, kept as one text.

use super::search::{find_byte, is_at};
use super::Str;

/// Whether `word` is one of the space-separated words of `list`.
#[inline(never)]
pub fn is_listed(word: &Str, list: &Str) -> bool {
    let mut start = 0;
    while !word.is_empty() && start + word.size() <= list.size() {
        let end = usize::try_from(find_byte(list, b' ', start)).unwrap_or(list.size());
        if end - start == word.size() && is_at(list, start, word.bytes()) {
            return true;
        }
        start = end + 1;
    }
    false
}
